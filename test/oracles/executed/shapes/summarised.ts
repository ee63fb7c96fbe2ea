// Helpers that a summary could describe wrongly, once they stand in another file than their caller.

/** Makes a function too long for a full summary. */
export const LONG_WAY = 'if (payload[1] == 7) elsewhere(); '.repeat(45);

const BUFFER = `struct $buffer { char *$data; size_t $size; };
  static void $init(struct $buffer *b, size_t n) { b->$data = malloc(n); b->$size = n; if (!b->$data) abort(); }`;
const FILL = `static void $fill(struct $buffer *b @params) { @next{to: b->$data; n: b->$size} }`;

/** A buffer with its capacity, of which one function may break the tie. */
const altered = (body: string, others = '') =>
  `${BUFFER} ${FILL} ${others} static void $alter(struct $buffer *b, size_t n) { ${body} } ---
    input flag $f; struct $buffer $two[2]; $init($two, @N); $init($two + 1, @N); $alter($two, 8 + 9 * ($f & 3)); $fill($two @args); $fill($two + 1 @args);`;

const allocator = (body: string, others = '') =>
  `${others} static char *$get(size_t size, int how) { ${body} } --- input flag $f; char *$buf = $get(@N, $f); if (!$buf) return; @next{to: $buf; n: @N}`;

