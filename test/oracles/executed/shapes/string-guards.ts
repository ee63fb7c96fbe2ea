// From the room to a string that fits it.

import { LONG_WAY } from './summarised.js';

export const STRING_GUARDS = {
  length: `input text $s; @next{s: $s; ok: «strlen($s) < @n ¦ strlen($s) + 1 <= @n ¦ strlen($s) <= @n - 1 ¡ strlen($s) <= @n ¡ strlen($s) > 0 ¡ strlen($s + 0) - 1 < @n»}`,
  'length-in-variable': `input text $s; «size_t ¡ unsigned char ¡ signed char» $len = strlen($s); @next{s: $s; ok: $len < «(long)@n ¦ 8»}`,
  'bounded-length': `input text $s; @next{s: $s; ok: «strnlen($s, @n) < @n ¦ strnlen($s, 8) != 8 ¡ strnlen($s, @n) <= @n ¡ strnlen($s, 7) < @n»}`,
  'terminator-found': `input text $s; @next{s: $s; ok: memchr($s, «0 ¡ 'a'», «8 ¡ 34») != NULL}`,
  'span-as-length': `input text $s; input colon; @next{s: $s; ok: «strlen($s) ¡ strcspn($s, ":") ¡ strspn($s, "a")» < @n}`,
  'other-string': `input text $s; input text $t; @next{s: $s; ok: «strlen($s) <= strlen($t) && ¦ strcmp($s, $t) == 0 && ¡ strncmp($s, $t, 2) == 0 && ¡» strlen($t) < @n}`,
  'equal-to-literal': `input text $s; @next{s: $s; ok: «!strcmp($s, "aaa") ¦ !strncmp($s, "aaa", 4) ¡ !strncmp($s, "aaa", 3) ¡ strcmp($s, "aaa") != 0 ¡ strstr($s, "aaa") != NULL»}`,
  'early-terminator': `input text $s; @next{s: $s; ok: «!$s[0] || !$s[1] ¡ !$s[0] || $s[1]»}`,
  predicate: `static int $is_short(const char *$text, size_t $room) { return «$text && ¡ $text ||» strlen($text) «< ¡ <=» $room; } --- input text $s; @next{s: $s; ok: $is_short($s, @n) != 0}`,
  'own-strlen': `static size_t $measure(const char *$text) { size_t $i = 0; while ($text[$i] «¡ && $text[$i] != ':' ¡ && $i < 5») $i++; return $i; } ---
    input text $s; input colon; @next{s: $s; ok: $measure($s) «< ¡ <=» @n}`,
  'unwritten-and-escaped': `static void $note(int $count, ...) { elsewhere(); } --- char $copy[8]; «$copy[0] = 0; ¡»
    «$note(1, $copy); ¦ unsigned long $bits = (unsigned long)$copy; elsewhere(); ¦ __asm__ volatile("" : : "r"($copy));» @next{s: $copy}`,
  'printed-by-either-format': `input flag $f; char $shown[40]; sprintf($shown, $f ? "%d" : «"<%d>" ¡ "%39d"», $f & 3); @next{s: $shown}`,
  'pointer-moves': `input text $s; if (!*$s) return; const char *$rest = $s + 1; if (strlen($rest) >= @n) return; «if (*$rest) $rest++; ¦ ¡ $rest--; ¡ $rest = $s;» @next{s: $rest}`,
  'after-colon': `input text $s; input colon; const char *$found = strchr($s, ':'); if (!$found) return; @next{s: «$found + 1 ¡ $found ¡ $s»; ok: strlen($found) <= @n}`,
  literal: `input flag $f; @next{s: $f ? "abc" : «@text(7) ¦ "ab\\0cdefghijklmnopqrstuvwxyzabcdefghijk" ¡ @text(N)»}`,
  'table-of-literals': `static const char *«const ¦» $names[] = { "one", «@text(7) ¡ @text(N)», "three" }; --- input @U $i; @next{s: $names[$i % 3]}`,
  'table-changed': `static const char *$names[] = { "one", "two" }; static void $retitle(int $i) { $names[$i & 1] = «"seven" ¡ @text(N)»; } --- input flag $i; $retitle($i); @next{s: $names[1]}`,
  'rows-of-text': `static const char $names[3][«8 ¡ 7»] = { @text(7), @text(7), "abc" }; --- input flag $i; @next{s: $names[$i & 1]}`,
  'returned-literal': `static const char *$name_of(int $kind) { switch ($kind) { case 0: return "zero"; case 2: return «"two" ¡ @text(N)»; } return "other"; } ---
    input flag $f; const char *$name = $name_of($f); @next{s: $name}`,
  'returned-static': `static const char *$show(const char *$text) { static char $shown[«8 ¡ 40»]; snprintf($shown, sizeof $shown, "%s", $text); return $shown; } ---
    input text $s; const char *$name = $show($s); @next{s: $name}`,
  'static-overwritten': `static char $shown[40]; static const char *$show(const char *$text) { snprintf($shown, sizeof $shown, "%s", $text); return $shown; } ---
    input text $s; const char *$name = $show("abc"); $show(«"abcd" ¡ $s»); @next{s: $name}`,
  'global-text': `static char $name[40] = «"abc" ¡ @text(N)»; static void $retitle(void) { «$name[1] = 'x'; ¦ strcpy($name, "other"); ¡ strcpy($name, @text(N)); ¡ memset($name, 'x', 39);» } ---
    input flag $f; if ($f) $retitle(); @next{s: $name}`,
  truncated: `input text $s; char $copy[40]; strncpy($copy, $s, sizeof $copy); $copy[39] = 0; «$copy[7] = 0; ¦ if (@n < 40) $copy[@n - 1] = 0; ¡ if (@n < 40) $copy[@n] = 0; ¡ $copy[7] = *$s;» @next{s: $copy}`,
  'truncated-by-format': `input text $s; char $copy[40]; «snprintf($copy, 8, "%s", $s); ¦ sprintf($copy, "%.7s", $s); ¦ strlcpy($copy, $s, 8); ¡ snprintf($copy, 40, "%7s", $s); ¡ sprintf($copy, "%.33s", $s);» @next{s: $copy}`,
  'left-open': `input text $s; char $copy[8]; «strncpy($copy, $s, 8); ¦ memcpy($copy, payload, 8); ¦ memset($copy, 'x', 8); ¦ if (read(0, $copy, 8) < 8) return; ¦ for (int $i = 0; $i < 8; $i++) $copy[$i] = 'x';»
    «$copy[7] = 0; ¡» @next{s: $copy}`,
  'left-open-in-zeroes': `input text $s; char $copy[8] = «"" ¦ {0}»; «strncpy($copy, $s, ¦ memcpy($copy, payload, ¦ read(0, $copy,» «7 ¡ 8»); @next{s: $copy}`,
  'left-open-by-helper': `static void $load(char *$into, const char *$from) { strncpy($into, $from, 8); «$into[7] = 0; ¡» } --- input text $s; char $copy[8]; $load($copy, $s); @next{s: $copy}`,
  'left-open-for-helper': `static void $use(char *$to, char (*$text)[8] @params) { @next{to: $to; s: *$text} } --- input text $s; char $copy[8] = ""; strncpy($copy, $s, «7 ¡ 8»); $use(@to, &$copy @args);`,
  'left-open-in-global': `static char $name[8]; static void $set(const char *$from) { strncpy($name, $from, «7 ¡ 8»); } static void $use(char *$to @params) { @next{to: $to; s: $name} } ---
    input text $s; $set($s); «elsewhere(); ¦» $use(@to @args);`,
  'left-open-in-member': `struct $rec { char tag[8]; char rest[40]; }; --- input text $s; struct $rec $r = { "", @text(30) }; strncpy($r.tag, $s, «7 ¡ 8»); «elsewhere(); ¦» @next{s: $r.tag}`,
  'left-open-then-copied': `struct $rec { char tag[8]; }; --- input text $s; struct $rec $one = { "" }, $two; strncpy($one.tag, $s, «7 ¡ 8»); «$two = $one; ¦ memcpy(&$two, &$one, 8); ¦ memcpy($two.tag, $one.tag, 8);» @next{s: $two.tag}`,
  'left-open-by-initialiser': `«const ¦ static const ¦» char $tag[8] = «@text(7) ¡ @text(8) ¡ { 1, 2, 3, 4, 5, 6, 7, 8 }»; @next{s: $tag}`,
  'left-open-on-heap': `input text $s; char *$copy = «calloc(8, 1) ¡ malloc(8)»; if (!$copy) return; memcpy($copy, payload, «7 ¡ 8»); @next{s: $copy}`,
  'terminator-overwritten': `input flag $i; char $word[40] = "abc\\0" @text(30); «$word[$i & 1] = 'x'; ¦ $word[4] = 'x'; ¡ $word[$i & 3] = 'x'; ¡ $word[strlen($word)] = '/'; ¡ $word[3]++; ¡ *(int *)$word = -1; ¡ memset($word, 'x', 4);» @next{s: $word}`,
  'terminator-restored': `input text $s; input colon; char $line[40]; snprintf($line, sizeof $line, "%s", $s); char *$found = strchr($line, ':'); if (!$found) return; *$found = 0;
    if (strlen($line) >= @n) return; «¡ *$found = ':';» @next{s: $line}`,
  'behind-terminator': `char $words[40] = "ab\\0" «"cd" ¡ @text(30)»; @next{s: «$words + 3 ¦ $words + strlen($words) + 1»}`,
  'grows-after-test': `input text $s; char $line[48]; snprintf($line, 40, "%s", $s); char *$alias = «$line ¦ same_pointer($line)»; if (strlen($line) >= @n) return;
    «elsewhere(); ¦ $alias[0] = 0; ¡ strcat($alias, "!"); ¡ append_mark($alias); ¡ sprintf($alias + strlen($alias), "%d", 1);» @next{s: $line}`,
  'grows-in-helper': `static char $line[48]; static void $decorate(void) { «elsewhere(); ¡ strcat($line, "!");» } --- input text $s; snprintf($line, 40, "%s", $s);
    keep_callback($decorate); if (strlen($line) >= @n) return; «$decorate(); ¦ run_kept_callback();» @next{s: $line}`,
  'stale-length': `input text $s; char $line[40] = "abc"; size_t $len = strlen($line); snprintf($line, sizeof $line, "%s", $s); «$len = strlen($line); ¡» @next{s: $line; ok: $len < @n}`,
  joined: `input text $s; input text $t; char $line[64]; if (strlen($s) > 30 || strlen($t) > 30) return; «sprintf($line, "%s/%s", $s, $t); ¦ strcpy($line, $s); strcat($line, "/"); strcat($line, $t);»
    @next{s: $line; ok: strlen($s) + strlen($t) + «2 ¡ 1» <= @n}`,
  number: `input int $value; char $digits[16]; sprintf($digits, «"%d" ¦ "%i"», «$value % 1000000 ¦ (short)$value ¡ $value»); @next{s: $digits}`,
  'line-read': `input stream; char $line[40]; if (!fgets($line, «8 ¡ sizeof $line», stdin)) return; «$line[strcspn($line, "\\n")] = 0; ¦» @next{s: $line}`,
  'line-not-read': `input stream; char $line[40] = «"" ¡ @text(N)»; «fgets($line, 8, stdin); ¦ scanf("%7s", $line);» @next{s: $line}`,
  'bytes-read': `input stream; char $line[40]; ssize_t $got = read(0, $line, «7 ¡ 39»); if ($got < 0) return; $line[$got] = 0; @next{s: $line}`,
  'word-scanned': `input text $s; char $word[40]; if (sscanf($s, «"%7s" ¦ "%7[a-z]" ¡ "%39s" ¡ "%33[^:]"», $word) != 1) return; @next{s: $word}`,
  token: `input text $s; input colon; char $line[«8 ¡ 40»], *$rest = $line; snprintf($line, sizeof $line, "%s", $s); char *$token = «strtok($line, ":") ¦ strsep(&$rest, ":")»; if (!$token) return; @next{s: $token}`,
  duplicate: `input text $s; char *$copy = «strndup($s, @n - 1) ¦ strndup($s, 7) ¡ strndup($s, @n) ¡ strdup($s)»; if (!$copy) return; @next{s: $copy}`,
  filled: `input @U $len; char $rule[40]; if ($len > 39) return; memset($rule, '-', $len); $rule[$len] = 0; @next{s: $rule; ok: $len «< ¡ <=» @n}`,
  'built-in-loop': `input flag $f; char $rule[64] = ""; for (int $i = 0; $i < «3 ¦ ($f & 3) ¡ 20 ¡ ($f & 3) * 7»; $i++) strcat($rule, "ab"); @next{s: $rule}`,
  'behind-prefix': `input text $s; memcpy(@to, "id=", 3); @next{to: @to + 3; s: $s; ok: «strlen($s) + 3 < @n ¦ strlen($s) < @n - 3 ¡ strlen($s) + 3 <= @n ¡ strlen($s) < @n»}`,
  'behind-string': `input text $s; input text $t; if (strlen($t) >= @n) return; strcpy(@to, $t); char *$end = «@to + strlen(@to) ¦ strchr(@to, 0) ¦ @to + strlen($t)»;
    @next{to: $end; s: $s; ok: strlen($s) «+ strlen($t) < ¡ + strlen($t) <= ¡ <» @n}`,
  'grows-in-later-turn': `input @U $turns; char $line[64] = "ab"; if ($turns > 20) return; for (size_t $i = 0; $i < $turns; $i++) if ($i == 5) strcat($line, «"c" ¡ @text(N)»); @next{s: $line}`,
  'counter-beside-string': `input @U $turns; char $line[99] = ""; size_t $used = 0; if ($turns > 30) return;
    for (size_t $i = 0; $i < $turns; $i++) { strcat($line, «"a" ¡ $i == 4 ? "ab" : "a"»); $used++; } @next{s: $line; ok: $used < @n}`,
  'characters-stored-in-loop': `input @U $len; char $line[48] = ""; size_t $i; if ($len > 40) return; for ($i = 0; $i < $len; $i++) $line[$i] = 'x'; @next{s: $line; ok: $i «< ¡ <=» @n}`,
  'filtered-in-loop': `input text $s; input colon; char $line[48]; size_t $kept = 0, $seen = 0; for (const char *$c = $s; *$c && $seen < 40; $c++, $seen++) if (*$c != ':') $line[$kept++] = *$c; $line[$kept] = 0;
    @next{s: $line; ok: «$kept < ¦ $seen < ¡ $seen - $kept < ¡ $kept <=» @n}`,
  'terminator-moved': `char $line[48] = "abc\\0" @text(30); memmove($line, $line + «1 ¡ 4», 4); @next{s: $line}`,
  'terminator-of-one-branch': `input flag $f; char $line[48] = @text(40); if ($f & 1) $line[3] = 0; «else ¡ else if ($f)» $line[7] = 0; @next{s: $line}`,
  'terminator-through-either': `input flag $f; char $one[48] = @text(40), $other[48] = @text(40); char *$p = $f ? $one : $other; $p[7] = 0; @next{s: «$p ¡ $one»}`,
  'terminator-is-variable': `input flag $f; char $line[48] = @text(40); $line[7] = «$f & 0 ¦ 256 ¡ $f ¡ $f & 1»; @next{s: $line}`,
  'padding-overwritten': `char $line[48]; strncpy($line, "ab", 40); $line[40] = 0; memset($line, 'x', «7 ¡ 40»); @next{s: $line}`,
  'open-after-branch': `input flag $f; char $copy[8] = "ab"; if ($f) memcpy($copy, payload, «2 ¡ 8»); «elsewhere(); ¦» @next{s: $copy}`,
  'open-in-later-turn': `input @U $turns; char $copy[8] = ""; if ($turns > 20) return; for (size_t $i = 0; $i < $turns; $i++) if ($i < «7 ¡ 8») $copy[$i] = 'x'; @next{s: $copy}`,
  'open-after-early-zero-is-lost': `char $copy[8]; memset($copy, 'x', 8); $copy[3] = 0; $copy[«2 ¡ 3»] = 'y'; @next{s: $copy}`,
  'open-behind-a-string': `char $copy[8]; memset($copy, 'x', 8); $copy[«7 ¡ 1»] = 0; @next{s: $copy + 2}`,
  'open-through-alias': `char $copy[8] = ""; char *$alias = same_pointer($copy); memset(«$alias ¦ $copy», 'x', «7 ¡ 8»); @next{s: $copy}`,
  'open-by-wide-store': `union $word { long number; char text[8]; }; --- union $word $w; $w.number = «0x4141 ¡ 0x4141414141414141 ¡ -1»; @next{s: $w.text}`,
  'open-by-scan': `input text $s; char $copy[8] = ""; sscanf($s, «"%7c" ¡ "%8c"», $copy); @next{s: $copy}`,
  'never-written': `char $copy[8]; «$copy[0] = 0; ¡» @next{s: $copy}`,
  'written-on-success-only': `input text $s; char $copy[8]; «if (sscanf($s, "%7s", $copy) != 1) return; ¡ sscanf($s, "%7s", $copy);» @next{s: $copy}`,
  'cut-by-tokeniser': `input text $s; input colon; char $line[48]; snprintf($line, 40, "%s", $s); size_t $whole = strlen($line); strtok($line, ":");
    @next{s: $s; ok: strlen($s) < 39 && «$whole ¡ strlen($line)» < @n}`,
  'argument-of-other-alias': `static size_t $cut(char *$text, const char *$same) { size_t $before = strlen($same); $text[0] = 0; return $before - strlen($same); } ---
    char $one[40] = "ab", $other[40] = "ab"; @next{s: $cut($one, «$other ¡ same_pointer($one)») ? @text(40) : "ab"}`,
  'written-on-one-branch': `input flag $f; char $copy[8]; if ($f & 1) strcpy($copy, "ab"); «else $copy[0] = 0; ¦ else return; ¡» @next{s: $copy}`,
  'written-in-no-turn': `input flag $f; char $copy[8]; for (int $i = 0; $i «<= ¡ <» ($f & 3); $i++) strcpy($copy, "ab"); @next{s: $copy}`,
  'written-with-no-limit': `input text $s; input flag $f; char $copy[8]; snprintf($copy, $f & 1 ? 8 : «1 ¡ 0», "%s", $s); @next{s: $copy}`,
  'written-by-helper-on-success': `static int $load(char *$into, int $fails) { if ($fails) return -1; strcpy($into, "ab"); return 0; } ---
    input flag $f; char $copy[8]; «if ($load($copy, $f)) return; ¡ $load($copy, $f);» @next{s: $copy}`,
  'folder-not-found': `input stream; char $copy[8]; «if (!getcwd($copy, 8)) return; ¡ getcwd($copy, 8);» @next{s: $copy}`,
  'line-not-read-into-new-array': `input stream; char $copy[8]; «if (!fgets($copy, 8, stdin)) return; ¡ fgets($copy, 8, stdin);» @next{s: $copy}`,
  'never-written-on-heap': `static char *$get(size_t $size) { char *$p = «calloc($size, 1) ¡ malloc($size)»; if (!$p) abort(); return $p; } --- char *$copy = $get(8); @next{s: $copy}`,
  'never-written-then-copied': `struct $rec { char tag[8]; }; --- struct $rec $one, $two; «$one.tag[0] = 0; ¡» «$two = $one; ¦ memcpy(&$two, &$one, 8);» @next{s: $two.tag}`,
  'never-written-in-later-turn': `for (int $i = 0; $i < 2; $i++) { «static ¡» char $copy[8]; if (!$i) strcpy($copy, "ab"); else { @next{s: $copy} } }`,
  'open-after-realloc': `char *$copy = calloc(8, 1); if (!$copy) return; memset($copy, 'x', «7 ¡ 8»); $copy = realloc($copy, 8); if (!$copy) return; @next{s: $copy}`,
  'open-after-shrinking': `char *$copy = malloc(16); if (!$copy) return; strcpy($copy, «@text(7) ¡ @text(12)»); $copy = realloc($copy, 8); if (!$copy) return; @next{s: $copy}`,
  'open-behind-the-zero': `input flag $f; char $copy[8]; memset($copy, 'x', 8); $copy[«4 + ¡» ($f & 3)] = 0; «elsewhere(); ¦» @next{s: $copy + 4}`,
  'open-before-number': `struct $rec { char tag[4]; int count; }; --- input text $s; struct $rec $r = { "", 0 }; strncpy($r.tag, $s, «3 ¡ 4»); $r.count = -1; @next{s: $r.tag}`,
  'open-before-longjmp': `static jmp_buf $back; --- input text $s; char $copy[8] = ""; if (!_setjmp($back)) { strncpy($copy, $s, «7 ¡ 8»); longjmp($back, 1); } @next{s: $copy}`,
  'open-in-other-row': `input flag $f; char $rows[2][4] = { "", "" }; memset($rows[1], 'x', «3 ¡ 4»); strcpy($rows[$f & 0], "a"); same_pointer($rows); @next{s: $rows[1]}`,
  'open-after-other-row': `input flag $f; char $rows[2][4] = { "", "" }; memset($rows[1], 'x', «3 ¡ 4»); $rows[$f & 1][0] = 0; same_pointer($rows); @next{s: $rows[1]}`,
  'open-by-swap': `char $copy[8] = ""; swab(payload, $copy, «6 ¡ 8»); @next{s: $copy}`,
  'open-by-deep-helper': `static void $fill(char *$into, size_t $count) { while ($count--) *$into++ = 'x'; } static void $load(void *$into) { $fill($into, «7 ¡ 8»); } --- char $copy[8] = ""; $load($copy); @next{s: $copy}`,
  'open-by-helper-in-struct': `struct $rec { char tag[8]; }; static void $load(struct $rec *$r) { memcpy($r->tag, payload, «7 ¡ 8»); } --- struct $rec $one = { "" }; $load(&$one); @next{s: $one.tag}`,
  'open-by-recursion': `static void $fill(char *$into, int $count) { if ($count) { *$into = 'x'; $fill($into + 1, $count - 1); } } --- char $copy[8] = ""; $fill($copy, «7 ¡ 8»); @next{s: $copy}`,
  'open-by-function-pointer': `static void $fill(char *$into) { memset($into, 'x', «7 ¡ 8»); } --- char $copy[8] = ""; void (*$call)(char *) = $fill; $call($copy); @next{s: $copy}`,
  'open-in-returned-struct': `struct $rec { char tag[8]; }; static struct $rec $make(const char *$text) { struct $rec $r = { "" }; strncpy($r.tag, $text, «7 ¡ 8»); return $r; } ---
    input text $s; struct $rec $one = $make($s); @next{s: $one.tag}`,
  'open-in-returned-block': `static char *$make(const char *$text) { char *$p = calloc(8, 1); if (!$p) abort(); strncpy($p, $text, «7 ¡ 8»); return $p; } --- input text $s; char *$copy = $make($s); @next{s: $copy}`,
  'open-in-global-by-loop': `static char $name[8]; static void $set(void) { for (int $i = 0; $i < «7 ¡ 8»; $i++) $name[$i] = 'x'; } --- $set(); @next{s: $name}`,
  'open-in-global-by-helper': `static char $name[8]; static void $fill(char *$into) { memset($into, 'x', «7 ¡ 8»); } static void $set(void) { $fill($name); } --- $set(); @next{s: $name}`,
  'open-in-global-initialiser': `static char $name[8] = «@text(7) ¡ @text(8)»; static void $touch(void) { $name[0] = 'z'; } --- $touch(); @next{s: $name}`,
  'kept-by-stream': `char $line[48] = "ab", $spare[48], $sink[64]; FILE *$file = fmemopen($sink, sizeof $sink, "w"); if (!$file) return; setvbuf($file, «$spare ¡ $line», 0, 47);
    strcpy($line, "ab"); for (int $i = 0; $i < 4; $i++) fputs("0123456789", $file); char $copy[48]; strcpy($copy, $line); fclose($file); @next{s: $copy}`,
  'written-by-stream': `char $line[48] = "ab"; FILE *$file = fmemopen($line, «8 ¡ 48», "w"); if (!$file) return; strcpy($line, "ab"); fputs(@text(40), $file); fclose($file); $line[«7 ¡ 47»] = 0; @next{s: $line}`,
  'grows-by-helper-that-stores-numbers': `static void $mark(«long *$at ¦ void *$at») { *(long *)$at «&= 0xff ¡ = 0x4141414141414141»; } --- union { char text[48]; long align; } $u = { "ab\\0" @text(30) };
    char *$line = same_pointer($u.text); if (strlen($line) >= @n) return; $mark((void *)$line); @next{s: $line}`,
  'may-be-null': `input text $s; input flag $f; const char *$name = $f ? $s : NULL; size_t $len = $name ? strlen($name) : «3 ¡ 0»; if (!$name) $name = «"abc" ¦ "ab"»; @next{s: $name; ok: $len + «0 ¡ 0 - $f» < @n}`,
  'one-of-two-measured': `input text $s; input text $t; input flag $f; const char *$either = $f ? $s : $t; size_t $len = strlen($either); @next{s: «$either ¡ $s ¡ $f ? $t : $s»; ok: $len < @n}`,
  'open-in-static-out-of-sight': `static char $name[8]; static const char *$from; static void $put(char *to) { strncpy(to, $from, 8); }
    static void $set(void) { «snprintf($name, 8, "%s", $from); ¦ strncpy($name, $from, 7); ¦ strncpy($name, $from, 8); $name[7] = 0; ¡ char *alias = $name; strncpy(alias, $from, 8);
      ¡ for (int i = 0; i < 8 && $from[i]; i++) $name[i] = $from[i]; ¡ strncpy($name, $from, 8); if (!*$from) $name[0] = 0; ¡ $name[0] = '/'; strncpy($name + 1, $from, 7); ¡ $put($name);
      ¡ memset(&$name, 'x', 8); ¡ strncpy($name, $from, 7); $name[7]++; ¡ *(long *)$name = -1; ¡ sscanf($from, "%8c", $name);» } ---
    input text $s; $from = $s; keep_callback($set); run_kept_callback(); @next{s: $name}`,
  'open-in-static-row': `static char $names[2][4]; static const char *$from; static void $set(void) { for (int i = 0; i < 2; i++) strncpy($names[i], $from, «3 ¡ 4»); } ---
    input text $s; $from = $s; keep_callback($set); run_kept_callback(); @next{s: $names[0]}`,
  'open-through-struct': `struct $span { char *start; size_t count; }; static void $load(struct $span *span, const char *from) { strncpy(span->start, from, span->count); } ---
    input text $s; char $copy[8] = ""; struct $span $whole = { $copy, «7 ¡ 8» }; $load(«&$whole ¦ same_pointer(&$whole)», $s); @next{s: $copy}`,
  'open-through-cursor': `static void $load(char **at) { memset(*at, 'x', «7 ¡ 8»); *at += 7; } --- char $copy[8] = "", *$at = $copy; $load(&$at); @next{s: $copy}`,
  'open-through-global-pointer': `static char *$target; static void $load(void) { memset($target, 'x', «7 ¡ 8»); } --- char $copy[8] = ""; $target = $copy; $load(); @next{s: $copy}`,
  'open-in-returned-block': `static char *$last; static char *$load(const char *from) { char *p = calloc(8, 1); if (!p) abort(); «¦ if (!*from) return p;» strncpy(p, from, «7 ¡ 8»); «¦ $last = p;» return p; } ---
    input text $s; char *$copy = $load($s); «elsewhere(); ¦» @next{s: $copy}`,
  'open-by-long-function': `static void $load(char *into, const char *from) { ${LONG_WAY} «strncpy(into, from, ¦ memset(into, 'x',» «7 ¡ 8»); } --- input text $s; char $copy[8] = ""; $load($copy, $s); @next{s: $copy}`,
  'open-by-second-helper': `static void $inner(char *into) { memset(into, 'x', «7 ¡ 8»); } static void $outer(char *into) { «¦ elsewhere();» $inner(into); «¦ elsewhere();» } --- char $copy[8] = ""; $outer($copy); @next{s: $copy}`,
  'written-by-second-helper': `static int $inner(char *into, int fails) { if (fails) { elsewhere(); return -1; } strcpy(into, "ab"); return 2; }
    static int $outer(char *into, int fails) { int got = $inner(into, fails); return «got < 0 ¦ got == -1 ¡ got == 0 ¡ got < -1»; } --- input flag $f; char $copy[8]; if ($outer($copy, $f)) return; @next{s: $copy}`,
  'written-unless-null': `static char *$load(char *into, int how) { if (how == 1) return NULL; «¡ if (how == 2) return into;» return strcpy(into, "ab"); } --- input flag $f; char $copy[8]; «if (!$load($copy, $f)) return; ¡ $load($copy, $f);» @next{s: $copy}`,
  'written-by-one-of-two-calls': `static int $load(char *into, int fails) { if (fails) return -1; strcpy(into, "ab"); return 0; } ---
    input flag $f; char $copy[8]; int $first = $load($copy, $f & 1), $second = $load($copy, $f & 2); if («$first && $second ¦ $second ¡ $first && !$second») return; @next{s: $copy}`,
  'written-in-some-turn': `static int $load(char *into, int fails) { if (fails) return -1; strcpy(into, "ab"); return 0; } ---
    input flag $f; input @U $turns; char $copy[8]; int $status = «-1 ¡ 0»; if ($turns > 9) return; for (size_t $i = 0; $i < $turns; $i++) $status = $load($copy, $f); if ($status) return; @next{s: $copy}`,
};
