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