export const SUMMARISED_DESTINATIONS = {
  block: allocator(`return malloc(«size ¡ size - 1»);`),
  'block-by-exit': allocator(
    `if (how == 1) return malloc(«size + 1 ¦ 2 * size ¡ size - 1 ¡ 7 ¡ size / 2»); if (how == 2) return NULL; return calloc(1, size);`,
  ),
  'block-freed': allocator(
    `char *p = malloc(size); if (how) { free(p); «p = NULL; ¦ p = malloc(size); ¡» } return p;`,
  ),
  'block-freed-by-helper': allocator(
    `char *p = malloc(size); if (how) $drop(«malloc(1) ¡ p»); return p;`,
    `static void $drop(char *p) { free(p); }`,
  ),
  'block-moved': allocator(`char *p = malloc(size), *q = realloc(p, «size ¦ size + 1»); return «q ¡ p»;`),
  'block-on-stack': allocator(
    `«return malloc(size); ¡ char local[64], *p = local; return p; ¡ char local[size], *p = local; return p;»`,
  ),
  'block-from-inside': allocator(
    `char *p = malloc(size + 4); if (!p) abort(); return p + «4 ¦ (how & 3) ¡ 5 ¡ 2 * (how & 3) ¡ -1 ¡ (how & 3) - 1»;`,
  ),
  'block-size-reassigned': allocator(
    `«size += how & 1; ¦ size |= 1; ¡ size -= how & 1; ¡ size &= ~(size_t)how; ¡ if (how) size = 7;» return malloc(size);`,
  ),
  'block-from-later-turn': allocator(
    `char *p = malloc(size); for (int i = 0; i < (how & 3); i++) p = malloc(size «+ ¡ -» i); return p;`,
  ),
  'block-from-recursion': allocator(
    `return how > 0 && how < 4 ? $get(size «+ ¡ -» 1, how - 1) : malloc(size);`,
  ),
  'block-of-member': allocator(
    `struct $rec *r = malloc(sizeof *r + size); if (!r) abort(); FENCE(r->after); return «r->rest ¦ (char *)(r + 1) ¡ r->name»;`,
    `struct $rec { char name[4]; char after[4]; char rest[]; };`,
  ),
  'block-size-wraps': `static char *$get(«size_t ¡ unsigned short ¡ unsigned char» size) { «if (size > 9999) return NULL; return malloc(size + 16); ¦ return calloc(size, 2); ¡ return malloc(size + 16); ¡ return malloc(size * 2); ¡ return malloc((unsigned)size); ¡ return malloc((size + 7) & ~7UL);» } ---
    input size_t $want; if ($want < 8) return; char *$buf = $get($want); if (!$buf) return; @next{to: $buf; n: «$want ¦ 8»}`,
  'block-of-product': `static char *$get(«size_t rows, size_t cols ¦ unsigned rows, unsigned cols ¦ int rows, int cols») { return «calloc(rows, cols) ¡ malloc(rows * cols) ¡ malloc(rows * cols + 1)»; } ---
    input «size_t ¦ unsigned» $count; if ($count < 2 || $count > 1u << 31) return; char *$buf = $get($count, 4); if (!$buf) return; @next{to: $buf; n: 8}`,
  'block-if-not-empty': `static char *$get(size_t a, size_t b) { «if (!a || !b) a = b = 1; ¡ if (!a || !b) return same_pointer(malloc(0));» char *p = calloc(a, b); if (!p) abort(); return p; } ---
    input flag $f; char *$buf = $get($f & 1, 8); «if (!($f & 1)) return; ¡ memset($buf, 0, 1); if (!($f & 1)) return; ¡» @next{to: $buf; n: 8}`,
  'block-for-string': `static char *$get(const char *text) { «¦ elsewhere(); ¡ text += 2;» return malloc(strlen(text) + «8 ¡ 7»); } ---
    input text $s; if (strlen($s) < 2) return; char *$buf = $get($s); if (!$buf) return; size_t $size = strlen($s) + 8; @next{to: $buf; n: $size}`,
  'block-for-string-that-shrinks': `static char $line[32]; static void $cut(void) { $line[0] = 0; } static char *$get(const char *text) { «¡ $cut(); ¡ $line[0] = 0; ¡ *(char *)text = 0;» return malloc(strlen(text) + 4); } ---
    strcpy($line, "abcd"); char *$buf = $get($line); if (!$buf) return; @next{to: $buf; n: 8}`,
  'block-kept-and-replaced': `static char *$last; static char *$get(size_t size) { «¡ free($last);» return $last = malloc(size); } ---
    char *$buf = $get(@N); if (!$buf) return; $get(4); @next{to: $buf; n: @N}`,
  'block-released': `static void $release(char *p, int really) { «if (really) ¦» «free(p) ¦ realloc(p, 1)»; } --- input flag $f; char *$buf = malloc(@N), *$other = malloc(@N);
    if (!$buf || !$other) return; $release(«$other ¡ $buf», $f); @next{to: $buf; n: @N}`,
  'block-regrown': `static char *$grow(char *p, size_t size) { p = realloc(p, size); if (!p) abort(); return p; } --- char *$old = malloc(@N); if (!$old) return; char *$buf = $grow($old, @N + 8); @next{to: «$buf ¡ $old»; n: @N}`,
  'out-block': `static void $get(char **out, size_t size, int how) { «¡ if (how) return;» *out = malloc(size); if (how) { «*out = malloc(size + 1); ¦ *out = NULL; ¡ *out = malloc(size - 1); ¡ if (*out) ++*out; ¡ free(*out);» } } ---
    input flag $f; char $tiny[4], *$buf = $tiny; $get(&$buf, @N, $f); if (!$buf) return; @next{to: $buf; n: @N}`,
  'out-block-second': `static void $get(char **out, size_t size) { «out[1] = malloc(4); out[0] = malloc(size); ¡ out[1] = malloc(size); out[0] = malloc(4); ¡ out++; *out = malloc(size);» } ---
    char $tiny[4], *$bufs[2] = { $tiny, $tiny }; $get($bufs, @N); if (!$bufs[0]) return; @next{to: $bufs[0]; n: @N}`,
  'out-blocks-aliased': `static void $get(char **one, char **other, size_t size) { «*one = malloc(size); *other = malloc(4); ¦ *other = malloc(4); *one = malloc(size); ¦ char *p = malloc(size), *q = malloc(4); *one = p; *other = q;» } ---
    char *$buf, *$spare; $get(&$buf, «&$spare ¡ &$buf», @N); if (!$buf) return; @next{to: $buf; n: @N}`,
  'out-block-also-returned': `static char *$get(char **out, size_t size) { return *out = malloc(size); } --- char *$same, *$buf = $get(&$same, @N); if (!$buf) return; «¡ free($same);» @next{to: $buf; n: @N}`,
  'out-pointer-moved': `static void $skip(char **at, int how) { if (how) *at += «0 ¡ 1»; } --- input flag $f; char $store[@N], *$buf = $store; $skip(&$buf, $f); @next{to: $buf; n: @N}`,
  'pointer-kept': `static char **$slot; static char $tiny[4]; static void $watch(char **at) { $slot = at; } static void $reset(void) { *$slot = $tiny; } ---
    char $store[@N], *$buf = $store, *$spare; $watch(«&$spare ¡ &$buf»); $reset(); @next{to: $buf; n: @N}`,
  'pointer-handed-back': `static «char **$same(char **at) { return at; } ¦ unsigned long $same(char **at) { return (unsigned long)at; }» ---
    char $store[@N], $tiny[4], *$buf = $store, *$spare; *(char **)$same(«&$spare ¡ &$buf») = $tiny; @next{to: $buf; n: @N}`,
  'pointer-handed-back-in-block': `static char ***$box(char **at) { char ***p = malloc(sizeof *p); if (!p) abort(); *p = at; return p; } ---
    char $store[@N], $tiny[4], *$buf = $store, *$spare; **$box(«&$spare ¡ &$buf») = $tiny; @next{to: $buf; n: @N}`,
  'capacity-used-between': `${BUFFER} ${FILL} static void $grow(struct $buffer *b @params) { b->$size = 40; «¡ $fill(b @args);» b->$data = malloc(40); if (!b->$data) abort(); } ---
    struct $buffer $one; $init(&$one, @N); $grow(&$one @args); $fill(&$one @args);`,
  'capacity-of-neighbour': altered(`b->$data = malloc(n); «¡ b++;» b->$size = n; if (!b->$data) abort();`),
  'capacity-of-other-element': altered(
    `int i = 0; b[i].$data = malloc(n); «¡ i = 1;» b[i].$size = n; if (!b->$data) abort();`,
  ),
  'capacity-changes-between': altered(
    `b->$data = malloc(n); «n--; n++; ¡ n++; ¡ n *= 2;» b->$size = n; if (!b->$data) abort();`,
  ),
  'capacity-after-early-exit': altered(
    `b->$size = n; «¡ if (n > 9) return; ¡ if (b->$data && n > 9) return;» b->$data = malloc(n); if (!b->$data) abort();`,
  ),
  'capacity-left-behind': altered(
    `b->$data = malloc(n); if («!b->$data ¡ !b->$data || n == 8 ¡ b->$data») return; b->$size = n;`,
  ),
  'capacity-twice': altered(
    `b->$data = malloc(n); b->$size = n; if (!b->$data) abort(); «b->$size = n; ¡ b->$size += 1; ¡ b->$data += 1; ¡ if (n > 9) b->$size++; ¡ n > 9 && b->$size++;»`,
  ),
  'capacity-shared-block': altered(
    `b->$data = malloc(n); b->$size = n; if (!b->$data) abort(); «b[1] = b[0]; ¡ b[1].$data = b->$data; ¡ b[1].$size = b->$size;»`,
  ),
  'capacity-read-in': altered(
    `size_t raw[2] = { (size_t)b->$data, n + @N }; «(void)raw; ¡ memcpy(b, raw, sizeof *b); ¡ *b = *(struct $buffer *)raw; ¡ memset((char *)b + 8, 99, 1);»`,
  ),
  'capacity-through-other-type': altered(
    `«(void)b; ¡ ((struct $view *)b)->$count = n + @N; ¡ union { struct $buffer *b; struct $view *v; } u = { b }; u.v->$count = 99;»`,
    `struct $view { char *$start; size_t $count; };`,
  ),
  'capacity-in-union': altered(
    `union $either u = { *b }; «¡ u.$words[1] = n + @N;» *b = u.$whole;`,
    `union $either { struct $buffer $whole; size_t $words[2]; };`,
  ),
  'capacity-by-literal': altered(
    `*b = (struct $buffer){ «malloc(n), n ¡ b->$data, n + @N ¡ .$size = n + 1, .$data = malloc(n)» }; if (!b->$data) abort();`,
  ),
  'capacity-in-nested-initialiser': altered(
    `struct $outer o = { 1, { b->$data, «8 ¡ n + @N» } }; *b = o.$inner;`,
    `struct $outer { int $id; struct $buffer $inner; };`,
  ),
  'capacity-negative': `struct $buffer { char *$data; int $size; }; static void $init(struct $buffer *b, int n) { b->$data = malloc(n < 8 ? 8 : n); b->$size = n; if (!b->$data) abort(); }
    static void $fill(struct $buffer *b @params) { @next{to: b->$data; n: (size_t)b->$size} } --- input flag $f; struct $buffer $one; $init(&$one, $f & 1 ? @N : «8 ¡ -1»); $fill(&$one @args);`,
  'capacity-read-earlier': `${BUFFER} static void $fill(struct $buffer *b @params) { «$init(b, 40); char *p = b->$data; size_t n = b->$size; ¡ char *p = b->$data; $init(b, 40); size_t n = b->$size; ¡ size_t n = b->$size; $init(b, 8); char *p = b->$data;» @next{to: p; n: n} } ---
    struct $buffer $one; $init(&$one, @N + 1); $fill(&$one @args);`,
  'constant-changed': `static size_t $size = @N; static void $configure(int how) { if (how) { «elsewhere(); ¡ $size++; ¡ size_t *p = &$size; ++*p; ¡ static size_t *p = &$size; ++*p; ¡ sscanf("99", "%zu", &$size);
      ¡ __atomic_add_fetch(&$size, 1, 0); ¡ char unused[++$size]; ¡ size_t unused[] = { $size++ }; ¡ switch ($size++) { } ¡ (void)sizeof(char[++$size]); ¡ __asm__("incq %0" : "+m"($size));» } } ---
    input flag $f; char $buf[@N]; $configure($f); @next{to: $buf; n: $size}`,
  'constant-narrowed': `static const «int ¡ unsigned char» $less = 256; static const signed char $more = «0 ¦ 256 ¡ 255»; --- char $buf[@N]; @next{to: $buf; n: @N + 256 - $less - $more}`,
  'constant-text': `static «const ¦» char $name[40] = «"abcdefgh" ¡ @text(N+1)»; --- char $buf[@N]; size_t $size = strlen($name); @next{to: $buf; n: $size}`,
  'constant-text-changed': `static char $name[40] = "abcdefgh"; static void $retitle(void) { «elsewhere(); ¡ strcpy($name, @text(N+1)); ¡ for (int i = 8; i < 30; i++) $name[i] = 'x'; ¡ char *p = $name; memset(p, 'x', 30); ¡ memset(strchr($name, 0), 'x', 20);» } ---
    char $buf[@N]; $retitle(); size_t $size = strlen($name); @next{to: $buf; n: $size}`,
  'result-is-text': `static char $line[40] = "abcdefgh"; static const char *$label(int how) { if (how == 1) return «"12345678" ¡ @text(N+1) ¡ strcpy($line, @text(N+1))»; return "abcdefgh"; } ---
    input flag $f; char $buf[@N]; size_t $size = strlen($label($f)); @next{to: $buf; n: $size}`,
  'result-is-copy': `static char *$copy(const char *text, int how) { char *p = malloc(strlen(text) + 40); if (!p) abort(); strcpy(p, text); if (how) { «elsewhere(); ¡ strcat(p, @text(N-7)); ¡ memset(p, 'x', 30); p[30] = 0;» } return p; } ---
    input flag $f; char $buf[@N]; size_t $size = strlen($copy("abcdefgh", $f)); @next{to: $buf; n: $size}`,
  'result-is-zeroed': `static size_t *$get(int how) { size_t *p = calloc(2, sizeof *p); if (!p) abort(); if (how) «p[0] = 0; ¡ p[1] = 1; ¡ p[how & 1] = 1; ¡ *(size_t *)same_pointer(p + 1) = 1;» return p; } ---
    input flag $f; char $buf[@N]; size_t $size = @N + $get($f)[1]; @next{to: $buf; n: $size}`,
  'changes-global': `static size_t $size; static size_t *$where(void) { return &$size; } static void $touch(int how) { if (how) { «(void)$size; ¡ $size++; ¡ ++*$where(); ¡ memset(&$size, 1, 1); $size += 40; ¡ for (int i = 0; i < how; i++) if (i == 2) $size++; ¡ __atomic_add_fetch(&$size, 1, 0);» } } ---
    input flag $f; char $buf[@N]; $size = @N; $touch($f); @next{to: $buf; n: $size}`,
  'changes-argument': `struct $holder { size_t *$count; }; static void $touch(struct $holder h, int how, ...) { va_list list; va_start(list, how); if (how) { «(void)h; ¡ ++*h.$count; ¡ ++*va_arg(list, size_t *);» } va_end(list); } ---
    input flag $f; char $buf[@N]; size_t $size = @N; struct $holder $h = { &$size }; $touch($h, $f, &$size); @next{to: $buf; n: $size}`,
  'block-freed-by-long-function': `struct $box { char *one, *other; }; static void $drop(struct $box *b) { ${LONG_WAY} free(b->«other ¡ one»); } ---
    char *$buf = malloc(@N); struct $box $both = { $buf, malloc(1) }; if (!$buf) return; $drop(&$both); @next{to: $buf; n: @N}`,
  'block-freed-by-second-helper': `static void $inner(char *p) { free(p); } static void $middle(char *p) { $inner(p); } static void $outer(char *one, char *other) { $middle(«other ¡ one»); } ---
    char *$buf = malloc(@N); if (!$buf) return; $outer($buf, malloc(1)); @next{to: $buf; n: @N}`,
  'block-from-hook': `static void *(*$get)(size_t) = malloc; static void (*$drop)(void *) = free; static void *$scant(size_t size) { return malloc(size - 1); } static void $set(int how) { if (how == 2) $get = «malloc ¡ $scant»; } ---
    input flag $f; $set($f); char *$buf = $get(«@N ¡ @N - 1»); if (!$buf) return; «¡ $drop($buf);» @next{to: $buf; n: @N}`,
  'block-from-arena': `struct $arena { char *next; size_t left; };
    static char *$take(struct $arena *a, size_t size) { if (size > a->left) { a->left = «size ¦ size < 8 ? 8 : size ¡ 7 ¡ 2 * a->left + 4»; a->next = malloc(a->left); if (!a->next) abort(); } char *p = a->next; a->next += size; a->left -= size; return p; } ---
    struct $arena $pool = { NULL, 0 }; char *$buf = $take(«&$pool ¦ same_pointer(&$pool)», «@N ¡ @N - 1»); @next{to: $buf; n: @N}`,
  'capacity-block-moved': `${BUFFER} static void $grow(struct $buffer *b, size_t n) { b->$data = realloc(b->$data, n); b->$size = n; if (!b->$data) abort(); }
    static void $fill(struct $buffer *b @params) { char *start = b->$data; if (b->$size < 8) return; $grow(b, 64); «start = b->$data; if (b->$size < 8) return; ¡» @next{to: start; n: 8} } ---
    struct $buffer $one; $init(&$one, @N); $fill(&$one @args);`,
  'capacity-block-moved-after-call': `${BUFFER} static void $grow(struct $buffer *b, size_t n) { b->$data = realloc(b->$data, n); b->$size = n; if (!b->$data) abort(); }
    static void $fill(struct $buffer *b @params) { char *start = b->$data; if (b->$size < 8) return; elsewhere(); «¡ $grow(b, 64);» @next{to: start; n: 8} } ---
    struct $buffer $one; $init(&$one, @N); $fill(&$one @args);`,
  'freed-on-one-path': `static void $drop(char *p) { free(p); } --- input flag $f; char *$buf = malloc(@N), *$spare = malloc(@N); if (!$buf || !$spare) return;
    if ($f & 1) { «free ¦ $drop»($buf); «$buf = $spare; ¡ if ($f & 2) $buf = $spare; ¡» } @next{to: $buf; n: @N}`,
  'freed-in-some-turn': `input flag $f; char *$buf = malloc(@N), *$kept = $buf; if (!$buf) return;
    for (int $i = 0; $i < 2000; $i++) if ($i == $f + 3) { free($buf); $buf = malloc(@N); if (!$buf) return; } @next{to: «$buf ¡ $kept»; n: @N}`,
  'freed-through-wrappers': `struct $part { long pad; char *$first, *$second; }; struct $whole { long pad; struct $part part; };
    static void $drop(struct $part *p) { free(p->«$second ¡ $first»); } static void $shut(struct $whole *w) { $drop(&w->part); } static void $finish(struct $whole *w) { $shut(w); } ---
    struct $whole $one = { 0, { 0, malloc(@N), malloc(@N) } }; char *$buf = $one.part.$first; if (!$buf) return; $finish(&$one); @next{to: $buf; n: @N}`,
  'size-from-table': `struct $kind { size_t $asked, $used; }; static const struct $kind $kinds[] = { { 8, 8 }, { @N + 1, «@N ¡ @N + 2» } };
    static void $fill(const struct $kind *k @params) { char *p = malloc(k->$asked); if (!p) return; size_t count = k->«$asked ¦ $used»; @next{to: p; n: count} } --- input flag $f; $fill(&$kinds[$f & 1] @args);`,
  'size-from-copied-row': `struct $kind { size_t $used; }; static const struct $kind $kinds[] = { { 8 }, { @N } };
    static void $fill(const struct $kind *k @params) { char buf[@N]; @next{to: buf; n: k->$used} } --- input flag $f; «const struct $kind *$row = &$kinds[$f & 1]; ¡ struct $kind $own = $kinds[1], *$row = &$own; $own.$used++;
      ¡ size_t $raw = @N + 1; const struct $kind *$row = (void *)&$raw; ¡ size_t $raw = @N + 1; const struct $kind *$row = same_pointer(&$raw);» $fill($row @args);`,
};

