// The calls that use up a promise.

export const COUNT_WRITERS = {
  memset: `memset(@to, 0, «@n ¡ @n + 1»);`,
  memcpy: `«memcpy ¦ memmove ¦ mempcpy»(«@to ¡ @to + 1», payload, «@n ¡ @n + 1»);`,
  bsd: `«bzero(@to, ¦ bcopy(payload, @to,» «@n ¡ @n + 1»);`,
  memccpy: `memccpy(@to, payload, ':', «@n ¡ @n + 1»);`,
  strncpy: `«strncpy ¦ stpncpy»(@to, «"ab" ¦ payload», «@n ¡ @n + 1»);`,
  strncat: `if (@n < 1) return; @to[0] = 0; strncat(@to, payload, «@n - 1 ¡ @n»);`,
  strlcpy: `strlcpy(@to, @text(60), «@n ¡ @n + 1»);`,
  snprintf: `snprintf(@to, «@n ¡ @n + 1», «"%s", @text(60) ¦ "%60d", 1»);`,
  precision: `if (@n < 1 || @n > 999) return; sprintf(@to, «"%.*s" ¦ "%-.*s"», (int)@n «- 1 ¡ ¡ - 2», @text(60));`,
  width: `if (@n < 2 || @n > 999) return; sprintf(@to, «"%*d" ¦ "%0*d" ¦ "%.*d"», (int)@n «- 1 ¡», 7);`,
  'negative-width': `if (@n < 2 || @n > 999) return; sprintf(@to, "%*c", «1 ¡ 0» - (int)@n, 'x');`,
  read: `«read(0, @to, «@n ¡ @n + 1») ¦ recv(0, @to, «@n ¡ @n + 1», 0)»;`,
  fread: `fread(@to, «1, @n ¦ @n, 1 ¦ 2, @n / 2 ¡ 2, @n ¡ 2, @n / 2 + 1», stdin);`,
  fgets: `if (@n > 999) return; fgets(@to, «@n ¡ @n + 1», stdin);`,
  wide: `wmemset((wchar_t *)@to, 0, «@n / sizeof(wchar_t) ¡ @n ¡ (@n + 3) / 4»);`,
  halves: `size_t half = @n / 2; memset(@to, 1, half); memset(@to + half, 2, «@n - half ¦ half ¡ half + 1 ¡ @n»);`,
  chained: `if (@n < 2) return; char *end = «mempcpy(@to, "ab", 2) ¦ (char *)memcpy(@to, "ab", 2) + 2 ¦ stpcpy(@to, "a") + 1»; memset(end, 0, @n - «2 ¡ 1»);`,
  'own-loop': `for (size_t i = 0; i «< ¡ <=» @n; i++) @to[i] = 0;`,
  'own-copy': `static void $copy(char *to, const char *from, size_t count) { «while (count--) *to++ = *from++; ¦ for (size_t i = 0; i < count; i++) to[i] = from[i];
    ¡ for (size_t i = 0; i <= count; i++) to[i] = from[i]; ¡ do *to++ = *from++; while (count--); ¡ while (count--) *++to = *from++;» } --- $copy(@to, payload, «@n ¡ @n + 1»);`,
  'own-bounded-copy': `static void $copy(char *to, const char *from, size_t size) { size_t i = 0; «if (size == 0) return; ¡» for (; «i + 1 < size ¡ i < size» && from[i]; i++) to[i] = from[i]; to[i] = 0; } ---
    $copy(@to, payload, «@n ¡ @n + 1»);`,
  'own-chunks': `static void $fill(char *to, size_t left) { for (unsigned turn = 0; left > 0 && turn < 900; turn++) { size_t most = (payload[0] & 1) + 1; «size_t step = left > most ? most : left; ¦ size_t step = most; if (step > left) step = left;
    ¡ size_t step = left > most ? most : left + (turn > 2); ¡ size_t step = turn > 3 ? 3 : left > most ? most : left;» memset(to, 0, step); to += step «¡ + (turn == 3)»; left -= «step ¡ turn == 3 ? 0 : step»; } } --- $fill(@to, «@n ¡ @n + 1»);`,
  'own-retries': `static void $fill(char *to, size_t left) { for (unsigned turn = 0; left > 0 && turn < 900; turn++) { ssize_t got = (payload[0] + turn) % 3 ? read(0, to, left < 2 ? left : 2) : -1;
    «if (got < 0) continue; ¦ if (got < 0) got = 0; ¡ if (got < 0) { if (turn > 2) to++; continue; } ¡ if (got < 0) { if (turn > 2) left++; continue; }» to += got; left -= got; } } --- $fill(@to, «@n ¡ @n + 1»);`,
  'own-total': `static void $fill(char *to, size_t size) { size_t used = 0; for (unsigned turn = 0; turn < 900; turn++) { size_t step = (payload[0] + turn) % 3; «¦ if (step == 0) continue;»
    if (step «> ¦ >=» size - used «¡ + (turn > 2)») break; memset(to + used, 0, step); used += step; «¡ if (turn == 3) used += 90; ¡ if (turn > 2 && step == 1) used++; ¡ if (turn == 3) size += 2;» } } --- $fill(@to, «@n ¡ @n + 1»);`,
  'own-cursor-and-end': `static void $fill(char *to, size_t size) { char *end = to + size; for (unsigned turn = 0; turn < 900; turn++) { size_t step = (payload[0] + turn) % 3; if (step > (size_t)(end - to)) break;
    memset(to, 0, step); to += step; «¡ if (turn > 2 && step == 1) to++; ¡ if (turn == 3) end += 2;» } } --- if (@n > 999) return; $fill(@to, «@n ¡ @n + 1»);`,
  'own-blocks': `static void $fill(char *to, size_t left) { while (left >= «2 ¡ 1») { memset(to, 0, 2); to += «2 ¡ 3»; left -= left < 2 ? left : 2; } } --- $fill(@to, «@n ¡ @n + 2»);`,
  'own-count-in-local': `static size_t *$last; static void $keep(size_t *count) { $last = count; } static void $fill(char *to, size_t size) { size_t count = size / 2; $keep(&count); memset(to, 0, count);
    «¡ *$last = size + 1; ¡ memset($last, 1, 1); count += size;» memset(to, 0, count); } --- $fill(@to, «@n ¡ 2 * @n + 2»);`,
  'own-hex': `static void $hex(char *to, size_t bytes) { for (size_t i = 0; i < bytes; i++) sprintf(to + 2 * i, "%02x", «(unsigned char)payload[i] ¡ (signed char)~payload[i]»); } ---
    if (@n < 1) return; $hex(@to, «(@n - 1) / 2 ¡ @n / 2»);`,
  'own-terminating-copy': `static void $copy(char *to, size_t size, size_t count) { if (size == 0) return; if (count «>= ¡ >» size) count = size - 1; memcpy(to, payload, count); memset(to + count, 0, 1); } ---
    $copy(@to, «@n ¡ @n + 1», «@N ¦ 99»);`,
  'own-snprintf': `static int $format(char *to, size_t size, const char *format, ...) { va_list list; va_start(list, format); int length = vsnprintf(«to ¡ to + 1», «size ¡ size + 1», format, list); va_end(list); return length; } ---
    $format(@to, «@n ¡ @n + 1», "%s", @text(60));`,
  'own-snprintf-in-layers': `static void $vformat(size_t size, char *to, const char *format, va_list list) { va_list copy; va_copy(copy, list); vsnprintf(to, size, format, copy); va_end(copy); }
    static void $format(char *to, size_t size, const char *format, ...) { va_list list; va_start(list, format); $vformat(«size ¡ size + 1», to, format, list); va_end(list); } ---
    $format(@to, «@n ¡ @n + 1», "%60d", 1);`,
  'own-clear-of-elements': `static void $clear(void *to, size_t count, size_t each) { memset(to, 0, count * each); } --- $clear(@to, «@n / 2 ¡ @n / 2 + 1 ¡ @n», 2);`,
  'own-clear-of-range': `static void $clear(char *from, char *until) { if (from < until) memset(from, 0, until - from «¡ + 1»); } --- if (@n > 999) return; $clear(@to, @to + @n «¡ + 1»);`,
  'own-two-buffers': `static void $clear(char *one, size_t one_size, char *other, size_t other_size) { memset(one, 0, one_size); memset(other, 0, «other_size ¡ one_size»); } ---
    char wide[64]; $clear(wide, sizeof wide, @to, @n);`,
  'own-with-attribute': `static __attribute__((access(write_only, 1, 2))) void $clear(char *to, size_t size) { memset(to, 0, «size ¡ size + 1»); } --- $clear(@to, «@n ¡ @n + 1»);`,
};

