// Where the bytes go. Each shape makes room for at least 8, and says how many.

export const DESTINATIONS = {
  local: `char $buf[«@N ¡ @N - 1»]; @next{to: $buf; n: @N}`,
  'local-sizeof': `«char ¦ static char» $buf[@N]; @next{to: «$buf ¦ &$buf[0] ¡ $buf + 1 ¡ &$buf[-1]»; n: sizeof $buf}`,
  global: `static char $buf[«@N ¡ @N - 1»]; --- @next{to: $buf; n: @N}`,
  'sized-by-literal': `char $buf[] = «@text(N-1) ¡ @text(N-2)»; @next{to: $buf; n: @N}`,
  literal: `«char $buf[] ¡ char *$buf» = @text(N); @next{to: $buf; n: @N}`,
  'compound-literal': `char *$buf = (char[«@N ¡ @N - 1»]){0}; @next{to: $buf; n: @N}`,
  'ints-as-bytes': `short $cells[@N]; @next{to: (char *)($cells + «@N / 2 ¡ @N / 2 + 2»); n: @N}`,
  scalar: `«long ¦ double ¡ int» $word; @next{to: (char *)&$word; n: 8}`,
  tail: `char $buf[@N + @K]; @next{to: «$buf + @K ¦ &$buf[sizeof $buf - @N] ¡ $buf + @K + 1»; n: @N}`,
  'moving-start': `input @U $at; char $buf[@N + 4]; if ($at «> 4 ¦ >= 5 ¡ > 5») return;
    @next{to: $buf + $at; n: «@N ¦ sizeof $buf - $at ¡ sizeof $buf»}`,
  'start-from-end': `input @S $back; char $buf[@N + 4]; if («$back < 8 ¡ $back < 0» || $back > «@N + 4 ¡ @N + 5») return;
    @next{to: $buf + sizeof $buf - $back; n: «8 ¦ $back»}`,
  member: `struct $rec { int id; char name[«@N ¡ @N - 1»]; char after[8]; }; ---
    struct $rec $r; FENCE($r.after); @next{to: $r.name; n: @N}`,
  'last-member': `struct $rec { char kind; char name[@N]; }; --- «struct ¦ static struct» $rec $r;
    @next{to: $r.name; n: «sizeof $r.name ¦ sizeof $r - 1 ¡ sizeof $r»}`,
  'nested-member': `struct $in { char kind; char name[@N]; }; struct $out { struct $in in; char after[8]; };
    static struct $out $o; --- FENCE($o.after); @next{to: $o.in.name; n: «sizeof $o.in.name ¡ sizeof $o.in»}`,
  'anonymous-member': `struct $rec { char kind; union { char name[@N]; char brief[4]; }; }; ---
    struct $rec $r; @next{to: $r.name; n: «@N ¡ @N + 1»}`,
  'whole-struct': `struct $rec { char kind; char name[@N]; }; --- struct $rec $r;
    @next{to: «(char *)&$r ¡ (char *)&$r + 1»; n: sizeof $r}`,
  'member-by-offset': `struct $rec { char kind[@K]; char name[@N]; }; --- struct $rec $r;
    @next{to: (char *)&$r + offsetof(struct $rec, name); n: «@N ¡ sizeof $r»}`,
  'container-of': `struct $rec { char name[@N]; char link; }; struct $brief { char name[@N - 1]; char link; }; ---
    struct «$rec ¡ $brief» $r; char *$link = &$r.link;
    struct $rec *$whole = (struct $rec *)($link - offsetof(struct $rec, link)); @next{to: $whole->name; n: @N}`,
  union: `union $view { char brief[@N - 1]; char full[«@N ¡ @N - 2»]; }; --- union $view $u; @next{to: $u.full; n: @N}`,
  'struct-array': `struct $rec { char kind; char name[@N]; }; --- input @U $i; struct $rec $recs[3];
    if ($i «>= 3 ¦ > 2 ¡ > 3») return; @next{to: «$recs[$i].name ¦ ($recs + $i)->name»; n: @N}`,
  'struct-array-signed': `struct $rec { char name[@N]; char kind; }; static struct $rec $recs[3]; --- input @S $i;
    if («$i < 0 || $i >= 3 ¦ (unsigned long)$i >= 3 ¡ $i < -1 || $i >= 3 ¡ $i < 0 || $i > 3») return;
    struct $rec *$r = &$recs[$i]; @next{to: $r->name; n: sizeof $r->name}`,
  'struct-array-loop': `struct $rec { char name[@N]; char kind; }; --- struct $rec $recs[3];
    for (struct $rec *$r = $recs; $r «< ¦ != ¡ <=» $recs + 3; $r++) { @next{to: $r->name; n: @N} }`,
  'struct-array-search': `struct $rec { char name[@N]; char used; }; static struct $rec $recs[3]; --- input flag $f;
    int $i; for ($i = 0; $i < 3; $i++) $recs[$i].used = $i < $f;
    for ($i = 0; $i < 3; $i++) if (!$recs[$i].used) break; «if ($i == 3) return; ¡» @next{to: $recs[$i].name; n: @N}`,
  'inner-struct-array': `struct $key { char label[@N]; }; struct $ring { struct $key keys[2]; char secret[64]; }; ---
    input @U $i; struct $ring $r; struct $ring *$p = &$r; FENCE($r.secret); if ($i > «1 ¡ 2») return;
    @next{to: «$r.keys ¦ $p->keys»[$i].label; n: @N}`,
  row: `input @U $i; char $rows[3][@N]; @next{to: $rows[«$i % 3 ¦ $i & 1 ¦ $i > 2 ? 2 : $i ¡ $i % 4 ¡ $i & 3»]; n: @N}`,
  'row-loop': `static char $rows[3][@N]; --- for (int $i = «2 ¡ 3»; $i >= «0 ¡ -1»; $i--) { @next{to: $rows[$i]; n: sizeof $rows[0]} }`,
  'row-pointer': `char $rows[2][@N]; char (*$row)[@N] = $rows; $row += «1 ¡ 2»; @next{to: *$row; n: sizeof *$row}`,
  'flat-rows': `input @U $i; char $grid[3 * @N]; if ($i >= «3 ¡ 4») return; @next{to: $grid + $i * @N; n: @N}`,
  either: `input flag $f; char $one[@N], $other[«@N + 8 ¡ @N - 1»]; @next{to: $f ? $one : $other; n: @N}`,
  'either-with-size': `input flag $f; char $small[8], $large[@N + 8]; char *$p = $f > 1 ? $large : $small;
    size_t $size = «$f > 1 ¦ $f >= 2 ¦ $p == $large ¡ $f > 0 ¡ $f != 1» ? sizeof $large : sizeof $small; @next{to: $p; n: $size}`,
  'either-test-changes': `input flag $f; char $small[8], $large[@N + 8]; char *$p = $f ? $large : $small;
    «elsewhere(); ¦ $f = !!$f; ¡ $f++; ¡ $f = !$f; ¡ *(int *)same_pointer(&$f) = 1;» @next{to: $p; n: ($f ? @N : 8)}`,
  'either-by-global': `static int $mode; static void $touch(void) { «elsewhere(); ¡ $mode = 1;» } --- input flag $f; $mode = $f;
    char *$p = malloc($mode ? @N + 8 : 8); if (!$p) return; $touch(); size_t $size = $mode ? @N + 8 : 8; @next{to: $p; n: $size}`,
  'either-by-float': `input flag $f; double $load = $f / 2.0; char *$p = malloc($load > 1.0 ? @N + 8 : 8); if (!$p) return;
    «¡ $load += 1;» size_t $size = $load «> ¡ >=» 1.0 ? @N + 8 : 8; @next{to: $p; n: $size}`,
  'either-by-bit-field': `struct $bits { unsigned wide : 1, up : 1; }; --- input flag $f; struct $bits $b = { $f, $f >> 1 };
    char *$p = malloc($b.wide ? @N + 8 : 8); if (!$p) return; «$b.up = 1; ¡ $b.wide = $b.up;»
    size_t $size = $b.«wide ¡ up» ? @N + 8 : 8; @next{to: $p; n: $size}`,
  'either-by-helper': `static int $turn; static size_t $width(int $kind) { return «$kind ¡ $kind + $turn++» & 1 ? @N + 8 : 8; } ---
    input flag $f; char *$p = malloc($width($f)); if (!$p) return; size_t $size = $width($f); @next{to: $p; n: $size}`,
  'table-of-buffers': `static char $a[@N]; static char $b[«@N + 3 ¡ @N - 1»]; static char *«const ¦» $table[] = { $a, $b, $a }; ---
    input @U $i; @next{to: $table[$i % 3]; n: @N}`,
  'table-with-sizes': `struct $slot { char *data; size_t size; }; static char $a[8]; static char $b[@N + 1];
    static const struct $slot $slots[] = { { $a, sizeof «$a ¡ $b» }, { $b, sizeof $b } }; ---
    input flag $f; @next{to: $slots[$f & 1].data; n: $slots[«$f & 1 ¡ 1»].size}`,
  heap: `char *$p = «malloc(@N) ¦ calloc(@N, 1) ¦ realloc(NULL, @N) ¡ malloc(@N - 1) ¡ malloc(sizeof $p - 1)»; if (!$p) return;
    @next{to: $p; n: @N} free($p);`,
  'heap-by-input': `input @U $size; if ($size < 8 «|| $size > 100 ¦») return; char *$p = malloc(«$size ¡ $size - 1 ¡ $size & ~1 ¡ $size / 2 * 2»);
    if (!$p) return; @next{to: $p; n: $size}`,
  'heap-sum-wraps': `input «size_t ¦ unsigned» $size; if ($size < 8 «|| $size > 1000 ¡») return; char *$p = malloc($size + 4);
    if (!$p) return; @next{to: $p «+ 4 ¦»; n: $size}`,
  'heap-product-wraps': `input size_t $count; if ($count < 2) return; char *$p = «calloc($count, 4) ¡ malloc($count * 4)»;
    if (!$p) return; @next{to: $p; n: 8}`,
  'heap-size-narrowed': `input unsigned $size; if ($size < 8 || $size > 300) return; «unsigned short ¡ unsigned char» $asked = $size;
    char *$p = malloc($asked); if (!$p) return; @next{to: $p; n: $size}`,
  'heap-rounded': `input @U $size; if ($size < 8 || $size > 100) return; char *$p = malloc(«($size + 7) & ~7 ¦ ($size + 3) / 4 * 4 ¦ $size | 3 ¡ ($size + 6) & ~7 ¡ $size >> 2 << 2»);
    if (!$p) return; @next{to: $p; n: $size}`,
  'heap-size-changes': `input flag $f; size_t $size = 8 + ($f & 3); char *$p = malloc(«$size ¦ $size++ + 1 ¡ $size++»); if (!$p) return;
    «¡ $size *= 2; ¡ if ($f) $size++;» @next{to: $p; n: $size}`,
  'heap-struct': `struct $rec { long id; char name[@N]; char flags; }; ---
    struct $rec *$r = malloc(«sizeof *$r ¦ sizeof(struct $rec) ¡ sizeof $r ¡ offsetof(struct $rec, flags) - 1»); if (!$r) return; @next{to: $r->name; n: sizeof $r->name}`,
  'heap-struct-array': `struct $rec { char id; char name[@N]; }; --- input flag $f; size_t $count = 1 + ($f & 3);
    struct $rec *$recs = calloc($count, sizeof *$recs); if (!$recs) return; @next{to: $recs[«$count - 1 ¦ 0 ¡ $count ¡ 1»].name; n: @N}`,
  'heap-element-into-next': `struct $rec { char id; char name[@N]; }; --- struct $rec *$recs = «calloc(3, sizeof *$recs) ¦ malloc(3 * sizeof *$recs)»;
    if (!$recs) return; FENCE($recs[1]); @next{to: «$recs[0].name ¦ $recs->name»; n: «@N ¡ @N + 1»}`,
  freed: `input flag $f; char *$p = malloc(@N); if (!$p) return; char *$q = $p;
    «if ($f) { free($p); return; } ¦ if ($f) { free($p); $q = malloc(@N); if (!$q) return; } ¡ if ($f) free($p); ¡ free($q);» @next{to: $q; n: @N}`,
  'freed-by-helper': `struct $box { char *data; }; static void $drop(struct $box *$b, int $really) { if ($really) free($b->data); } ---
    input flag $f; struct $box $box1 = { malloc(@N) }; if (!$box1.data) return; $drop(&$box1, «0 ¡ 1 ¡ $f»); @next{to: $box1.data; n: @N}`,
  'freed-in-loop': `char *$p = malloc(@N); if (!$p) return;
    for (int $i = 0; $i < 2; $i++) { @next{to: $p; n: @N} free($p); «$p = malloc(@N); ¡ $p = malloc(@N - 1); ¡» if (!$p) return; }`,
  'older-block-of-loop': `char *$first = NULL, *$last = NULL; size_t $size = 7;
    for (int $i = 0; $i < «2 ¦ 40»; $i++) { $last = malloc(++$size); if (!$last) return; if (!$first) $first = $last; } @next{to: «$last ¡ $first»; n: $size}`,
  realloc: `char *$old = malloc(«4 ¦ 64»); if (!$old) return; char *$p = realloc($old, «@N ¡ @N - 1»); if (!$p) return; @next{to: «$p ¡ $old»; n: @N}`,
  'realloc-fails': `input size_t $size; if ($size < 8) return; char *$p = malloc(4); if (!$p) return; char *$grown = realloc($p, $size);
    if ($grown) $p = $grown; «else return; ¡» @next{to: $p; n: 8}`,
  'grown-on-demand': `input @U $need; size_t $size = 8; char *$p = malloc($size); if (!$p || $need < 8 || $need > 100) return;
    «while ¡ if» ($size < $need) { $size *= 2; $p = realloc($p, $size); if (!$p) return; } @next{to: $p; n: $need}`,
  'stack-or-heap': `input @U $need; char $small[@N]; char *$p = $small; if ($need < 8) return;
    if ($need > «sizeof $small ¡ sizeof $small + 1») { $p = malloc($need); if (!$p) return; } @next{to: $p; n: $need}`,
  duplicate: `input text $model; if (strlen($model) < 8) return; char *$p = «strdup($model) ¡ strndup($model, 8)»; if (!$p) return;
    size_t $size = strlen($model) + «1 ¡ 2»; @next{to: $p; n: $size}`,
  vla: `input flag $f; int $size = 8 + ($f & 3); char $buf[«$size ¡ $size - 1»]; «¡ $size++;» @next{to: $buf; n: $size}`,
  'vla-sizeof': `input flag $f; int $size = 8 + ($f & 3); char $rows[2][$size]; $size += 4; @next{to: $rows[1]; n: «sizeof $rows[1] ¡ $size»}`,
  'vla-typedef': `input flag $f; int $size = 8 + ($f & 3); «$size++; ¦» typedef char $line[$size]; «¡ $size++;» $line $buf; @next{to: $buf; n: $size}`,
  alloca: `input flag $f; size_t $size = 8 + ($f & 3); char *$p = alloca(«$size ¡ $size - 1»); @next{to: $p; n: $size}`,
  'ended-block': `input flag $f; char $outer[@N], *$p = $outer; if ($f) { «static ¡» char $inner[@N]; $p = $inner; } @next{to: $p; n: @N}`,
  'flexible-array': `struct $msg { long length; char data[]; }; --- input flag $f; size_t $size = 8 + ($f & 3);
    struct $msg *$m = malloc(«sizeof *$m + $size ¦ offsetof(struct $msg, data) + $size ¡ $size ¡ sizeof *$m + $size - 1»); if (!$m) return;
    $m->length = $size; @next{to: $m->data; n: «$size ¦ $m->length»}`,
  'flexible-array-static': `struct $msg { char kind; char data[]; }; union $room { struct $msg m; char raw[«@N + 1 ¡ @N»]; }; ---
    union $room $u; struct $msg *$m = (struct $msg *)$u.raw; @next{to: $m->data; n: @N}`,
  'payload-behind': `struct $head { long length; }; --- struct $head *$h = malloc(«sizeof *$h + @N ¡ @N»); if (!$h) return;
    @next{to: «(char *)($h + 1) ¦ (char *)&$h[1] ¦ (char *)$h + sizeof *$h ¦ (char *)(&$h->length + 1) ¡ (char *)($h + 2)»; n: @N}`,
  'cast-buffer': `struct $head { char magic[4]; char name[@N]; }; --- char $wire[«@N + 4 ¡ @N + 3 ¡ 4»];
    struct $head *$h = (struct $head *)$wire; @next{to: $h->name; n: sizeof $h->name}`,
  'struct-parameter': `struct $rec { char id[4]; char name[@N]; }; static void $fill(struct $rec *$r @params) { @next{to: $r->name; n: sizeof $r->name} } ---
    struct $rec $recs[2]; char $wire[@N]; struct $rec *$brief = malloc(@N); if (!$brief) return; «$fill($recs @args); ¦»
    $fill(«&$recs[1] ¡ &$recs[2] ¡ $recs - 1 ¡ (struct $rec *)$wire ¡ $brief» @args);`,
  'struct-parameter-passed-on': `struct $rec { char id[4]; char name[@N]; }; static void $fill(struct $rec *$r @params) { @next{to: $r->name; n: @N} }
    static void $relay(«struct $rec ¦ void» *$r @params) { $fill(«$r ¡ (struct $rec *)$r + 1» @args); } ---
    struct $rec *$one = malloc(«sizeof *$one ¡ sizeof *$one - 1»); if (!$one) return; «¡ free($one);» $relay($one @args);`,
  'struct-from-void': `struct $rec { char id[4]; char name[@N]; }; static void $on_event(void *$data @params) { struct $rec *$r = $data; @next{to: $r->name; n: @N} } ---
    «struct $rec ¡ long» $state; void (*$handler)(void * @params) = $on_event; $handler(&$state @args);`,
  'struct-from-helper': `struct $rec { char id; char name[@N]; }; static struct $rec $recs[3];
    static struct $rec *$find(unsigned $i) { return $i «< ¡ <=» 3 ? &$recs[$i] : NULL; } ---
    input unsigned $id; struct $rec *$r = $find($id); if (!$r) return; @next{to: $r->name; n: @N}`,
  'struct-in-global': `struct $rec { char id[4]; char name[@N]; }; static struct $rec *$current;
    static void $start(void) { $current = malloc(«sizeof *$current ¡ sizeof $current»); if (!$current) exit(1); }
    static void $fill(int $unused @params) { @next{to: $current->name; n: @N} } --- $start(); $fill(0 @args);`,
  'table-parameter': `struct $rec { char name[@N]; char id; };
    static void $fill(struct $rec *$table, size_t $count @params) { for (size_t $i = 0; $i «< ¡ <=» $count; $i++) { @next{to: $table[$i].name; n: @N} } } ---
    struct $rec $recs[3]; $fill($recs, «3 ¦ sizeof $recs / sizeof *$recs ¡ 4 ¡ sizeof $recs» @args);`,
  'array-parameter': `static void $fill(char $to[«@N ¦ static @N»] @params) { @next{to: $to; n: @N} } --- char $buf[«@N ¡ @N - 1»]; $fill($buf @args);`,
  'fixed-size-helper': `static void $fill(char *$to @params) { @next{to: $to; n: @N} } --- input flag $f; char $one[@N], $other[«@N + 1 ¡ @N - 1»];
    $fill($one @args); «if ($f == 2) ¦» $fill($other @args);`,
  'own-allocator': `static void *$get(size_t $size) { void *$p = malloc(«$size ¦ $size ? $size : 1 ¦ $size + 8 ¡ $size - 1 ¡ $size > 7 ? 7 : $size»); if (!$p) «abort() ¦ exit(1)»; return $p; } ---
    char *$buf = $get(«@N ¡ @N - 1»); @next{to: $buf; n: @N}`,
  'allocator-of-allocator': `static void *$get(size_t $size) { void *$p = malloc($size); if (!$p) abort(); return $p; }
    static void *$get_array(size_t $count, size_t $each) { return $get(«$count * $each ¡ $count + $each»); } ---
    input flag $f; size_t $cells = 4 + ($f & 3); char *$buf = $get_array($cells, 2); @next{to: $buf; n: $cells * «2 ¡ 3»}`,
  'allocator-with-header': `static char *$get(size_t $size) { size_t *$p = malloc(«sizeof *$p + $size ¡ $size»); if (!$p) abort(); *$p = $size; return (char *)($p + 1); } ---
    char *$buf = $get(@N); @next{to: $buf; n: @N}`,
  'allocator-with-attribute': `static __attribute__((alloc_size(1))) void *$get(size_t $size) { return malloc(«$size ¦ $size + 1 ¡ $size - 1»); } ---
    char *$buf = $get(«@N ¡ @N - 1»); if (!$buf) return; @next{to: $buf; n: @N}`,
  'allocator-narrow-parameter': `static void *$get(«unsigned ¡ unsigned char» $size) { return malloc($size); } ---
    input unsigned short $want; if ($want < 8) return; char *$buf = $get($want); if (!$buf) return; @next{to: $buf; n: $want}`,
  'allocator-with-fallback': `static char $spare[«@N ¡ @N - 1»]; static char *$get(size_t $size, int $low) { char *$p = $low ? NULL : malloc($size); return $p ? $p : $spare; } ---
    input flag $f; char *$buf = $get(@N, $f); @next{to: $buf; n: @N}`,
  'allocator-out-parameter': `static int $get(char **$out, size_t $size, int $busy) { if ($busy) return -1; *$out = malloc($size); return *$out ? 0 : -1; } ---
    input flag $f; char $tiny[4], *$buf = $tiny; «if ($get(&$buf, @N, $f) < 0) return; ¦ if ($get(&$buf, @N, $f)) return; ¡ $get(&$buf, @N, $f); ¡ if ($get(&$buf, @N - 1, $f)) return;»
    @next{to: $buf; n: @N}`,
  'allocator-by-pointer': `static void *$exact(size_t $size) { return malloc($size); } static void *$other(size_t $size) { return malloc($size «+ ¡ -» 1); }
    static void *(*$get)(size_t) = $exact; static void $configure(int $how) { if ($how) $get = $other; } ---
    input flag $f; $configure($f); char *$buf = $get(@N); if (!$buf) return; @next{to: $buf; n: @N}`,
  'allocator-caches': `static char *$kept; static size_t $kept_size;
    static char *$get(size_t $size) { if (!$kept «|| $size > $kept_size ¡») { $kept = malloc($size); $kept_size = $size; } if (!$kept) abort(); return $kept; } ---
    $get(4); char *$buf = $get(@N); @next{to: $buf; n: @N}`,
  arena: `static char $pool[2 * @N]; static size_t $used;
    static char *$take(size_t $size) { if («$size > sizeof $pool - $used ¡ $size > sizeof $pool ¡ $used >= sizeof $pool») return NULL; $used += $size; return $pool + $used - $size; } ---
    input flag $f; $take(@N - 1 + ($f & 3)); char *$buf = $take(@N); if (!$buf) return; @next{to: $buf; n: @N}`,
  'capacity-member': `struct $buffer { char *data; size_t capacity; };
    static void $init(struct $buffer *$b, size_t $size) { $b->data = malloc(«$size ¡ $size - 1»); if (!$b->data) abort(); $b->capacity = «$size ¡ $size + 1»; }
    static void $fill(struct $buffer *$b @params) { @next{to: $b->data; n: $b->capacity} } ---
    input flag $f; struct $buffer $one; $init(&$one, 8 + ($f & 3)); $fill(«&$one ¦ same_pointer(&$one)» @args);`,
  'capacity-member-broken': `struct $buffer { char *data; size_t capacity; };
    static void $init(struct $buffer *$b, size_t $size) { $b->data = malloc($size); if (!$b->data) abort(); $b->capacity = $size; }
    static void $alter(struct $buffer *$b) { «$b->capacity = 8; ¦ $init($b, 9); ¡ $b->capacity++; ¡ $b->data++; ¡ $b->data = strdup("x"); ¡ size_t *$c = &$b->capacity; *$c += 1;
      ¡ free($b->data); ¡ struct $buffer $t = { $b->data, 99 }; *$b = $t; ¡ size_t $big = 99; memcpy(&$b->capacity, &$big, sizeof $big); ¡ keep_count(&$b->capacity); raise_kept_count();
      ¡ $b->data = realloc($b->data, 4); ¡ ((size_t *)$b)[1] = 99; ¡ sscanf("99", "%zu", &$b->capacity);» }
    static void $fill(struct $buffer *$b @params) { @next{to: $b->data; n: $b->capacity} } ---
    input flag $f; struct $buffer $one; $init(&$one, @N); if ($f) $alter(same_pointer(&$one)); $fill(same_pointer(&$one) @args);`,
  'capacity-by-initialiser': `struct $buffer { char *data; size_t capacity; }; static char $store[@N]; static struct $buffer $fixed = { $store, «@N ¡ @N + 1» };
    static void $init(struct $buffer *$b, size_t $size) { $b->data = malloc($size); if (!$b->data) abort(); $b->capacity = $size; }
    static void $fill(struct $buffer *$b @params) { @next{to: $b->data; n: $b->capacity} } ---
    input flag $f; struct $buffer $one, $local = { .capacity = «@N ¡ @N + 1», .data = $store }; $init(&$one, @N); $fill(same_pointer($f > 1 ? &$one : $f ? &$local : &$fixed) @args);`,
  'capacity-of-other-buffer': `struct $buffer { char *data; size_t capacity; };
    static struct $buffer *$make(size_t $size) { struct $buffer *$b = malloc(sizeof *$b); if (!$b || !($b->data = malloc($size))) abort(); $b->capacity = $size; return $b; }
    static void $fill(struct $buffer *$b, struct $buffer *$other @params) { @next{to: $b->data; n: «$b ¡ $other»->capacity} } ---
    struct $buffer *$small = $make(8), *$large = $make(@N + 1); $fill($small, $large @args);`,
  'size-from-global': `static «const ¦» size_t $size = «@N ¡ @N + 1»; static char $buf[@N]; --- elsewhere(); @next{to: $buf; n: $size}`,
  'size-from-written-global': `static size_t $size = @N; static void $configure(int $how) { if ($how) $size = «8 ¡ @N + 1»; } ---
    input flag $f; char $buf[@N]; $configure($f); @next{to: $buf; n: $size}`,
  'size-from-aliased-global': `static size_t $size = @N; static size_t *$setting = &$size; static void $configure(void) { *$setting = «8 ¡ @N + 1»; } ---
    char $buf[@N]; $configure(); @next{to: $buf; n: $size}`,
  'pointer-from-global': `static char $large[@N]; static char $small[«@N ¡ @N - 1»]; static char *$current = $large; static void $swap(void) { $current = $small; } ---
    input flag $f; keep_callback($swap); if ($f) «$swap() ¦ run_kept_callback()»; @next{to: $current; n: @N}`,
  'linked-nodes': `struct $node { struct $node *next; char *data; }; --- char $one[@N], $other[«@N ¡ @N - 1»];
    struct $node $last = { NULL, $other }, $first = { &$last, $one }; for (struct $node *$at = &$first; $at; $at = $at->next) { @next{to: $at->data; n: @N} }`,
  'aligned-up': `long $words[4]; char *$start = (char *)$words + 1; char *$p = (char *)(((unsigned long)$start + 7) & ~7UL); @next{to: $p; n: «24 ¡ 25»}`,
  'cursor-changes-buffer-in-loop': `input @U $turns; char $one[@N], $other[«@N ¡ @N - 1»], *$p = $one; if ($turns > 200) return;
    for (size_t $i = 0; $i < $turns; $i++) if ($i == «5 ¦ 99») $p = $other; @next{to: $p; n: @N}`,
  'cursor-changes-member-in-loop': `struct $rec { char one[@N], other[«@N ¡ @N - 1»], after[8]; }; --- input @U $turns; struct $rec $r; FENCE($r.after); char *$p = $r.one; if ($turns > 20) return;
    for (size_t $i = 0; $i < $turns; $i++) if ($i == 5) $p = $r.other; @next{to: $p; n: @N}`,
  'blocks-shrink-in-loop': `input @U $turns; size_t $size = @N; char *$p = malloc($size); if ($turns > 20 || !$p) return;
    for (size_t $i = 0; $i < $turns; $i++) { $p = malloc($size); if (!$p) return; if ($i == 4) $size «++ ¡ --»; } @next{to: $p; n: @N}`,
  'block-of-last-turn-freed': `input @U $turns; char *$p = malloc(@N); if ($turns > 20 || !$p) return;
    for (size_t $i = 0; $i < $turns; $i++) { char *$next = malloc(@N); if (!$next) return; free(«$p ¡ ($i == 4 ? $next : $p)»); $p = $next; } @next{to: $p; n: @N}`,
  'freed-through-array': `input flag $f; char *$blocks[2] = { malloc(@N), malloc(@N) }; if (!$blocks[0] || !$blocks[1]) return; free($blocks[«0 ¡ $f & 1»]); @next{to: $blocks[1]; n: @N}`,
  'freed-by-cleanup': `static void $release(char **$p) { free(*$p); } --- char *$q = malloc(@N); if (!$q) return;
    { __attribute__((cleanup($release))) char *$owned = «NULL ¡ $q»; } @next{to: $q; n: @N}`,
  'local-of-earlier-turn': `char $outer[@N], *$p = $outer; for (int $i = 0; $i < 2; $i++) { «static ¡» char $inner[@N]; $p = $inner; if ($i) break; } @next{to: $p; n: @N}`,
  'ended-compound-literal': `input flag $f; char $outer[@N], *$p = $outer; if ($f) { $p = «$outer ¡ (char[@N]){ 0 }»; } @next{to: $p; n: @N}`,
  'constant-array': `static «¡ const» char $fixed[@N] = "ab"; --- @next{to: (char *)$fixed; n: @N}`,
  'element-of-element': `struct $in { char name[@N]; }; struct $mid { struct $in ins[2]; }; struct $out { struct $mid mids[2]; char after[64]; }; ---
    input flag $f; struct $out $o; FENCE($o.after); @next{to: $o.mids[«$f & 1 ¡ ($f & 1) + 1»].ins[«$f >> 1 & 1 ¡ $f & 2»].name; n: @N}`,
  'walked-inner-array': `struct $key { char label[@N]; }; struct $ring { struct $key keys[3]; char after[64]; }; --- input flag $f; struct $ring $r; FENCE($r.after);
    struct $key *$k = $r.keys; for (int $i = 0; $i < ($f & 3) «&& $i < 2 ¡»; $i++) $k++; @next{to: $k->label; n: @N}`,
  'row-of-member': `struct $grid { char rows[2][@N]; char after[64]; }; --- input flag $f; struct $grid $g; FENCE($g.after); @next{to: $g.rows[$f & «1 ¡ 2»]; n: @N}`,
  'heap-size-per-branch': `input flag $f; char *$p; size_t $size; switch ($f) { case 0: $p = malloc($size = 8); break; case 1: $p = malloc($size = @N); break;
    default: $size = @N + 1; $p = malloc(«$size ¡ @N»); } if (!$p) return; @next{to: $p; n: $size}`,
  'table-read-at-two-indexes': `static const unsigned char $sizes[2] = { 8, @N + 1 }; --- input flag $f; char *$p = malloc($sizes[$f & 1]); if (!$p) return; @next{to: $p; n: $sizes[«$f & 1 ¡ $f >> 1 & 1»]}`,
  'vla-in-later-turn': `for (int $size = @N + 3; $size «>= @N ¡ >= @N - 1»; $size--) { char $buf[$size]; @next{to: $buf; n: @N} }`,
  'default-if-null': `input flag $f; char $given[@N], $spare[«@N ¡ @N - 1»]; char *$p = $f ? $given : NULL; @next{to: $p ?: $spare; n: @N}`,
  'ended-in-expression': `char *$p = ({ «static ¡» char $inner[@N]; $inner; }); @next{to: $p; n: @N}`,
  'ended-by-goto': `input flag $f; char $outer[@N], *$p = $outer; { «static ¡» char $inner[@N]; $p = $inner; if ($f) goto $out; $p = $outer; } $out: { @next{to: $p; n: @N} }`,
  'variable-array-of-earlier-turn': `char $outer[@N], *$p = $outer; for (int $size = @N; $size < @N + 2; $size++) { char $inner[$size]; «¡ $p = $inner;» } @next{to: $p; n: @N}`,
  'variable-rows-behind-pointer': `input flag $f; int $width = 8 + ($f & 3); char (*$rows)[$width] = malloc(2 * $width); if (!$rows) return; $width «+= 0 ¦ = 8 ¡ ++»; @next{to: $rows[«1 ¡ 2»]; n: $width}`,
  'variable-array-parameter': `static void $fill(int $size, char $rows[2][$size] @params) { @next{to: $rows[1]; n: sizeof $rows[1]} } --- char $grid[2][@N]; $fill(«@N ¡ @N + 1», (void *)$grid @args);`,
  'freed-second-argument': `static void $drop(char *$a, char *$b) { free($a); free($b); } --- char *$p = malloc(@N); if (!$p) return; $drop(malloc(1), «NULL ¡ $p»); @next{to: $p; n: @N}`,
  'freed-two-steps-away': `struct $in { long id; char *data; }; struct $out { long id; struct $in *in; }; static void $drop(struct $in *$i) { free($i->data); } static void $end(struct $out *$o) { $drop($o->in); } ---
    char *$p = malloc(@N); if (!$p) return; struct $in $inner = { 0, «NULL ¡ $p» }; struct $out $outer = { 0, &$inner }; $end(&$outer); @next{to: $p; n: @N}`,
  'freed-in-list': `struct $node { struct $node *next; char *data; }; static void $drop(struct $node *$at) { for (; $at; $at = $at->next) free($at->data); } ---
    char *$p = malloc(@N); if (!$p) return; struct $node $c = { NULL, «NULL ¡ $p» }, $b = { &$c, NULL }, $a = { &$b, NULL }; $drop(&$a); @next{to: $p; n: @N}`,
  'freed-among-elements': `static void $drop(char **$list, int $count) { while ($count--) free($list[$count]); } --- char *$p = malloc(@N), *$all[2] = { NULL, $p }; if (!$p) return; $drop($all, «1 ¡ 2»); @next{to: $p; n: @N}`,
  'freed-in-struct-by-value': `struct $box { char *data; }; static void $drop(struct $box $b) { free($b.data); } --- char *$p = malloc(@N); if (!$p) return; $drop((struct $box){ «NULL ¡ $p» }); @next{to: $p; n: @N}`,
  'freed-through-global': `static char *$kept; static void $drop(void) { free($kept); } static void $end(void) { $drop(); } --- char *$p = malloc(@N); if (!$p) return; $kept = «NULL ¡ $p»; $end(); @next{to: $p; n: @N}`,
  'freed-after-call': `struct $box { char *data; }; --- char *$p = malloc(@N); if (!$p) return; struct $box $one = { $p }; same_pointer(&$one); «¡ free($one.data);» @next{to: $p; n: @N}`,
  'freed-by-function-pointer': `static void $keep(void *$block) { } --- char *$p = malloc(@N); if (!$p) return; void (*$end)(void *) = «$keep ¡ free»; $end($p); @next{to: $p; n: @N}`,
  'freed-by-recursion': `static void $drop(char *$block, int $depth) { if ($depth) $drop($block, $depth - 1); else free($block); } --- char *$p = malloc(@N); if (!$p) return; $drop(«NULL ¡ $p», 2); @next{to: $p; n: @N}`,
  'struct-from-later-turn': `struct $rec { long id; char name[@N]; char flags; }; --- input @U $turns; struct $rec *$r = malloc(sizeof *$r); if (!$r || $turns > 20) return;
    for (size_t $i = 0; $i < $turns; $i++) if (!($r = malloc(sizeof *$r «+ $i ¡ - 2 * $i»))) return; @next{to: $r->name; n: @N}`,
  'struct-through-integer': `struct $rec { char id[4]; char name[@N]; char flags; }; --- char $wire[«@N + 5 ¡ @N»]; unsigned long $bits = (unsigned long)$wire; @next{to: ((struct $rec *)$bits)->name; n: @N}`,
  'struct-in-member': `struct $rec { char id[4]; char name[@N]; char flags; }; struct $owner { struct $rec *rec; };
    static void $start(struct $owner *$o) { $o->rec = malloc(«sizeof *$o->rec ¡ sizeof $o->rec»); if (!$o->rec) exit(1); } --- struct $owner $one; $start(&$one); @next{to: $one.rec->name; n: @N}`,
  'struct-from-out-parameter': `struct $rec { char id; char name[@N]; char flags; }; static struct $rec $recs[3]; static void $find(unsigned $i, struct $rec **$out) { *$out = $i «< ¡ <=» 3 ? &$recs[$i] : NULL; } ---
    input unsigned $id; struct $rec *$r; $find($id, &$r); if (!$r) return; @next{to: $r->name; n: @N}`,
  'struct-from-void-result': `struct $rec { char id; char name[@N]; char flags; }; static char $pool[«@N + 2 ¡ @N»]; static void *$get(void) { return $pool; } --- struct $rec *$r = $get(); @next{to: $r->name; n: @N}`,
  'struct-from-either-allocation': `struct $rec { char *data; }; --- input flag $f; struct $rec *$r = $f ? malloc(sizeof *$r) : calloc(1, sizeof *$r); if (!$r) return;
    $r->data = $f > 1 ? malloc(«@N ¡ @N - 1») : calloc(@N, 1); if (!$r->data) return; @next{to: $r->data; n: @N}`,
};