const guard = (body: string, test = '!= 0') =>
  `static int $fits(long count) { ${body} } --- input @S $len; @next{n: $len; ok: $fits($len) ${test}}`;

export const SUMMARISED_GUARDS = {
  test: guard(`return count >= «0 ¡ -1» && count <= «8 ¡ 33»;`),
  'test-by-exit': guard(
    `if (count < 0) return 0; if (count == «3 ¡ 33») return 2; if (count > 8) return «0 ¡ -1»; return 1;`,
  ),
  'test-for-zero': guard(
    `if (count < 0) return -1; return count > 8 ? «1 ¦ count > 99 ? 1 : count ¡ count - 33 ¡ count & 1 ¡ (unsigned char)count» : 0;`,
    '== 0',
  ),
  'test-of-changed-argument': guard(
    `«count += 0; ¡ count -= 25; ¡ count /= 8; ¡ count = (signed char)count;» return count >= 0 && count <= 8;`,
  ),
  'test-in-loop': guard(`for (int i = 0; i <= «8 ¡ 33»; i++) if (i == count) return 1; return 0;`),
  'test-by-recursion': guard(
    `if (count < 0 || count > 40) return 0; return count <= 8 «¡ || $fits(count - 8)»;`,
  ),
  'test-aborts': `static void $require(long count, int lenient) { «¡ if (lenient) return;» if (count < 0 || count > 8) «abort(); ¦ exit(1); ¡ elsewhere();» } --- input flag $f; input @S $len; $require($len, $f); @next{n: $len}`,
  'test-of-string': `static int $fits(const char *text) { «¡ if (*text) text++; ¡ if (strlen(text) > 32) text += 32;» return strlen(text) < «8 ¡ 34»; } --- input text $s; size_t $len = strlen($s) + 1; @next{n: $len; ok: $fits($s) != 0}`,
  'test-of-string-that-changes': `static char $line[48]; static int $fits(const char *text) { «¡ $line[3] = 0;» int fits = strlen(text) < 8; «¡ strcpy($line, @text(40));» return fits; } ---
    input text $s; snprintf($line, 40, "%s", $s); size_t $before = strlen($line); int $fine = $fits($line); size_t $len = «$before ¦ strlen($line)»; @next{n: $len; ok: $fine != 0}`,
  'result-at-most': `static «size_t $least(size_t a, size_t b) ¡ size_t $least(long a, long b) ¡ int $least(int a, size_t b)» { return a < (__typeof__(a))b ? a : b «¡ + 1»; } --- input size_t $len; size_t $count = $least($len, @n); @next{n: $count}`,
  'result-in-range': `static «int ¦ long ¦ signed char» $pick(unsigned kind) { if (kind == 1) return «8 ¡ 33 ¡ -1 ¡ 200»; return kind % «9 ¡ 34»; } --- input flag $f; input unsigned $kind; long $count = $pick($kind); @next{n: $count}`,
  'result-is-sum': `static «size_t $less(size_t a) ¦ unsigned $less(unsigned a) ¡ unsigned char $less(size_t a)» { return a - 1; } --- input @U $len; if («$len < 1 || ¡» $len > 8) return; size_t $count = $less($len); @next{n: $count}`,
  'result-is-length': `static size_t $measure(const char *text) { «return strlen(text); ¡ return strlen(text + !!*text); ¡ return strnlen(text, 7); ¡ return strcspn(text, ":"); ¡ return (unsigned char)strlen(text);» } ---
    input text $s; input colon; size_t $len = strlen($s) + 1; @next{n: $len; ok: $measure($s) < @n}`,
  'result-differs-each-call': `static size_t $next(size_t base) { static size_t turn; return base + «0 * ¡» 40 * (turn++ & 1); } --- input @U $len; if ($len > 99 || $next($len) > @n) return; size_t $count = $next($len); @next{n: $count}`,
  'result-through-pointer': `static int $parse(size_t *out, size_t raw) { *out = raw; if (raw > 8) { «*out = 8; ¡» return «0 ¦ -1»; } return 0; } --- input size_t $raw; size_t $len = 0; $parse(&$len, $raw); @next{n: $len}`,
  'never-returns': `static void $die(int how) { «exit(1); ¦ for (;;) abort(); ¡ if (how != 2) exit(1); ¡ while (how--) if (how == 2) return; abort(); ¡ switch (how) { case 0: case 1: case 2: abort(); }» } --- input flag $f; input @U $len; if ($len > @n) $die($f); @next{n: $len}`,
};