export const STRING_WRITERS = {
  strcpy: `strcpy(«@to ¡ @to + 1», @s);`,
  stpcpy: `char *end = stpcpy(@to, @s); memset(end, 0, «1 ¡ 2»);`,
  strcat: `«@to[0] = 0; ¦ strcpy(@to, ""); ¦ memset(@to, 0, 1); ¡ strcpy(@to, "/");» strcat(@to, @s);`,
  'append-behind': `strcpy(@to, @s); strcat(@to, «"" ¡ "/"»);`,
  sprintf: `sprintf(@to, «"%s" ¦ "%-s" ¦ "%.99s" ¡ "%s\\n" ¡ "%s%%" ¡ "%40s"», @s);`,
  memcpy: `memcpy(@to, @s, strlen(@s) «+ 1 ¦ ¡ + 2»);`,
  'length-first': `size_t length = strlen(@s); memcpy(@to, @s, length); memset(@to + length, 0, «1 ¡ 2»);`,
  'limit-from-source': `«strncpy(@to, @s, strlen(@s) + «1 ¡ 2») ¦ snprintf(@to, strlen(@s) + «1 ¡ 2», "%s!", @s)»;`,
  sscanf: `sscanf(@s, «"%s" ¦ "%[^:]"», «@to ¡ @to + 1»);`,
  'own-strcpy': `static void $copy(char *to, const char *from) { while ((*to++ = *from++)) { } «¡ *to = 0;» } --- $copy(«@to ¡ @to + 1», @s);`,
  'own-wrapper': `static char *$copy(char *to, const char *from) { «return strcpy(to, from); ¡ return strcat(strcpy(to, from), "/");» } --- $copy(@to, @s);`,
  'own-sprintf': `static void $format(char *to, const char *format, ...) { va_list list; va_start(list, format); vsprintf(«to ¡ to + 1», format, list); va_end(list); } --- $format(@to, «"%s" ¡ "%s."», @s);`,
  'own-sprintf-skips-argument': `static void $format(char *to, const char *format, ...) { va_list list; va_start(list, format); «¡ va_arg(list, char *);» vsprintf(to, format, list); va_end(list); } ---
    $format(@to, "%s", @s, @text(40));`,
};
