// From the room to a count, and perhaps an offset, that an input decides.

export const COUNT_GUARDS = {
  unsigned: `input @U $len; @next{n: $len; ok: «$len <= @n ¦ @n >= $len ¦ $len < @n ¡ $len <= @n + 1 ¡ $len >= @n ¡ $len != @n + 1»}`,
  signed: `input @S $len; @next{n: $len; ok: «$len >= 0 && $len <= (long)@n ¦ $len > 0 && $len < (long)@n ¦ (size_t)$len <= @n
    ¡ $len <= (long)@n ¡ $len >= -1 && $len <= (long)@n ¡ $len >= 0 || $len <= (long)@n ¡ $len && $len < (long)@n»}`,
  absent: `input @U $len; @next{n: «$len % 9 ¡ $len»}`,
  'plus-one': `input @U $len; @next{n: (size_t)$len + 1; ok: «$len < @n ¦ $len <= @n - 1 ¡ $len <= @n»}`,
  'minus-one': `input @U $len; @next{n: $len - 1; ok: «$len > 0 && ¦ $len && ¡» $len <= @n}`,
  'sum-in-guard-wraps': `input «size_t ¦ unsigned» $len; @next{to: @to + 4; n: $len; ok: «$len <= @n - 4 ¦ $len < 1000 && $len + 4 <= @n ¡ $len + 4 <= @n»}`,
  'signed-step-wraps': `input int $len; if ($len < 0 «|| $len > 999 ¡») return; int $total = $len; $total += 4; @next{n: $len; ok: $total <= (long)@n}`,
  'difference-wraps': `input @U $len; @next{n: $len; ok: «$len <= @n && @n - $len >= 1 ¡ (size_t)@n - $len >= 1 ¡ (size_t)@n - $len > 0»}`,
  'narrowed-in-guard': `input «size_t ¦ unsigned» $len; @next{n: $len; ok: «(size_t) ¡ (unsigned char) ¡ (unsigned short) ¡ (long)(int)» $len <= «(long)@n ¦ 8»}`,
  'narrowed-after-guard': `input int $len; @next{n: «(unsigned char) ¦ (unsigned short)» $len; ok: «$len >= 0 && ¡» $len <= (long)@n}`,
  'other-variable': `input @U $len; input flag $other; @next{n: $len; ok: «$len ¡ $other» <= @n}`,
  transitive: `input @U $len; input @U $most; @next{n: $len; ok: $len «<= ¦ == ¡ >= ¡ !=» $most && $most <= «@n ¡ @n + 1»}`,
  equal: `input @S $len; @next{n: $len; ok: $len == 4 || $len == «8 ¦ (long)@n ¡ (long)@n + 1 ¡ -1»}`,
  'range-trick': `input int $len; @next{n: $len; ok: «(unsigned)$len - 1 < @n ¦ (unsigned)$len - 2 <= @n - 2 ¡ (unsigned)$len - 1 <= @n ¡ (unsigned)$len + 1 < @n»}`,
  absolute: `input int $len; @next{n: abs($len); ok: «$len > -9 && $len < 9 ¡ abs($len) < 9 ¡ $len < 9»}`,
  negated: `input @S $len; @next{n: -$len; ok: $len <= 0 && «$len >= -8 ¡ -$len <= (long)@n + 1 ¡ $len <= 8»}`,
  clamp: `input @U $len; if ($len > «@n ¡ @n + 1») $len = «@n ¦ 0 ¡ @n + 1»; @next{n: $len}`,
  'clamp-signed': `input «int ¦ long» $len; «if ($len < 0) $len = 0; ¡» if ($len > (long)@n) $len = @n; @next{n: $len}`,
  minimum: `input @U $len; @next{n: «$len < @n ? $len : @n ¦ @n <= $len ? @n : $len ¡ $len > @n ? $len : @n ¡ (int)$len < (int)@n ? $len : @n»}`,
  'minimum-helper': `static «size_t $least(size_t $a, size_t $b) ¡ long $least(long $a, long $b)» { return $a «< ¡ >» $b ? $a : $b; } ---
    input size_t $len; size_t $count = $least($len, @n); @next{n: $count}`,
  'clamping-helper': `static void $limit(size_t *$value, size_t $most) { if (*$value > $most) «*$value = $most ¡ $most = *$value ¡ *$value = $most + 1»; } ---
    input size_t $len; $limit(&$len, @n); @next{n: $len}`,
  predicate: `static «int ¦ _Bool» $fits(«size_t ¡ unsigned char ¡ int» $count, size_t $room) { return $count «<= ¦ < ¡ - 1 <=» «$room ¦ ($room & 63)»; } ---
    input size_t $len; @next{n: $len; ok: $fits($len, @n) != 0}`,
  'status-helper': `static int $validate(long $count, long $room) { «if ($count < 0) return -1; ¡ if ($count < 0) return 0; ¡» if ($count > $room) return «-2 ¡ 2»; return 0; } ---
    input @S $len; @next{n: $len; ok: $validate($len, @n) >= 0}`,
  'predicate-changes-value': `static int $admit(size_t *$count, size_t $room) { int $fits = *$count <= $room; «*$count /= 2; ¦ ¡ ++*$count;» return $fits; } ---
    input size_t $len; @next{n: $len; ok: $admit(&$len, @n) != 0}`,
  'predicate-on-global': `static size_t $wanted; static int $fits(size_t $room) { return $wanted <= $room; } ---
    input size_t $len; $wanted = $len; int $checked = $fits(@n); «¡ $wanted++; ¡ $wanted = $len * 2;» @next{n: $wanted; ok: $checked != 0}`,
  'stale-test': `input @U $len; int $fits = $len <= @n; «$len /= 2; ¦ ¡ $len++; ¡ $len *= 2; ¡ $len--;» @next{n: $len; ok: $fits != 0}`,
  'effect-in-test': `input @U $len; @next{n: $len; ok: «$len++ < @n ¦ ++$len <= @n ¡ $len++ <= @n ¡ $len-- <= @n»}`,
  remainder: `input @S $len; @next{n: «(size_t)$len % @n ¦ (size_t)$len % @n + 1 ¦ ($len % 8 + 8) % 8 ¡ $len % (long)@n ¡ (size_t)$len % @n + 2»}`,
  mask: `input @S $len; @next{n: «$len & 7 ¦ $len & 8 ¦ ($len >> 2) & 7 ¦ (unsigned char)$len >> 5 ¡ $len & 31 ¡ (signed char)$len >> 5 ¡ ($len & 7) << 2 ¡ $len & ~7 ¡ ($len & 7) - 1»}`,
  power: `input unsigned $bits; @next{n: 1u << $bits; ok: $bits <= «3 ¡ 5»}`,
  quotient: `input @U $len; @next{n: $len; ok: «$len / 2 < @n / 2 ¦ $len >> 2 < @n >> 2 ¡ $len / 2 <= @n / 2 ¡ $len / 4 <= @n / 4»}`,
  product: `input «size_t ¦ unsigned» $count; @next{n: (size_t)$count * 4; ok: «$count <= @n / 4 ¦ $count < 99 && $count * 4 <= @n ¡ $count <= @n ¡ $count <= (@n + 4) / 4 ¡ $count * 2 <= @n / 2»}`,
  'product-of-inputs': `input unsigned $rows; input unsigned $cols; @next{n: (size_t)$rows * $cols; ok: «(size_t)$rows * $cols <= @n ¦ $cols && $rows <= @n / $cols ¡ $rows * $cols <= @n ¡ (size_t)$rows + $cols <= @n»}`,
  'checked-product': `input size_t $count; size_t $bytes; int $wraps = __builtin_mul_overflow($count, 4, &$bytes); @next{n: «$bytes ¦ ($count > 99 ? 99 : $count) * 4»; ok: «!$wraps && ¡» $bytes <= @n}`,
  'rounded-after-guard': `input @U $len; @next{n: ($len + 3) «& ~3 ¦ / 4 * 4»; ok: $len <= «(@n & ~3) ¡ (@n | 1)»}`,
  table: `static «const ¦» unsigned char $lengths[4] = { 1, 8, «4 ¡ 33», 2 }; --- input @U $kind; @next{n: $lengths[$kind & 3]}`,
  'table-written': `static unsigned char $lengths[4] = { 1, 8, 4 }; static void $learn(int $i) { $lengths[$i & 3] = «5 ¡ 33»; } --- input flag $kind; $learn($kind); @next{n: $lengths[2]}`,
  'table-entry-missing': `static const int $lengths[4] = { [0] = 2, [1] = 9, «[2] = 1, ¡» [3] = 4 }; --- input flag $kind; @next{n: $lengths[$kind & 3] - 1}`,
  'switch-helper': `static int $length_of(int $kind) { switch ($kind) { case 0: return 2; case 1: return «8 ¡ 33»; default: return -1; } } ---
    input flag $kind; int $len = $length_of($kind); @next{n: $len; ok: $len «> 0 ¦ != -1 ¡ != 0»}`,
  enumeration: `enum $width { $NARROW = 2, $WIDE = 8 }; --- input unsigned $raw; enum $width $w = $raw; @next{n: $w; ok: «$w <= $WIDE ¡ $w != $NARROW»}`,
  'byte-swapped': `input unsigned short $wire; @next{n: ntohs($wire); ok: «ntohs($wire) ¡ $wire» <= @n}`,
  'assembled-from-bytes': `input unsigned $wire; «unsigned ¡ signed» char $bytes[2] = { $wire, $wire >> 8 }; int $len = $bytes[0] | $bytes[1] << 8; @next{n: $len; ok: $len <= (long)@n}`,
  'field-read-twice': `input size_t $len; size_t $fields[2] = { $len, $len + 1 }, *$at = $fields; if (*$at > @n) return; «¡ $at++; ¡ $at[0] = $at[1];» @next{n: *$at}`,
  'element-read-twice': `input size_t $len; input flag $i; size_t $fields[4] = { $len, 1, $len, 2 }; $i &= 3; if ($fields[$i] > @n) return; «¦ $i += 0; ¡ $i ^= 1;» @next{n: $fields[$i]}`,
  halved: `input @U $len; «while ¡ if» ($len > @n) $len /= 2; @next{n: $len}`,
  'bytes-read': `input stream; char $block[«8 ¡ 33»]; ssize_t $got = read(0, $block, sizeof $block); @next{n: $got; ok: $got «> 0 ¦ >= 0 ¦ != -1 ¡ != 0»}`,
  'string-length': `input text $s; size_t $len = «strlen($s) ¦ strnlen($s, 99) ¦ strcspn($s, ":")»; @next{n: $len + 1; ok: $len «< ¡ <=» @n}`,
  'bounded-length': `input text $s; size_t $len = strnlen($s, «@n - 1 ¡ @n»); @next{n: $len + 1}`,
  'length-of-format': `input text $s; char $shown[8]; int $len = snprintf($shown, sizeof $shown, "%s", $s); @next{n: $len; ok: $len >= 0 «&& $len < 8 ¡»}`,
  'distance-to-colon': `input text $s; input colon; const char *$found = «strchr($s, ':') ¦ strrchr($s, ':') ¦ strstr($s, ":") ¦ strpbrk($s, ":")»;
    @next{n: $found - $s; ok: «$found && ¡» $found - $s <= (long)«@n ¡ @n + 1»}`,
  offset: `input @U $at; input @U $len; @next{to: @to + $at; n: $len; ok: «$at <= @n && $len <= @n - $at ¦ $len <= @n && $at <= @n - $len ¦ $at < 99 && $len < 99 && $at + $len <= @n
    ¡ $at <= @n && $len <= @n ¡ $len <= (size_t)@n - $at ¡ $at + $len <= @n ¡ $at <= @n && $len <= @n - $at + 1»}`,
  'offset-signed': `input int $at; input int $len; @next{to: @to + $at; n: $len; ok: «$at >= 0 && ¡ $at >= -1 &&» «$len >= 0 && ¡» $at <= (long)@n && «$len <= (long)@n - $at ¦ (long)$at + $len <= (long)@n ¡ $at + $len <= (long)@n»}`,
  'offset-and-rest': `input @U $at; @next{to: @to + $at; n: «@n - $at ¡ @n ¡ @n - $at + 1»; ok: $at <= «@n ¡ @n + 1»}`,
  'offset-of-fixed-field': `input @S $at; @next{to: &@to[$at]; n: 4; ok: $at >= 0 && «$at <= (long)@n - 4 ¦ $at < (long)@n - 3 ¡ $at < (long)@n ¡ $at <= (long)@n - 3»}`,
  'right-aligned': `input @U $len; if (@n > 1000) return; @next{to: @to + @n - $len «¡ + 1 ¡ - 1»; n: $len; ok: $len <= «@n ¡ @n + 1»}`,
  'between-offsets': `input @U $from; input @U $until; @next{to: @to + $from; n: $until - $from; ok: «$from <= $until && ¡ $from <= @n &&» $until <= @n}`,
  'end-pointer': `input size_t $len; if (@n > 1000) return; char *$at = @to + 2, *$end = @to + @n;
    @next{to: $at; n: $len; ok: «$len <= (size_t)($end - $at) ¦ $len < 99 && $at + $len <= $end ¡ $at + $len <= $end ¡ (long)$len <= $end - $at ¡ $len < 99 && $at + $len - 1 <= $end»}`,
  'end-in-variable': `input size_t $len; if (@n > 1000) return; char *$last = @to + $len, *$end = @to + @n;
    @next{n: $len; ok: «$last >= @to && $last <= $end ¦ $len < 99 && $last <= $end ¡ $last <= $end ¡ !($last > $end) ¡ $last - @to <= (long)@n ¡ $end - $last >= 0»}`,
  'end-in-helper': `static int $within(const char *$last, const char *$end) { return $last <= $end; } ---
    input size_t $len; if (@n > 1000 «|| $len > 999 ¡») return; @next{n: $len; ok: $within(@to + $len, @to + @n) != 0}`,
  'end-before-start': `input long $len; if ($len > (long)@n «|| $len < -99 ¡») return; char *$last = @to + $len; @next{n: $len; ok: @to < $last}`,
  'rest-after-search': `input text $s; input colon; size_t $len = strlen($s); if ($len > @n) return;
    const char *$found = «strchr($s, ':') ¦ strstr($s, ":") ¦ strpbrk($s, ":") ¡ strchr($s, 0) ¡ strstr($s + $len, "") ¡ strchr($s, 256)»; @next{n: $found - $s + 1; ok: $found != NULL}`,
  'count-refused-at-end': `input @U $turns; if ($turns > 300) return; for (size_t $i = 0, $count = 0; $i < $turns; $i++) if ($i % 3) {
    if ($count == «8 ¦ 5 ¡ @n + 1») return; «$count++; ¡ $count += 3; ¡ $count += 1 + ($i == 11);» @next{n: $count} }`,
  'count-stops-at-end': `input @U $turns; input flag $f; if ($turns > 300) return; «size_t ¦ int ¦ unsigned char» $count = 0;
    for (size_t $i = 0; $i < $turns; $i++) { if ($f && $i % 5 == 4) { if ($count > 0) $count--; }
      else if ($count «< 8 ¦ != 8 ¦ <= 6 ¡ <= @n ¡ != @n + 1») «$count++; ¡ $count += 1 + ($i > 9) * 200;» } @next{n: $count}`,
  'count-goes-round': `input @U $turns; if ($turns > 300) return; «size_t ¦ int» $count = «0 ¦ 3 ¡ 9»;
    for (size_t $i = 0; $i < $turns; $i++) { «$count++; ¡ $count += 1 + ($i == 16);» if ($count «== 9 ¦ >= 9 ¡ > @n + 1») $count = «0 ¦ 2 ¡ -1»; } @next{n: $count}`,
  'cursor-behind-length': `input @U $turns; input flag $f; if ($turns > 300) return; «int ¦ size_t» $cursor = 0, $length = 0;
    for (size_t $i = 0; $i < $turns; $i++) { if (($i + $f) % 3) { if ($cursor «< ¦ != ¡ <=» $length) $cursor++; } else if ($length < 8) $length++;
      «¡ else if ($i > 40) $cursor += 200;» } @next{n: $cursor}`,
  'runs-until-equal': `input int $len; if ($len < «0 ¦ 2 ¡ -1» || $len > (long)@n) return; for (int $i = 0; $i != $len && $i < 999; $i«++ ¡ += 2») { @next{to: @to + $i; n: 1} }`,
  'distance-taken-twice': `input flag $f; char $one[99], $other[9], *$from = same_pointer($one), *$until = $f & 4 ? $one + 4 : $f & 1 ? $one + 8 : $one + 98;
    if ($until - $from < 0 || $until - $from > 8) return; «¡ $until += 90; ¡ if ($f) $until = $one + 98;» @next{n: $until - $from}`,
  'ring-index': `input @U $head; size_t $at = $head % @n; @next{to: @to + $at; n: «1 ¦ @n - $at ¡ 2»}`,
  chunks: `input @U $total; if ($total > «@n ¡ @n + 1» || $total > 99) return;
    for (size_t $done = 0; $done < $total; $done += 4) { size_t $part = «$total - $done < 4 ? $total - $done : 4 ¡ 4»; @next{to: @to + $done; n: $part} }`,
  strides: `if (@n > 99) return; for (size_t $at = 0; «$at + 3 <= @n ¦ $at < @n - 2 ¡ $at < @n ¡ $at + 2 <= @n»; $at += 3) { @next{to: @to + $at; n: 3} }`,
  'shrinking-room': `input @U $len; char *$at = @to; size_t $left = @n; for (int $i = 0; $i < «3 ¦ 40» && $len <= $left; $i++) { { @next{to: $at; n: $len} } $at += $len; «$left -= $len; ¡ $left -= $len / 2; ¡» }`,
  'counting-down': `if (@n > 99) return; for (long $at = «(long)@n - 2 ¡ (long)@n - 1»; $at >= «0 ¡ -1»; $at--) { @next{to: @to + $at; n: 2} }`,
};
