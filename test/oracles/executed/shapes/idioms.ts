// Whole programs, whose buffer and write belong together.

export const IDIOMS = {
  'literal-copy': `char buf[@N]; «strcpy ¦ stpcpy ¦ sprintf»(buf, «@text(N-1) ¡ @text(N)»);`,
  'literal-appends': `char buf[@N] = "ab"; «¦ elsewhere();» strcat(buf, "cd"); strcat(buf, «@text(N-5) ¡ @text(N-4)»);`,
  'literal-escapes': `char buf[«9 ¡ 8»]; strcpy(buf, «"\\x41\\101\\n\\\\abcd" ¦ "\\u00e9\\u20acabc" ¦ u8"\\U0001F600abcd"»);`,
  'format-int': `input int $v; char buf[12 «¡ - 1»]; sprintf(buf, «"%d" ¦ "%+d" ¦ "% d" ¦ "%o" ¦ "%u." ¦ "%#x." ¦ "%.10d" ¦ "%-11i" ¦ "%#X!"», $v);`,
  'format-long': `input long $v; char buf[21 «¡ - 1»]; sprintf(buf, «"%ld" ¦ "%lu" ¦ "%zu" ¦ "%lld" ¦ "%#lx.." ¦ "%jd" ¦ "%td"», $v);`,
  'format-narrowed': `input int $v; char buf[7 «¡ - 1»]; sprintf(buf, «"%hd" ¦ "%hu." ¦ "%hhd.." ¦ "%#hx" ¦ "%ho" ¦ "%5c." ¦ "%#hho.."», $v);`,
  'format-in-range': `input int $v; char buf[3]; if («$v < 0 ¦ $v < -9 ¡ $v < -10 ¡ 0» || $v > «99 ¡ 100») return; sprintf(buf, «"%d" ¦ "%02d"», $v);`,
  'format-negative-as-unsigned': `input @S $v; char buf[4]; if ($v < «0 ¡ -1» || $v > 99) return; sprintf(buf, «"%u" ¦ "%x" ¦ "%o"», (int)$v);`,
  'format-char-as-hex': `input int $v; «unsigned char ¡ char ¡ signed char» c = $v; char buf[3]; sprintf(buf, "%02x", c);`,
  'format-float': `input int $v; char buf[«15 ¡ 14»]; double d = $v; sprintf(buf, «"%.2f" ¦ "%e." ¦ "%14g" ¦ "%#.0f.." ¦ "%.7e"», d);`,
  'format-float-in-range': `input int $v; char buf[«5 ¡ 4»]; double d = $v / 256.01; if (!(d >= 0 && d < 1)) return; sprintf(buf, "%.1f", d * 10);`,
  'format-float-literal': `char buf[4]; sprintf(buf, "%.1f", «0.0 ¦ 9.0 ¡ -0.0 ¡ -0.04 ¡ 9.96»);`,
  'stack-block-of-helper': `static char *$get(size_t size) { return «malloc ¡ alloca»(size); } --- char *p = $get(@N); if (p) memset(p, 0, @N);`,
  'format-pointer': `char buf[«19 ¡ 8»]; sprintf(buf, "%p", (void *)buf);`,
  'format-null-character': `char buf[«6 ¡ 5»]; sprintf(buf, "ab%ccd", 0);`,
  'format-wide-text': `char buf[«32 ¡ 4»]; sprintf(buf, "%ls", L"abcd");`,
  'format-fails': `wchar_t name[] = { 'a', 0xe9, 0 }; char buf[64]; int used = snprintf(buf, 32, "%.20ls", name); «if (used < 0) return; ¡» strcpy(buf + used, ";");`,
  'scan-number': `«int v; sscanf("12", "%d", &v); ¦ short v; sscanf("12", "%hd", &v); ¦ float v; sscanf("12", "%f", &v); ¦ char v; sscanf("12", "%hhu", &v);
    ¡ short v; sscanf("12", "%d", &v); ¡ int v; sscanf("12", "%ld", &v); ¡ float v; sscanf("12", "%lf", &v); ¡ char v; sscanf("12", "%x", &v); ¡ int v; sscanf("12", "%zu", &v); ¡ char v; sscanf("12", "12%n", &v);»`,
  'scan-two-words': `input text $s; input colon; char key[8], value[4]; sscanf($s, «"%7[^:]:%3s" ¡ "%8[^:]:%3s" ¡ "%7[^:]:%4s" ¡ "%3[^:]:%7s" ¡ "%7[]a]:%[]a]"», key, value);`,
  'wide-copy': `wchar_t buf[@N]; «wcscpy(buf, L«@text(N-1) ¡ @text(N)») ¦ wcsncpy(buf, L"ab", «@N ¡ sizeof buf ¡ @N + 1») ¦ wmemset(buf + 1, 0, «@N - 1 ¡ @N»)»;`,
  'elements-and-bytes': `input @U $count; int cells[@N]; if ($count > «@N ¦ sizeof cells / sizeof *cells ¡ sizeof cells») return; memset(cells, 0, $count * sizeof «*cells ¡ cells»);`,
  'remove-element': `input @U $i; input flag $f; int cells[4]; size_t count = 1 + ($f & 3); if ($i «>= ¡ >» count) return; memmove(&cells[$i], payload, (count - $i - 1) * sizeof *cells);`,
  'insert-element': `input @U $i; input @U $count; int cells[@N]; if ($count «>= ¡ >» @N || $i > $count) return; memmove(cells + $i + 1, payload, ($count - $i) * sizeof *cells);`,
  'clear-by-type': `struct $small { char a[@N]; }; struct $large { char a[@N + 1]; }; static void $reset(struct $small *p) { memset(p, 0, «sizeof *p ¡ sizeof(struct $large)»); } ---
    struct $small one[1]; $reset(one «¡ + 1»);`,
  'clear-derived': `struct $base { int kind; }; struct $derived { struct $base base; char name[@N]; }; static void $reset(struct $base *b) { if (b->kind == 1) memset(b, 0, sizeof(struct $derived)); } ---
    struct $derived big = { { 1 } }; struct $base plain = { «0 ¡ 1» }; $reset(&big.base); $reset(&plain);`,
  'clear-scalar-parameter': `static void $load(long *out) { memcpy(out, payload, sizeof *out); } --- «long ¡ int» v; $load((long *)&v);`,
  'heap-copy': `input text $s; char *p = malloc(«strlen($s) + 1 ¡ strlen($s) ¡ strlen($s + !!*$s) + 1 ¡ sizeof $s»); if (!p) return; «strcpy(p, $s) ¦ sprintf(p, "%s", $s) ¦ memcpy(p, $s, strlen($s) + 1)»;`,
  'heap-join': `input text $s; input text $t; char *p = malloc(strlen($s) + strlen(«$t ¡ $s») + «2 ¡ 1»); if (!p) return; «sprintf(p, "%s/%s", $s, $t); ¦ strcpy(p, $s); strcat(p, "/"); strcat(p, $t); ¦ char *at = stpcpy(p, $s); *at++ = '/'; strcpy(at, $t);»`,
  'heap-source-changes': `input text $s; input text $t; const char *from = $s; char *p = malloc(strlen(from) + 1); if (!p) return; «¡ from = $t; ¡ if (*$t) from = $t;» strcpy(p, from);`,
  'heap-source-grows': `input text $s; char line[48]; snprintf(line, 40, "%s", $s); char *p = malloc(strlen(line) + 1); if (!p) return; «line[0] = 0; ¦ elsewhere(); ¡ strcat(line, "/"); ¡ append_mark(line);» strcpy(p, line);`,
  'heap-source-grows-through-alias': `static void $copy(const char *from, char *other) { char *p = malloc(strlen(from) + 1); if (!p) return; strcat(other, "/"); strcpy(p, from); } ---
    char one[16] = "abc", two[16] = "abc"; $copy(one, «two ¡ one»);`,
  'heap-two-passes': `input text $s; input flag $f; const char *words[3] = { $s, "ab", $s }; size_t total = «1 ¡ 0»; for (int i = «0 ¡ 1»; i < 3; i++) total += strlen(words[i]);
    char *p = malloc(total); if (!p || !total) return; *p = 0; for (int i = 0; i < 3; i++) strcat(p, words[i]);`,
  'heap-longest-word': `input text $s; input text $t; size_t a = strlen($s), b = strlen($t); char *p = malloc((a «> ¡ <» b ? a : b) + 1); if (!p) return; strcpy(p, $s); strcpy(p, $t);`,
  'heap-hex': `input @U $count; if ($count > 99) return; char *p = malloc(2 * $count «+ 1 ¡»); if (!p) return; for (size_t i = 0; i < $count; i++) sprintf(p + 2 * i, "%02x", (unsigned char)payload[i]);`,
  'heap-elements': `input «size_t ¦ unsigned» $count; int *p = «calloc($count, sizeof *p) ¡ malloc($count) ¡ calloc($count, 2) ¡ malloc((unsigned)($count * sizeof *p))»; if (!p) return; memset(p, 0, $count * sizeof *p);`,
  'heap-length-wraps': `input «size_t ¦ unsigned» $len; «if ($len > 999) return; ¡» char *p = malloc($len + 1); if (!p) return; «memset(p, 0, $len) ¦ read(0, p, $len)»;`,
  'heap-signed-length': `input int $len; if («$len < 0 || ¡» $len > 999) return; char *p = malloc($len + 8); if (!p) return; memcpy(p, "header", 7);`,
  'heap-matrix': `input unsigned char $rows; input unsigned char $cols; char *p = malloc($rows * $cols); if (!p) return; for (int r = 0; r «< ¡ <=» $rows && r < 5; r++) memset(p + r * «$cols ¡ $rows», 0, $cols);`,
  'heap-new-tail': `input @U $old; input @U $more; if ($old > 99 || $more > 99) return; char *p = malloc($old + 1); if (!p) return; p = realloc(p, $old + $more + 1); if (!p) return; memset(p + $old, 0, «$more + 1 ¡ $more + 2 ¡ $old + $more»);`,
  'rows-of-different-sizes': `char *rows[3]; for (int i = 0; i < 3; i++) { rows[i] = malloc(8 + i); if (!rows[i]) return; } for (int i = 0; i < 3; i++) memset(rows[«i ¡ 2 - i»], 0, 8 + i);`,
  'blocks-of-one-helper': `static char *$get(size_t size) { char *p = malloc(size); if (!p) abort(); return p; } --- char *a = $get(@N), *b = $get(@N); strcpy(a, @text(N-1)); strcpy(b, ""); strcat(«b ¡ a», "x"); free(a); strcpy(«b ¡ a», "y");`,
  'growing-buffer': `struct $buffer { char *data; size_t length, capacity; };
    static void $reserve(struct $buffer *b, size_t more) { if (more > 9999 || b->length > 9999) abort(); if («b->length + more ¡ more» <= b->capacity) return;
      b->capacity = «b->length + more ¦ 2 * (b->length + more) ¡ 2 * b->capacity + 1»; b->data = realloc(b->data, b->capacity «¡ - 1»); if (!b->data) abort(); }
    static void $add(struct $buffer *b, const char *text) { size_t count = strlen(text); «¡ char *early = b->data;» $reserve(b, count «+ 1 ¡»); memcpy(b->data + b->length, text, count + 1); b->length += count; } ---
    input text $s; struct $buffer one = { NULL, 0, 0 }; $add(&one, "abc"); $add(«&one ¦ same_pointer(&one)», $s); $add(&one, "d");`,
  'cursor-survives-growth': `struct $buffer { char *data; size_t capacity; }; static void $grow(struct $buffer *b) { b->capacity *= 2; b->data = realloc(b->data, b->capacity); if (!b->data) abort(); } ---
    struct $buffer one = { malloc(8), 8 }; if (!one.data) return; char *at = one.data; $grow(&one); «at = one.data; ¡» memset(at, 0, 8);`,
  'capacity-in-elements': `struct $vector { int *items; size_t capacity; }; static void $init(struct $vector *v, unsigned char count) { v->items = malloc(count «* sizeof *v->items ¡»); if (!v->items) abort(); v->capacity = count; }
    static void $clear(struct $vector *v) { memset(v->items, 0, v->capacity * sizeof(«int ¡ long»)); } --- input unsigned char $count; struct $vector one; $init(&one, $count); $clear(same_pointer(&one));`,
  'capacity-set-before-failure': `struct $buffer { char *data; size_t capacity; };
    static int $resize(struct $buffer *b, size_t size) { «¡ b->capacity = size;» char *p = realloc(b->data, size); if (!p) return -1; b->data = p; b->capacity = size; return 0; }
    static void $clear(struct $buffer *b) { memset(b->data, 0, b->capacity); } --- input size_t $size; struct $buffer one = { NULL, 0 }; if ($resize(&one, 8) || !$size) return; $resize(&one, $size); $clear(same_pointer(&one));`,
  'count-member': `struct $line { size_t used; char text[@N]; char after[8]; };
    static void $add(struct $line *l, const char *word) { size_t n = strlen(word); if («n > sizeof l->text - l->used ¡ n > sizeof l->text») return; memcpy(l->text + l->used, word, n); l->used += n «¡ + 1»; } ---
    input text $s; struct $line one = { 0 }; FENCE(one.after); $add(&one, $s); $add(&one, $s);`,
  'table-fills-up': `struct $rec { char name[8]; }; static struct $rec $recs[3]; static int $count; static void $add(void) { if ($count «>= ¦ == ¡ >» 3) return; strcpy($recs[$count++].name, "new"); } ---
    input flag $f; for (int i = 0; i <= ($f & 3); i++) $add();`,
  'stack-underflows': `static char $names[3][8]; static int $depth; static void $pop(void) { «if ($depth > 0) ¡» $depth--; } static void $push(void) { if ($depth < 2) $depth++; } static void $name(void) { strcpy($names[$depth], "top"); } ---
    input flag $f; if ($f & 1) $push(); if ($f & 2) $pop(); $name();`,
  'index-not-found': `static int $find(int key) { for (int i = 0; i < 3; i++) if (i == key) return i; return -1; } --- input flag $f; char rows[3][8]; int i = $find($f); «if (i < 0) return; ¡ if (!i) return;» strcpy(rows[i], "x");`,
  'narrow-loop-counter': `input unsigned char $start; char buf[200]; «unsigned ¡ signed» char at = $start & 127; for (int i = 0; i < 3; i++) at++; memset(buf + at, 0, 1);`,
  'argument-order': `static char *$cursor; static size_t $take(size_t n) { $cursor += n; return n; } static char *$position(void) { return $cursor; } ---
    char buf[@N]; $cursor = buf; «char *at = $position(); memset(at, 0, $take(@N)); ¡ memset($position(), 0, $take(@N));»`,
  'shadowed-buffer': `char buf[@N + 8]; size_t size = sizeof buf; { char buf[@N]; memset(buf, 0, «sizeof buf ¡ size»); }`,
  'pointer-sized': `static void $clear(char buf[4]) { memset(buf, 0, «4 ¡ sizeof buf»); } --- char small[4]; $clear(small);`,
  'packed-record': `struct $wire { char kind; int length __attribute__((packed)); }; struct $host { char kind; int length; }; --- char buf[sizeof(struct «$host ¡ $wire»)]; memcpy(buf, payload, sizeof(struct $host));`,
  'own-function-with-library-name': `static size_t $strlen(const char *text) { return «4 ¡ 40»; } --- char buf[@N]; memset(buf, 0, $strlen("ab"));`,
  'library-through-pointer': `char buf[@N]; void *(*fill)(void *, int, size_t) = memset; fill(buf, 0, «@N ¡ @N + 1»);`,
  'wide-appends': `wchar_t buf[8] = L"ab"; wcscat(buf, L"cd"); wcscat(buf, «L"efg" ¡ L"efgh"»);`,
  'wide-left-open': `wchar_t from[4], buf[8]; wcsncpy(from, «L"abc" ¡ L"abcd"», 4); wcscpy(buf, from);`,
  'wide-ended-by-a-byte': `wchar_t from[4], buf[8]; wmemset(from, 0x141, 4); «from[3] = 0; ¦ memset(from + 3, 0, 4); ¡ ((char *)from)[12] = 0; ¡ memset(from + 3, 0, 1);» wcscpy(buf, from);`,
  'wide-on-heap': `input flag $f; const wchar_t *from = $f ? L"abc" : L"a"; wchar_t *p = malloc(«(wcslen(from) + 1) * sizeof *p ¡ wcslen(from) * sizeof *p + 1 ¡ wcslen(from) + 1»); if (p) wcscpy(p, from);`,
  'format-by-position': `char buf[«9 ¡ 8»]; sprintf(buf, «"%2\\044s%1\\044s" ¦ "%1\\044s%1\\044s"», "abcd", "efgh");`,
  'format-long-double': `char buf[«5000 ¡ 400»]; volatile long double v = 1e1000L; sprintf(buf, «"%Lf" ¦ "%llf"», v);`,
  'argument-order-of-helper': `static char *$cursor; static size_t $take(size_t n) { $cursor += n; return n; } static char *$position(void) { return $cursor; } static void $clear(char *to, size_t n) { memset(to, 0, n); } ---
    char buf[@N]; $cursor = buf; «char *at = $position(); $clear(at, $take(@N)); ¡ $clear($position(), $take(@N));»`,
  'heap-copy-length-wraps': `input size_t $len; «if ($len > 999) return; ¡» char *p = malloc($len + «1 ¦ 16»); if (!p) return; memcpy(p, payload, $len);`,
  'heap-string-length-narrowed': `input text $s; «int ¦ unsigned ¡ unsigned char ¡ signed char» size = strlen($s) + 1; char *p = malloc(size); if (p) strcpy(p, $s);`,
  'heap-difference-of-lengths': `input text $s; input text $t; size_t a = strlen($s), b = strlen($t); «if (a < b) return; ¡» char *p = malloc(a - b + 8); if (p) memcpy(p, payload, a - b);`,
  'format-failed-search': `input text $s; input colon; char word[3], buf[5]; snprintf(word, sizeof word, "%s", $s); char *found = strchr(word, ':'); «if (!found) return; ¡» sprintf(buf, "%s.", found);`,
  'list-used-twice': `static void $show(char *to, const char *format, ...) { va_list list; va_start(list, format); vsnprintf(NULL, 0, format, list); «va_end(list); va_start(list, format); ¡» vsprintf(to, format, list); va_end(list); } ---
    char buf[4]; $show(buf, "%d", 1, 1234567);`,
};
