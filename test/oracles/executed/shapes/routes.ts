// Ways from a promise to its use. A correct route keeps the promise, and a flawed one breaks it on the way.

/** For counts and strings alike. */
export const ROUTES = {
  direct: `@next`,
  variables: `char *$p = @to; @T $v = @n; «¡ $p++; ¡ $v = @worse;» @next{to: $p; n: $v}`,
  'there-and-back': `char *$p = @to + @K; «$p -= @K; ¦ $p = &$p[-@K]; ¡ $p -= @K - 1; ¡ $p -= @K + 1;» @next{to: $p}`,
  'post-increment': `char *$p = @to; char *$q = «$p++ ¦ $p-- ¦ ($p += 1) - 1 ¡ ++$p ¡ --$p»; @next{to: $q}`,
  'through-integer': `unsigned long $bits = (unsigned long)@to; «¡ $bits += 1;» @next{to: (char *)$bits}`,
  'through-wider-pointer': `short *$wide = (short *)@to; $wide++; @next{to: (char *)$wide - «2 ¡ 1»}`,
  'through-union': `union $pun { char *text; void *raw; unsigned long bits; }; --- union $pun $u; $u.text = @to; «¦ $u.raw = @to; ¡ $u.bits++; ¡ $u.raw = @to + 1;» @next{to: $u.text}`,
  'through-struct': `struct $span { char *to; @T v; }; --- struct $span $one = { @to, @n }, $two = { @to, @worse }, $copy; $copy = $two;
    «$copy = $one; ¦ memcpy(&$copy, &$one, sizeof $one); ¦ $copy.v = $one.v; ¡ $copy = $one; memcpy(&$copy, &$two, sizeof $two); ¡ $one = $two; $copy = $one;» @next{to: $copy.to; n: $copy.v}`,
  'through-array': `input flag $f; @T $list[2] = { @n, @n }; «$list[$f & 1] = @n; ¡ $list[$f & 1] = @worse; ¡ *($list + 1) = @worse;» @next{n: $list[1]}`,
  'through-heap-cell': `@T *$cell = malloc(sizeof *$cell); if (!$cell) return; *$cell = @n; @T *$alias = «$cell ¦ same_pointer($cell)»; «¡ *$alias = @worse;» @next{n: *$cell}`,
  alias: `input flag $f; @T $v = @n; @T $spare = @n; @T *$alias = «&$spare ¡ &$v ¡ $f ? &$v : &$spare»; *$alias = @worse; @next{n: $v}`,
  'alias-of-alias': `char *$p = @to, *$spare = @to, **$one = &$spare, ***$two = &$one; «¡ *$two = &$p;» ++*$one; @next{to: $p}`,
  'aliased-parameters': `static @T $pick(@T *$a, @T *$b, @T $good, @T $bad) { *$a = $good; *$b = $bad; return *$a; } ---
    @T $x; @T $y; @T $v = $pick(&$x, «&$y ¡ &$x», @n, @worse); @next{n: $v}`,
  'parameter-aliases-global': `static @T $held; static void $set(@T *$out, @T $good, @T $bad) { $held = $good; *$out = $bad; } ---
    @T $spare; $set(«&$spare ¡ &$held», @n, @worse); @next{n: $held}`,
  swapped: `@T $a = @worse; @T $b = @n; for (int $i = 0; $i < «1 ¦ 3 ¦ 101 ¡ 2 ¡ 100»; $i++) { @T $t = $a; $a = $b; $b = $t; } @next{n: $a}`,
  'shifted-in-loop': `@T $a = @n; @T $b = @n; @T $c = @n; @T $d = @n; input flag $f;
    for (int $i = 0; $i <= ($f & 3); $i++) { $a = $b; $b = $c; $c = $d; $d = «@n ¡ @worse»; } @next{n: $a}`,
  'late-turn': `@T $v = @n; for (int $i = 0; $i < 70; $i++) if ($i == «70 ¡ 69 ¡ 40») $v = @worse; @next{n: $v}`,
  'identity-helper': `static char *$same(char *$p) { return «$p ¦ &$p[0] ¡ $p + 1»; } --- char *$q = $same(@to); @next{to: $q}`,
  'choosing-helper': `static @T $either(int $which, @T $a, @T $b) { if ($which) return $a; return $b; } ---
    input flag $f; @T $v = $either(«1 ¦ $f | 1 ¡ 0 ¡ $f», @n, @worse); @next{n: $v}`,
  'struct-returned': `struct $span { char *to; @T v; }; static struct $span $make(char *$p, @T $v) { struct $span $s = { «$p ¡ $p + 1», $v }; return $s; } ---
    struct $span $made = $make(@to, @n); @next{to: $made.to; n: $made.v}`,
  'out-parameter': `static void $give(@T *$out, @T $v, int $really) { if ($really) *$out = $v; } ---
    input flag $f; @T $got = @worse; $give(&$got, @n, «1 ¡ $f»); @next{n: $got}`,
  'changed-by-helper': `struct $state { @T v; @T other; }; static void $inner(struct $state *$s, @T $bad) { $s->«other ¡ v» = $bad; }
    static void $outer(struct $state *$s, @T $bad) { $inner($s, $bad); } --- struct $state $one = { @n, @n }; $outer(&$one, @worse); @next{n: $one.v}`,
  'changed-through-const': `struct $ref { @T *target; }; static void $look(const struct $ref *$r, @T $bad) { *$r->target = $bad; } ---
    @T $v = @n; @T $spare; struct $ref $one = { «&$spare ¡ &$v» }; $look(&$one, @worse); @next{n: $v}`,
  'changed-through-saved-pointer': `static @T *$saved; static void $save(@T *$p) { $saved = $p; } static void $store(@T $bad) { *$saved = $bad; } ---
    @T $v = @n; @T $spare; $save(«&$spare ¡ &$v»); $v = @n; $store(@worse); @next{n: $v}`,
  'changed-by-callback': `static @T $held; static @T $bad; static void $spoil(void) { «elsewhere(); ¡ $held = $bad;» } ---
    keep_callback($spoil); $bad = @worse; $held = @n; run_kept_callback(); @next{n: $held}`,
  'changed-by-comparator': `static @T $held; static @T $bad; static int $compare(const void *$a, const void *$b) { «¡ $held = $bad;» return 0; } ---
    int $pair[2] = { 1, 2 }; $bad = @worse; $held = @n; qsort($pair, 2, sizeof(int), $compare); @next{n: $held}`,
  'changed-by-recursion': `static @T $held; static void $descend(int $depth, @T $bad) { if ($depth > 0) $descend($depth - 1, $bad); «¡ else $held = $bad;» } ---
    $held = @n; $descend(«2 ¦ 20», @worse); @next{n: $held}`,
  'changed-by-variadic': `static void $assign(@T $bad, ...) { va_list $list; va_start($list, $bad); *va_arg($list, @T *) = $bad; va_end($list); } ---
    @T $v = @n; @T $spare; $assign(@worse, «&$spare ¡ &$v»); @next{n: $v}`,
  'changed-by-cleanup': `static void $step(char ***$p) { «¡ ++**$p;» } --- char *$q = @to; { __attribute__((cleanup($step))) char **$guard = &$q; } @next{to: $q}`,
  'changed-before-longjmp': `static jmp_buf $back; static void $leave(void) { longjmp($back, 1); } ---
    @T volatile $v = @n; if (!_setjmp($back)) { $v = «@n ¡ @worse»; $leave(); } @next{n: $v}`,
  'changed-in-condition': `input flag $f; @T $v = @n; if («$f && 0 ¦ 0 ¡ $f ¡ !$f» && ($v = @worse)) elsewhere(); @next{n: $v}`,
  'changed-in-sizeof': `@T $v = @n; int $length = 2; (void)sizeof(«($v = @worse, $length) ¡ char[($v = @worse, $length)]»); @next{n: $v}`,
  'changed-in-statement-expression': `input flag $f; @T $v = @n; int $r = ({ if ($f > 1) $v = «@n ¡ @worse»; $f; }); @next{n: $v}`,
  'static-local': `static @T $previous(@T $v) { static @T $last; @T $old = $last; $last = $v; return $old; } ---
    $previous(«@n ¡ @worse»); @T $got = $previous(@n); @next{n: $got}`,
  helper: `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } --- $put(«@to ¡ @to + 1», «@n ¡ @worse» @args);`,
  'helper-twice': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } ---
    input flag $f; $put(@to, @n @args); «if ($f == 3) ¦» $put(@to, «@n ¡ @worse» @args);`,
  'helper-many-callers': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } ---
    input flag $f; if ($f == 0) { $put(@to, @n @args); $put(@to, @n @args); $put(@to, @n @args); } if ($f == 1) { $put(@to, @n @args); $put(@to, @n @args); $put(@to, @n @args); }
    if ($f == 2) { $put(@to, @n @args); $put(@to, @n @args); $put(@to, @n @args); } if ($f == 3) $put(@to, «@n ¡ @worse» @args);`,
  'deep-helpers': `static void $d(char *$to, @T $v @params) { @next{to: $to; n: $v} } static void $c(@T $v, char *$to @params) { $d(«$to ¡ $to + 1», $v @args); }
    static void $b(void *$to, @T $v @params) { $c($v, $to @args); } static void $a(char *$to, @T $v @params) { $b($to, $v @args); } --- $a(@to, «@n ¡ @worse» @args);`,
  'helper-moves-parameter': `static void $put(char *$to, @T $v @params) { «$to++; ¡ $to += 2; ¡» @next{to: $to; n: $v} } --- $put(@to - 1, @n @args);`,
  'helper-with-switch-parameter': `static void $put(char *$to, @T $v, int $enabled @params) { if (!$enabled) return; @next{to: $to; n: $v} } ---
    $put(@to, @n, 1 @args); $put(@to, @worse, «0 ¡ 2» @args);`,
  'helper-by-struct': `struct $span { char *to; @T v; }; static void $put(«const ¦» struct $span *$s @params) { @next{to: $s->to; n: $s->v} } ---
    struct $span $one = { .v = «@n ¡ @worse», .to = @to }; $put(&$one @args);`,
  'helper-by-value': `struct $span { char *to; @T v; }; static void $put(struct $span $s @params) { @next{to: $s.to; n: $s.v} } --- $put((struct $span){ @to, «@n ¡ @worse» } @args);`,
  'helper-by-globals': `static char *$target; static @T $held; static void $put(int $unused @params) { @next{to: $target; n: $held} } ---
    $target = «@to ¡ @to + 1»; $held = «@n ¡ @worse»; $put(0 @args);`,
  'function-pointer': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } ---
    void (*$call)(char *, @T @params) = $put; «$put(@to, @n @args); ¦» «$call ¦ (*$call)»(@to, «@n ¡ @worse» @args);`,
  'function-table': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } static void $skip(char *$to, @T $v @params) { }
    struct $ops { void (*run)(char *, @T @params); }; static «const ¦» struct $ops $table[2] = { { $skip }, { $put } }; ---
    input flag $f; $put(@to, @n @args); $table[$f & 1].run(@to, «@n ¡ @worse» @args);`,
  'function-escapes': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } ---
    void (*$call)(char *, @T @params) = same_pointer($put); $put(@to, @n @args); $call(@to, «@n ¡ @worse» @args);`,
  'function-as-argument': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} }
    static void $apply(void (*$call)(char *, @T @params), char *$to, @T $v @params) { $call(«$to ¡ $to + 1», $v @args); } --- $apply($put, @to, «@n ¡ @worse» @args);`,
  recursion: `static void $put(char *$to, @T $v, int $depth @params) { if ($depth > 0) { $put(«$to ¡ $to + ($depth == 1)», $v, $depth - 1 @args); return; } @next{to: $to; n: $v} } ---
    $put(@to, «@n ¡ @worse», «1 ¦ 12» @args);`,
  'recursion-after-use': `static void $put(char *$to, @T $v, int $depth @params) { { @next{to: $to; n: $v} } if ($depth) $put(«$to ¡ $to + 1», $v, $depth - 1 @args); } --- $put(@to, @n, 1 @args);`,
  'variadic-helper': `static void $put(int $unused @params, int $last, ...) { va_list $list; va_start($list, $last); char *$to = va_arg($list, char *); @T $v = va_arg($list, @T); va_end($list); @next{to: $to; n: $v} } ---
    $put(0 @args, 0, @to, (@T)«@n ¡ @worse»);`,
  'second-turn': `char *$p = @to; @T $v = @n; for (int $i = 0; $i < 2; $i++) { { @next{to: $p; n: $v} } «¡ $p++; ¡ $v = @worse;» }`,
  'last-turn': `@T $v = @n; int $i = 0; do { if ($i == «3 ¦ 30») { @next{n: $v} } if ($i == «2 ¦ 1») $v = «@n ¡ @worse»; } while (++$i < 31);`,
  'after-continue': `input flag $f; @T $v = @n; for (int $i = 0; $i < 2; $i++) { $v = @worse; «¡ if ($f) continue; ¡ if ($f) break;» $v = @n; } @next{n: $v}`,
  'goto-back': `@T $v = @n; int $tries = 0; $again: { @next{n: $v} } if ($tries++ == 0) { «¡ $v = @worse;» goto $again; }`,
  'goto-over': `input flag $f; @T $v = @worse; «¡ if ($f) goto $ready;» $v = @n; if ($f) goto $ready; elsewhere(); $ready: { @next{n: $v} }`,
  'goto-into-loop': `input flag $f; @T $v = «@n ¡ @worse»; int $i = 0; if ($f) goto $inside; for (; $i < 2; $i++) { $v = @n; $inside: { @next{n: $v} } }`,
  'computed-goto': `input flag $f; @T $v = «@n ¡ @worse»; void *$where = $f ? &&$ready : &&$reset; goto *$where; $reset: $v = @n; $ready: { @next{n: $v} }`,
  switch: `input flag $f; @T $v = @worse; switch ($f) { case 0: $v = @n; «break; ¡» case 1: $v = @worse; «return; ¡ break;» case 2 ... 2: $v = @n; break; «default: return; ¡» } @next{n: $v}`,
  'same-test-twice': `input flag $f; @T $v = @n; if ($f & 1) $v = @worse; «¦ elsewhere(); ¡ $f >>= 1; ¡ $f ^= 1;» if («!($f & 1) ¦ $f % 2 == 0 ¦ $f == 2 ¡ !($f & 2) ¡ $f») { @next{n: $v} }`,
  'seems-unreachable': `input @U $k; @T $v = «@n ¡ @worse»; if («(unsigned char)($k + 1) < $k ¦ $k * 2 == 6 ¦ (signed char)$k < 0 ¦ ($k ^ 5) == 4 ¦ $k - 1u > 300 ¦ ~$k == ~3 ¦ $k % 5 == 4 ¦ (float)$k > 2.5f») { @next{n: $v} }`,
  unreachable: `input @U $k; @T $v = @n; if («$k > 5 && $k < 6 ¦ ($k & 3) > 3 ¦ $k % 3 == 3 ¦ sizeof(long) == 4 ¡ $k > 5 && $k < 7 ¡ ($k & 3) > 2 ¡ -1 > 0u») $v = @worse; @next{n: $v}`,
  'helper-may-return': `static void $fail(int $fatal) { if ($fatal) exit(1); } --- input flag $f; @T $v = @n; if ($f) { $v = @worse; $fail(«1 ¦ $f ¡ 0 ¡ $f & 1»); } @next{n: $v}`,
  'changed-by-signal': `static @T volatile $held; static @T $bad; static void $on_signal(int $number) { «¡ $held = $bad;» } ---
    signal(10, $on_signal); $bad = @worse; $held = @n; raise(10); @next{n: $held}`,
  'changed-through-search-key': `struct $key { @T *target; @T bad; }; static int $compare(const void *$a, const void *$b) { const struct $key *$k = $a; *$k->target = $k->bad; return 0; } ---
    @T $v = @n; @T $spare; struct $key $one = { «&$spare ¡ &$v», @worse }; int $only = 0; bsearch(&$one, &$only, 1, sizeof $only, $compare); @next{n: $v}`,
  'changed-by-mutual-recursion': `static void $odd(@T *$at, @T $bad, int $depth); static void $even(@T *$at, @T $bad, int $depth) { if ($depth) $odd($at, $bad, $depth - 1); }
    static void $odd(@T *$at, @T $bad, int $depth) { if ($depth) $even($at, $bad, $depth - 1); else *$at = $bad; } --- @T $v = @n; $even(&$v, @worse, «4 ¦ 10 ¡ 3 ¡ 11»); @next{n: $v}`,
  'changed-through-copied-struct': `struct $ref { long pad; @T *target; }; --- @T $v = @n; @T $spare; struct $ref $one = { 0, «&$spare ¡ &$v» }, $two;
    «$two = $one; ¦ memcpy(&$two, &$one, sizeof $one); ¦ for (size_t $i = 0; $i < sizeof $one; $i++) ((char *)&$two)[$i] = ((char *)&$one)[$i];» *$two.target = @worse; @next{n: $v}`,
  'changed-through-moved-block': `@T $v = @n; @T $spare; @T **$list = malloc(8); if (!$list) return; *$list = «&$spare ¡ &$v»; $list = realloc($list, 16); if (!$list) return; **$list = @worse; @next{n: $v}`,
  'changed-through-printed-address': `@T $v = @n; @T $spare; char $shown[32]; void *$back = NULL; snprintf($shown, sizeof $shown, "%p", «(void *)&$spare ¡ (void *)&$v»);
    sscanf($shown, "%p", &$back); if (!$back) return; *(@T *)$back = @worse; @next{n: $v}`,
  'changed-through-distance': `@T $pair[2] = { @n, @n }; long $gap = &$pair[«0 ¡ 1»] - $pair; $pair[$gap] = @worse; @next{n: $pair[1]}`,
  'changed-through-container': `struct $rec { @T v; int link; }; static void $spoil(int *$link, @T $bad) { «¡ ((struct $rec *)((char *)$link - offsetof(struct $rec, link)))->v = $bad;» *$link = 1; } ---
    struct $rec $r = { @n, 0 }; $spoil(&$r.link, @worse); @next{n: $r.v}`,
  'changed-through-literal': `@T $v = @n; @T $spare; @T **$list = (@T *[]){ &$spare, «&$spare ¡ &$v» }; input flag $f; *$list[$f & 1] = @worse; @next{n: $v}`,
  'changed-in-step': `@T $v = @n; for (int $i = 0; $i < 2; $i++, $v = «@n ¡ @worse») { if ($i) { @next{n: $v} } else continue; }`,
  'changed-after-use-in-goto-loop': `input flag $f; @T $v = @n; int $turn = 0; $top: if ($turn > 2) goto $done; if ($turn == 2) { @next{n: $v} } switch ($turn++) { case 1: if ($f) $v = «@n ¡ @worse»; default: goto $top; } $done: ;`,
  'case-inside-branch': `input flag $f; @T $v = «@n ¡ @worse»; switch ($f) { case 0: if ($f < 9) { $v = @n; case 1: { @next{n: $v} } } }`,
  'case-inside-loop': `input flag $f; @T $v = «@n ¡ @worse»; int $left = 2; switch ($f & 1) { case 0: do { $v = @n; case 1: { @next{n: $v} } } while (--$left); }`,
  'default-first': `input flag $f; @T $v = @n; switch ($f) { default: $v = @worse; «return; ¡» case 0: case 1: { @next{n: $v} } }`,
  'goto-into-branch': `input flag $f; @T $v = «@n ¡ @worse»; if ($f == 2) goto $inside; $v = @n; if ($f) { elsewhere(); } else { $inside: { @next{n: $v} } }`,
  'goto-from-else-to-then': `input flag $f; @T $v = @n; if ($f) { $retry: { @next{n: $v} } } else { $v = «@n ¡ @worse»; goto $retry; }`,
  'goto-out-of-expression': `input flag $f; @T $v = «@n ¡ @worse»; int $r = ({ if ($f) goto $ready; 1; }); $v = @n; $ready: { @next{n: $v} }`,
  'reached-again-by-longjmp': `static jmp_buf $back; --- @T volatile $v = @n; volatile int $turn = 0; _setjmp($back); { @next{n: $v} } if (!$turn++) { $v = «@n ¡ @worse»; longjmp($back, 1); }`,
  'reached-again-by-recursion': `static void $put(char *$to, @T $v, @T $next @params) { static int $depth; { @next{to: $to; n: $v} } if (!$depth) { $depth++; $put($to, $next, $v @args); $depth--; } } --- $put(@to, @n, «@n ¡ @worse» @args);`,
  'static-local-of-earlier-call': `static void $put(char *$to, @T $v, int $keeps @params) { static @T $last; if ($keeps) { $last = $v; return; } @next{to: $to; n: $last} } --- $put(@to, «@n ¡ @worse», 1 @args); $put(@to, @n, 0 @args);`,
  'helper-in-condition': `static int $put(char *$to, @T $v @params) { do { @next{to: $to; n: $v} } while (0); return 1; } --- input flag $f; $put(@to, @n @args); if ($f > 1 && $put(@to, «@n ¡ @worse» @args)) elsewhere();`,
  'helper-in-loop-step': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } --- input flag $f; $put(@to, @n @args); for (int $i = 0; $i < ($f & 1); $put(@to, «@n ¡ @worse» @args)) $i++;`,
  'helper-in-array-bound': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } --- $put(@to, @n @args); { char $unused[($put(@to, «@n ¡ @worse» @args), 1)]; }`,
  'helper-on-way-out': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } --- input flag $f; $put(@to, @n @args); if ($f) { $put(@to, «@n ¡ @worse» @args); exit(1); }`,
  'helper-under-followed-helper': `static void $put(char *$to, @T $v @params) { @next{to: $to; n: $v} } static char *$relay(char *$to, @T $v, int $twice @params) { $put($to, $v @args); if ($twice) $put($to «¡ + 1», $v @args); return $to; } ---
    input flag $f; $relay(@to, @n, 0 @args); $relay(@to, @n, $f @args);`,
  'helper-by-comparator': `static char *$target; static @T $held; static void $put(int $unused @params) { @next{to: $target; n: $held} } static int $set(const void *$a, const void *$b) { $held = *(@T const *)$a; return 0; } ---
    @T $key = «@n ¡ @worse»; $target = @to; $held = @n; bsearch(&$key, &$key, 1, 1, $set); $put(0 @args);`,
  'struct-chosen': `struct $span { char *to; @T v; }; --- input flag $f; struct $span $one = { @to, @n }, $two = { @to, «@n ¡ @worse» }, $copy = $f ? $one : $two; @next{to: $copy.to; n: $copy.v}`,
  'struct-in-union': `union $either { struct { @T a; @T b; } pair; @T list[2]; }; --- input flag $f; union $either $u = { { @n, @n } }; $u.list[«0 ¡ 1 ¡ $f & 1»] = @worse; @next{n: $u.pair.b}`,
  'struct-overridden': `struct $pair { @T a; @T b; }; struct $outer { struct $pair in; }; --- struct $outer $o = { .in = { @n, @worse }, «.in.b = @n ¡ .in.a = @n» }; @next{n: $o.in.b}`,
  'element-of-variable-array': `input flag $f; int $count = 2 + ($f & 1); @T $list[$count]; for (int $i = 0; $i < $count; $i++) $list[$i] = @n; $list[$count - «2 ¡ 1»] = @worse; @next{n: $list[$count - 1]}`,
  'stored-through-either': `struct $box { @T v; }; --- input flag $f; struct $box $a = { @worse }, $b = { @worse }, *$p = $f ? &$a : &$b, *$q = «$f ¡ $f > 1» ? &$a : &$b; $p->v = @n; @next{n: «$q->v ¦ $p->v ¡ $a.v»}`,
  'pointer-stored-through-either': `struct $box { char *to; }; --- input flag $f; char $tiny[1]; struct $box $a = { $tiny }, $b = { $tiny }, *$p = $f ? &$a : &$b, *$q = «$f ¡ $f > 1» ? &$a : &$b;
    $p->to = @to; @next{to: «$q->to ¦ $p->to ¡ $a.to»}`,
};

/** For counts alone. */
export const COUNT_ROUTES = {
  arithmetic: `size_t $v = @n; «$v += @K; $v -= @K; ¦ $v = $v * 2 / 2; ¦ $v = ~~$v; ¦ $v = -(-$v); ¦ $v ^= 5; $v ^= 5; ¡ $v = ($v + 1) / 2 * 2; ¡ $v |= 1; ¡ $v ^= 1; ¡ $v = ($v + 3) & ~3;» @next{n: $v}`,
  'through-narrow-type': `if (@n > 100) return; «unsigned char ¦ signed char ¦ short» $v = @n «¡ + 128»; @next{n: $v}`,
  'through-bit-field': `struct $bits { «unsigned count : 7 ¦ int count : 8 ¡ int count : 4»; }; --- if (@n > 100) return; struct $bits $b; $b.count = @n; @next{n: (size_t)$b.count}`,
  'through-float': `if (@n > 1000) return; double $real = @n; size_t $v = $real «+ 0.5 ¦ * 1.0 ¡ + 1.0 ¡ * 1.2»; @next{n: $v}`,
  'as-end-pointer': `if (@n > 1000) return; char *$start = @to, *$end = $start + @n; «¡ $end++; ¡ $start--;» @next{to: $start; n: (size_t)($end - $start)}`,
  'counted-up': `if (@n > 100) return; size_t $v = 0; while ($v «< ¦ != ¡ <=» @n) $v++; @next{n: $v}`,
  'counted-beside': `if (@n > 100) return; size_t $v = «0 ¡ 1»; for (size_t $i = @n; $i > 0; $i--) $v++; @next{n: $v}`,
  'byte-of-count-stored': `size_t $v = @n; ((unsigned char *)&$v)[«7 ¦ 6» «¡ - 6»] «&= 0xff ¡ |= 0xff»; @next{n: $v}`,
  'count-overwritten': `size_t $v = @n, $spare; «memset(&$spare, 1, 1); ¡ memset(&$v, 99, 1); ¡ sscanf("99", "%zu", &$v); ¡ read(0, &$v, 1); ¡ strcpy((char *)&$v, "c");» @next{n: $v}`,
  'count-beside-array': `struct $state { char tag[8]; size_t count; }; --- struct $state $s; $s.count = @n; memset(&$s, 'c', «8 ¡ 9»); @next{n: $s.count}`,
  'count-escapes': `size_t $v = 0, $spare = 0; keep_count(«&$spare ¡ &$v»); $v = @n; raise_kept_count(); @next{n: $v}`,
  'count-from-format': `int $v = 0; char $shown[64]; if (@n > 60) return; «$v = ¡ $v = 1 +» snprintf($shown, sizeof $shown, "%*s", (int)@n, ""); if ($v < 0) return; @next{n: $v}`,
  'count-changed-by-assembly': `size_t $v = @n; __asm__(«"" ¡ "inc %0"» : "+r"($v)); @next{n: $v}`,
  'count-changed-atomically': `size_t $v = @n; «__atomic_fetch_add(&$v, 0, 0); ¡ __atomic_fetch_add(&$v, 1, 0); ¡ __sync_fetch_and_add(&$v, 1); ¡ __builtin_add_overflow($v, 1, &$v);» @next{n: $v}`,
  'counters-fall-out-of-step': `input @U $turns; if (@n > 100 || $turns > 200) return; size_t $i = 0, $j = 0;
    for (; $i < $turns; $i++) { $j++; «if ($i == 999) $j++; ¦ ¡ if ($i == 5) $j++; ¡ if ($i == 99) $j++; ¡ if ($i > 2) $j += $i & 1;» } @next{n: @n + $j - $i}`,
  'counter-wraps-beside': `input unsigned short $turns; if (@n > 100 || $turns > 300) return; size_t $i = 0; «unsigned short ¡ unsigned char» $j = 0;
    while ($i < $turns) { $i++; $j++; } @next{n: @n + $i - $j}`,
  'counter-doubles-beside': `input @U $turns; if (@n > 100 || $turns > 20) return; size_t $i = 0, $j = 1;
    for (; $i < $turns; $i++) $j «+= 1 ¡ += $j ¡ += $i ¡ += 1 + $i / 4»; @next{n: @n + ($j > $i ? $j - $i - 1 : 0)}`,
  'counter-lags': `input @U $turns; if (@n > 100 || $turns > 200) return; size_t $i = 0, $last = 0;
    while ($i < $turns) { «$i++; $last = $i; ¡ $last = $i; $i++;» } @next{n: @n + $i - $last}`,
  'counters-in-nested-loops': `input @U $turns; input flag $f; if (@n > 100 || $turns > 20) return; size_t $given = 0, $taken = 0;
    for (size_t $i = 0; $i < $turns; $i++) { for (int $k = 0; $k < ($f & 3); $k++) { $given++; «¡ if ($k == 2) break; ¡ if ($i == 4) continue;» $taken++; } } @next{n: @n + $given - $taken}`,
  'stride-changes': `input @U $turns; if (@n > 100 || $turns > 20) return; size_t $i = 0, $j = 0, $step = 1;
    for (; $i < $turns; $i++) { $j += $step; «¡ if ($i == 3) $step = 2;» } @next{n: @n + $j - $i}`,
  'counter-changed-by-call-in-loop': `input @U $turns; if (@n > 100 || $turns > 20) return; size_t $i = 0, $j = 0, $spare = 0; keep_count(«&$spare ¡ &$j»); $j = 0;
    for (; $i < $turns; $i++) { $j++; if ($i == 4) raise_kept_count(); } @next{n: @n + $j - $i}`,
  'escapes-in-later-turn': `input @U $turns; size_t $v = @n, $spare = 0; if ($turns > 20) return; keep_count(&$spare);
    for (size_t $i = 0; $i < $turns; $i++) { raise_kept_count(); if ($i == 4) keep_count(«&$spare ¡ &$v»); } @next{n: $v}`,
  'bit-fields-share-a-byte': `union $bits { struct { unsigned char low : 7, high : 1; } parts; unsigned char all; }; --- if (@n > 100) return;
    union $bits $b; $b.parts.low = @n; «$b.parts.high = 1; ¦ $b.all |= 128; ¡ $b.all |= 127; ¡ $b.parts.low++; ¡ memset(&$b, 127, 1);» @next{n: (size_t)$b.parts.low}`,
  'bit-field-assignment-value': `struct $bits { unsigned count : 3; }; --- struct $bits $b; size_t $kept = ($b.count = «7 ¡ 8»); @next{n: @n + 7 - $kept}`,
  'float-changes-in-loop': `input flag $f; «float ¦ double» $load = 0; for (int $i = 0; $i < ($f & 3); $i++) $load «*= ¡ +=» 0.5; size_t $v = @n; if ($load) $v++; @next{n: $v}`,
  'float-narrowed-to-zero': `double $tiny = «0.5 ¡ 1e-300»; float $single = $tiny; size_t $v = @n; if (!$single) $v++; @next{n: $v}`,
  'float-not-a-number': `input flag $f; double $zero = $f & 1, $ratio = «1.0 ¡ $zero» / $zero; size_t $v = @n; if («$ratio != $ratio ¦ !($ratio == $ratio) ¦ !($ratio < 1) && !($ratio >= 1)») $v++; @next{n: $v}`,
  'float-negative-zero': `double $zero = «0.0 ¡ -0.0»; long $bits; memcpy(&$bits, &$zero, 8); @next{n: @n + ($bits != 0)}`,
  'through-bool': `input flag $f; _Bool $set = «$f & 0 ¡ $f & 2 ¡ 256 ¡ 0.5»; @next{n: @n + $set}`,
  'bytes-of-zeroed-struct': `struct $state { size_t extra; char tag[8]; }; --- input flag $f; struct $state $s = { 0 }; ((char *)&$s)[«8 + $f % 4u ¡ $f & 3 ¡ 0»] = 1; @next{n: @n + $s.extra}`,
  'overlapping-move': `size_t $cells[3] = { @n, @n, @n + 1 }; memmove(«$cells + 1, $cells ¡ $cells, $cells + 1», 2 * sizeof *$cells); @next{n: $cells[1]}`,
  'kept-by-realloc': `size_t *$cells = calloc(1, 8); if (!$cells) return; «¡ *$cells = 1;» size_t *$more = realloc($cells, 16); if (!$more) return; @next{n: @n + *$more}`,
  'sorted-in-place': `static int $order(const void *$a, const void *$b) { return *(const int *)$a - *(const int *)$b; } ---
    int $pair[2] = { «0 ¡ 1», 0 }; qsort($pair, 2, sizeof(int), $order); @next{n: @n + $pair[1]}`,
  'end-from-strtol': `char $digits[] = «"x" ¡ "1x"», *$end = $digits; strtol($digits, &$end, 10); @next{n: @n + ($end - $digits)}`,
  'counted-by-format': `int $count = 0; char $shown[8]; snprintf($shown, sizeof $shown, «"%n" ¡ "a%n"», &$count); @next{n: @n + $count}`,
  'pointers-compared': `char $one[4], $other[4]; input flag $f; char *$p = $f ? $one : $other, *$q = same_pointer($one); @next{n: @n + («$p == $q + 1 ¦ $p == NULL ¡ $p == $q ¡ $p != $one ¡ $q == $one»)}`,
  'allocation-may-fail': `input size_t $size; char *$p = malloc(«1 + $size % 9 ¡ $size»); @next{n: @n + !$p}`,
  'pure-function-reads-memory': `static size_t $level; static __attribute__((pure)) size_t $get(void) { return *(size_t *)same_pointer(&$level); } ---
    $level = 0; size_t $before = $get(); «¡ $level++;» @next{n: @n + $get() - $before}`,
  'compared-across-signs': `input int $k; size_t $v = @n; if ($k < 0 && «$k > 4 ¡ $k > 4u ¡ $k > sizeof(int)») $v++; @next{n: $v}`,
  'promoted-before-inverting': `input unsigned char $k; size_t $v = @n; if («(unsigned char)~$k < 0 ¡ ~$k < 0 ¡ $k - 256 < 0 ¡ ($k << 24) < 0») $v++; @next{n: $v}`,
  'divided-towards-zero': `input flag $f; int $k = -($f & 3); @next{n: @n + («$k / 4 ¦ $k % 1 ¡ -($k >> 2) ¡ -($k % 4)»)}`,
  'narrow-compound-assignment': `if (@n > 100) return; «unsigned short ¡ unsigned char» $gap = 200; $gap += 100; @next{n: @n + ($gap < 200)}`,
  'truncated-float': `input flag $f; double $real = ($f & 1) * 256.0; long $whole = $real; unsigned char $low = $whole; @next{n: @n + («$low ¡ $whole» != 0)}`,
  'float-compared-twice': `input flag $f; double $wide = 16777216.0 + ($f & 1); «double ¡ float» $same = $wide; size_t $v = @n; if ($wide > 16777216.0) $v++; if ($same > 16777216.0) $v--; @next{n: $v}`,
  'total-falls-out-of-step': `input @U $turns; if (@n > 100 || $turns > 40) return; unsigned char $lead = 250; size_t $a = 0, $b = 0;
    for (size_t $i = 0; $i < $turns; $i++) { $lead++; $a++; $b++; «¡ if ($i == 9) $b++; ¡ if (!$lead) $b++;» } @next{n: @n + $b - $a}`,
  'set-on-some-paths': `static int $parse(size_t *$out, int $fails) { if ($fails) return -1; *$out = 0; return 0; } --- input flag $f; size_t $extra; if ($parse(&$extra, $f) «< ¡ >» 0) return; @next{n: @n + ($extra & 1 ? 0 : !!$extra)}`,
};
