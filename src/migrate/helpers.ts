/** Whether `a` is within a relative tolerance of `b`. */
export function isAbout(a: number, b: number, tolerance = 1e-3): boolean {
  return Math.abs(a / b - 1) <= tolerance;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupBy<Key, Item>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** The work's result, or undefined if it throws this kind of error. */
export function catching<Result>(
  kind: abstract new (...args: never[]) => Error,
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof kind) return undefined;
    throw error;
  }
}
