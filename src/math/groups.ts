export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The groups, and the items in each, come in the order in which they are first met. */
export function groupBy<Key, Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** How often each item occurs, in the order in which they are first met. */
export function countsOf<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The item that occurs most often; of equals, the one that is met first. */
export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  let best: [Item, number] | undefined;
  for (const entry of countsOf(items)) if (!best || entry[1] > best[1]) best = entry;
  return best?.[0];
}
