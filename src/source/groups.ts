/** The groups come in the order of their first items. */
export function indexBy<T, Key = string>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  return [...indexBy(items, keyOf).values()];
}
