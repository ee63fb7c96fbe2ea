// Work that is given a buffer and its size, and keeps its own bounds.

export const JOBS = {
  snprintf: `input text $s; snprintf(@to, «@n ¡ @n + 1», "%s", $s);`,
  'terminated-strncpy': `input text $s; strncpy(@to, $s, «@n - 1 ¡ @n + 1 ¡ strlen($s)»); @to[«@n - 1 ¡ @n»] = 0;`,
  strncat: `input text $s; strcpy(@to, "ab"); strncat(@to, $s, «@n - strlen(@to) - 1 ¦ @n - 3 ¡ @n - strlen(@to) ¡ @n - 1 ¡ @n»);`,
  'strncat-twice': `input text $s; @to[0] = 0; strncat(@to, $s, @n - 1); strncat(@to, $s, @n - strlen(@to) - «1 ¡ 2 ¡ 0»);`,
  strlcat: `input text $s; strlcpy(@to, $s, @n); strlcat(@to, $s, «@n ¡ @n + 1»);`,
  'offset-from-strlcpy': `input text $s; size_t used = strlcpy(@to, $s, @n); «if (used >= @n) return; ¡» strlcpy(@to + used, "tail", @n - used);`,
  'guarded-appends': `input text $s; @to[0] = 0; for (int i = 0; i < «3 ¦ 30»; i++) { if («strlen(@to) + strlen($s) + 2 > @n ¡ strlen(@to) + strlen($s) + 1 > @n ¡ strlen($s) + 2 > @n») break; strcat(@to, $s); strcat(@to, ","); }`,
  'optional-appends': `input flag $f; strcpy(@to, "a"); if ($f & 1) strcat(@to, "bcd"); if ($f & 2) strcat(@to, «"efg" ¡ @text(N-4)»);`,
  'exclusive-appends': `input flag $f; strcpy(@to, "a"); if ($f == 1) strcat(@to, "bcdefg"); if («$f == 2 ¡ $f & 1») strcat(@to, "hijklm");`,
  'append-through-alias': `char *alias = @to + 1; strcpy(@to, "ab"); strcpy(alias, «"bcd" ¡ "bcdefg"»); strcat(@to, "wxy");`,
  'append-in-helper': `static void $add(char *to, const char *word) { strcat(to, word); } --- @to[0] = 0; for (int i = 0; i < «3 ¡ 20»; i++) $add(@to, "ab");`,
  'append-with-size': `static void $add(char *to, size_t size, const char *word) { size_t used = strlen(to); snprintf(to + used, «size - used ¡ size ¡ size - used + 1», "%s", word); } ---
    input text $s; @to[0] = 0; $add(@to, @n, "ab"); $add(@to, @n, $s);`,
  'offset-from-snprintf': `input text $s; int used = snprintf(@to, @n, "%s", $s); «if (used < 0 || (size_t)used >= @n) return; ¡ if (used < 0) return; ¡ if ((size_t)used > @n + 1) return;» snprintf(@to + used, «@n - used ¡ @n», "%s", "tail");`,
  'offset-from-sprintf': `input unsigned char $byte; char *at = @to; at += sprintf(at, "%u", $byte); at += sprintf(at, «"." ¡ @text(N-5)»); sprintf(at, "%u", $byte);`,
  'cursor-and-room': `input text $s; char *at = @to; size_t left = @n; for (int i = 0; i < «3 ¦ 30»; i++) { int length = snprintf(at, left, "%s,", $s);
    if (length < 0 «|| (size_t)length >= left ¦ || (size_t)length > left ¡ ¡ || (size_t)length > left + 1») break; at += length; «left -= length; ¡ left -= length - 1; ¡» }`,
  'cursor-and-end': `input text $s; if (@n > 999) return; char *at = @to, *end = @to + @n; for (int i = 0; i < 4 «&& at < end ¡»; i++) { int length = snprintf(at, end - at «¡ + 1», "%s,", $s); if (length < 0) return; at += length; }`,
  'cursor-in-helper': `static void $emit(char **at, size_t *left, const char *word) { size_t length = strlen(word); if (length > *left) return; memcpy(*at, word, length); *at += length; «*left -= length; ¡ left -= 0;» } ---
    input text $s; char *cursor = @to; size_t room = «@n ¡ @n + 1»; $emit(&cursor, &room, $s); $emit(&cursor, &room, "abc"); $emit(&cursor, &room, $s);`,
  'cursor-in-struct': `struct $out { char *data; size_t used, size; };
    static void $emit(struct $out *o, const char *word) { size_t length = strlen(word); if («length > o->size - o->used ¦ o->used + length > o->size ¡ length > o->size ¡ o->used + length > o->size + 1») return; memcpy(o->data + o->used, word, length); o->used += length; } ---
    input text $s; struct $out out = { @to, 0, @n }; $emit(&out, $s); «¡ out.used = out.size + 1;» $emit(&out, "abc"); $emit(&out, $s);`,
  'cursor-in-global': `static size_t $used; static void $emit(char *to, size_t size) { if («$used + 3 > size ¡ $used >= size») return; memcpy(to + $used, "abc", 3); $used += 3; } --- $used = 0; for (int i = 0; i < 12; i++) $emit(@to, @n);`,
  'read-until-full': `input stream; size_t have = 0; while (have < @n) { ssize_t got = read(0, @to + have, «@n - have ¦ 1 ¡ @n ¡ 3»); if (got «<= 0 ¡ == 0 || got < -1 || have > 99») break; have += got; }`,
  'read-then-terminate': `input stream; ssize_t got = read(0, @to, «@n - 1 ¡ @n»); «if (got < 0) return; ¡» memset(@to + got, 0, 1);`,
  'chop-newline': `input text $s; snprintf(@to, @n, "%s", $s); size_t length = strlen(@to); «if (length == 0) return; ¡» strcpy(@to + length - 1, "");`,
  'replace-suffix': `input text $s; input colon; snprintf(@to, «@n - 3 ¡ @n», "%s", $s); char *found = «strrchr ¦ strchr»(@to, ':'); «if (!found) return; ¦ if (!found) found = @to + strlen(@to);» strcpy(found, ".gz");`,
  'walk-to-end': `input text $s; snprintf(@to, «@n - 2 ¡ @n - 1», "%s", $s); char *at = @to; while (*at) at++; strcpy(at, "ab");`,
  'insert-in-front': `input text $s; snprintf(@to, @n, "%s", $s); size_t length = strlen(@to); if (length + «3 ¡ 2» > @n) return; memmove(@to + 2, @to, length + 1);`,
  'pad-to-width': `input text $s; size_t length = strlen($s); «if (length > @n) return; ¦ if (length > @n) length = @n; ¡ if (length > @n + 1) return;» memset(@to + length, ' ', @n - length);`,
  escape: `input text $s; input colon; size_t used = 0; for (const char *c = $s; *c && used + «3 ¡ 2 ¡ 1» <= @n; c++) { if (*c == ':') { memcpy(@to + used, "%3a", 3); used += 3; } else @to[used++] = *c; }`,
  'scan-with-width': `input text $s; sscanf($s, «"%7s" ¦ "%8c" ¦ "%7[a-z]" ¦ "%*c%7s" ¡ "%s" ¡ "%32s" ¡ "%[^:]" ¡ "%*2s%s" ¡ "%33c"», @to);`,
  'scan-input': `input stream; scanf(«"%7s" ¦ " %7[^,]" ¡ "%s"», @to);`,
  'format-in-variable': `input flag $f; const char *format = $f ? "%d" : «"%x" ¡ "%40d"»; sprintf(@to, format, 12345);`,
  'format-built': `char format[8] = "%02d"; «format[2] = '7'; ¡ format[1] = '4';» sprintf(@to, format, 1);`,
  'two-strings': `input text $s; input text $t; if («strlen($s) + strlen($t) + 2 ¡ strlen($s) + strlen($t) + 1 ¡ 2 * strlen($s) + 2» > @n) return; sprintf(@to, "%s/%s", $s, $t);`,
  'measured-first': `input text $s; int length = snprintf(NULL, 0, «"<%s>" ¡ "<%s"», $s); if (length < 0 || (size_t)length «>= ¡ >» @n) return; sprintf(@to, "<%s>", $s);`,
};
