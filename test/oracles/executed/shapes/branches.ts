// Ways to act on a guard's test.

export const BRANCHES = {
  nested: `if (@ok) { @next }`,
  'early-return': `if (!@ok) «return; ¡ elsewhere();» @next`,
  else: `if (!@ok) { elsewhere(); } «else ¡» { @next }`,
  exit: `if (!@ok) «exit(1) ¦ abort()»; @next`,
  'fatal-helper': `static void $die(int $status) { «¡ if ($status)» exit($status); } --- if (!@ok) $die(0); @next`,
  'asserting-helper': `static void $require(int $holds) { if (!$holds) «abort() ¡ elsewhere()»; } --- $require(@ok); @next`,
  assertion: `«@ok ? (void)0 : abort(); ¦ (void)(@ok || (abort(), 0)); ¡ (void)(@ok || (elsewhere(), 0));» @next`,
  goto: `if (!@ok) goto $out; { @next } $out: ;`,
  break: `do { if (!@ok) break; @next } while (0);`,
  flag: `«int ¦ _Bool ¦ char» $fits = @ok; «¦ elsewhere(); ¡ $fits |= 1;» if ($fits) { @next }`,
  'error-code': `input flag $f; int $error = 0; if (!@ok) $error = -1; if ($f) $error = «-2 ¡ 0»; if ($error «== 0 ¦ >= 0») { @next }`,
  expected: `if (__builtin_expect(!@ok, 0)) return; @next`,
  'with-other-test': `input flag $f; if («@ok && $f ¦ $f && @ok ¦ !(!@ok || $f) ¦ @ok & !$f ¡ @ok || $f ¡ $f ? @ok : 1 ¡ @ok == !$f») { @next }`,
  switch: `switch (@ok) { case 0: «break; ¡» default: { @next } }`,
};