const writer = (body: string, others = '') =>
  `${others} static void $put(char *to, size_t size, int how) { ${body} } --- input flag $f; $put(@to, «@n ¡ @n + 1», $f);`;

export const SUMMARISED_WRITERS = {
  stated: writer(`memset(to, 0, size);`),
  'on-some-runs': writer(
    `if (how == 2) memset(to, 0, «size ¡ size + 1»); else if (size > 4) memset(to, 0, 4);`,
  ),
  'size-reassigned': writer(
    `«size -= size > 0; ¡ size++; ¡ size += how & 1; ¡ size *= 2;» memset(to, 0, size);`,
  ),
  'start-moved': writer(
    `if (size < 4) return; «to += 2; size -= 2; ¡ to += 2; ¡ to--; ¡ to += how & 1; ¡ to -= how & 1;» memset(to, 0, size);`,
  ),
  'store-behind': writer(`memset(to, 1, size); if (size) to[«size - 1 ¡ size ¡ size + how % 2u ¡ -1»] = 0;`),
  'store-in-loop': writer(
    `if (size < 2) return; memset(to, 1, 2); for (size_t i = 2; i «< ¡ <=» size; i++) to[i] = 0;`,
  ),
  'wide-store': writer(
    `for (size_t i = 0; i < size; i++) to[i] = 0; if (size >= 4) *(int *)(to + size - «4 ¡ 3») = 0;`,
  ),
  'loop-then-call': writer(
    `for (size_t i = 0; i < size; i++) to[i] = 0; memset(to, 0, «size ¡ size + 1 ¡ strlen(payload) % 50»);`,
  ),
  'passed-on': writer(
    `memset(to, 0, size / 2); $inner(«to, size ¡ to + 1, size ¡ to, size + 1»);`,
    `static void $inner(char *to, size_t size) { «memset(to, 1, size); ¦ while (size--) *to++ = 0;» }`,
  ),
  'passed-on-by-pointer': writer(
    `void (*run)(char *, size_t) = same_pointer($inner); if (size > 1) $inner(to, 1); run(to, «size ¡ size + 1»);`,
    `static void $inner(char *to, size_t size) { memset(to, 1, size); }`,
  ),
  'passed-on-in-global': writer(
    `memset(to, 0, size); $kept = to; $inner(«size ¡ size + 1»);`,
    `static char *$kept; static void $inner(size_t size) { memset($kept, 1, size); }`,
  ),
  'passed-on-in-struct': writer(
    `struct $span s = { to, «size ¡ size + 1» }; memset(to, 0, size); $inner(&s);`,
    `struct $span { char *$start; size_t $count; }; static void $inner(struct $span *s) { memset(s->$start, 1, s->$count); }`,
  ),
  recursive: writer(
    `if (size == 0 || size > 99) return; memset(to, 0, 1); $put(to + «1 ¡ 2», size - 1, how);`,
  ),
  'recursive-with-fixed-size': `static void $put(char *to, int depth) { memset(to, 0, 4); if (depth) $put(to + «1 ¡ 30», 0); } --- if (@n < 5) return; $put(@to, 1);`,
  'either-parameter': `static void $put(char *one, char *other, size_t size, int how) { memset(how ? one : other, 0, size); } --- input flag $f; char wide[«999 ¡ 4»]; if (@n > 999) return; $put(«@to, wide ¦ wide, @to», @n, $f);`,
  'parameter-or-own': `static char $spare[«8 ¡ 7»]; static void $put(char *to) { memset(to ? to : $spare, 0, 8); } --- input flag $f; $put($f ? @to : NULL);`,
  'fixed-size': `static void $put(char *to, int how) { memset(to, 0, 4); if (how == 2) «strcpy(to, "1234567") ¦ sprintf(to, "%d", how) ¡ strcpy(to, @text(N+8)) ¡ sprintf(to, "%40d", how) ¡ memset(to + 30, 0, 4)»; } --- input flag $f; $put(@to, $f);`,
  'fixed-size-two-callers': `static void $put(char *to) { memset(to, 0, 8); } static void $other(int how) { char small[«8 ¡ 7»]; if (how == 2) «$put(small); ¦ { void (*run)(char *) = $put; run(small); } ¦ $put(same_pointer(small)); ¦ (*$put)(small); ¦ (&$put)(small);» } ---
    input flag $f; $put(@to); $other($f);`,
  'fixed-size-by-cleanup': `static void $put(void *to) { memset(to, 0, 8); } --- $put(@to); { __attribute__((cleanup($put))) char small[«8 ¡ 7»]; }`,
  'fixed-size-from-table': `static void $put(char *to) { memset(to, 0, 8); } static void $other(void) { static void (*const table[])(char *) = { $put }; char small[«8 ¡ 7»]; table[0](small); } --- $put(@to); $other();`,
  'string-copied': `static void $put(char *to, const char *from) { «¡ from = *from ? from : @text(40);» «strcpy(to, from) ¦ sprintf(to, "%s", from) ¡ sprintf(to, "%s.", from)»; } --- input text $s; if (strlen($s) «>= ¡ >» @n) return; $put(@to, $s);`,
  'string-grows-first': `static char $line[48]; static void $grow(void) { strcpy($line, @text(40)); } static void $put(char *to, const char *from) { «¡ $grow(); ¡ strcat($line, @text(40));» strcpy(to, from); } --- strcpy($line, "abc"); $put(@to, $line);`,
  'string-grows-through-parameter': `static void $put(char *to, const char *from, char *other) { strcat(other, @text(36)); strcpy(to, from); } --- char one[48] = "abc", two[48] = ""; $put(@to, one, «two ¡ one»);`,
  'string-appended': `static void $put(char *to, const char *from) { strcat(to, from); } --- strcpy(@to, "abc"); $put(@to, «"defg" ¡ @text(N-3)»);`,
  'signed-count': `static void $put(char *to, «int ¦ long ¦ short» count) { «¦ if (count > 999) return;» memset(to, 0, count); } --- input @S $len; if («$len < 0 || ¡» $len > 8) return; $put(@to, $len);`,
  'signed-count-in-loop': `static void $put(char *to, int count) { for (size_t i = 0; i < (size_t)count; i++) to[i] = 0; } --- input int $len; if («$len < 0 || ¡» $len > 8) return; $put(@to, $len);`,
  'signed-limit': `static void $put(char *to, int size) { snprintf(to, size «¡ - 1», "%s", @text(60)); } --- input int $len; if («$len < 0 || ¡» $len > 8) return; $put(@to, $len);`,
  'count-less-one': `static void $put(char *to, «size_t ¦ unsigned ¦ int» size) { «if (size < 1) return; ¡» «memset(to, 0, size - 1) ¦ strncpy(to, "a", size - 1)»; } --- input unsigned char $len; if ($len > @n) return; $put(@to, $len);`,
  'offset-and-count': `static void $put(char *to, «size_t at, size_t count ¦ long at, long count ¦ unsigned at, unsigned count») { memset(to + at, 0, count); } --- input int $at; input int $len;
    if («$at < 0 || ¡» «$len < 0 || ¡» $at > 8 || $len > 99 || $at + $len > 8 || $at < -9 || $len < -9) return; $put(@to, $at, $len);`,
  'product-wraps': `static void $put(char *to, size_t rows) { for (size_t i = 0; i < rows; i++) memset(to + 4 * i, 0, 4); } --- input size_t $count; if («$count > 2 ¡ $count * 4 > 8») return; $put(@to, $count);`,
  'typed-parameter': `struct $rec { char kind; char name[7]; }; static void $put(struct $rec *r, int how) { if (how == 2) strcpy(r«->¡[4].»name, "abcdef"); } --- input flag $f; $put((struct $rec *)(@to «¡ + @n - 7»), $f);`,
  'typed-parameter-at-index': `struct $rec { char name[4]; }; static void $put(struct $rec *r, unsigned i) { memset(r[i].name, 0, 4); } --- input flag $f; $put((struct $rec *)@to, «$f & 1 ¡ @n / 4»);`,
  'elements-stated': `static void $put(int *to, size_t count) { memset(to, 0, count * sizeof *to); } --- $put((int *)@to, «@n / 4 ¡ @n»);`,
  'other-integer-as-size': `static void $put(char *to, size_t size, size_t count) { if (count > size) «return; ¡ elsewhere();» memset(to, 0, count); } --- input @U $len; $put(@to, «@n ¡ @n + 1», $len);`,
  'freed-before-write': `static void $put(char *to, char *old) { free(old); memset(to, 0, 8); } --- char *p = malloc(8); if (!p) return; $put(«@to ¡ p», p);`,
  'printed-twice': `static void $put(char *to, const char *format, ...) { va_list list; va_start(list, format); «¡ format = "%40d";» int n = vsprintf(to, format, list); va_end(list); «¡ strcpy(to + n, @text(N));» } --- $put(@to, "%d", 1234567);`,
};
