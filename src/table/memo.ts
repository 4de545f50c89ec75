const KEPT_PER_OWNER = 6;

type Memo<Value> = (owner: object, key: string, make: () => Value) => Value;

/**
 * A cache of what was made from an object, kept for as long as that object lives. The pane reads
 * the same grids again at every edit of the setup.
 */
export function createMemo<Value>(): Memo<Value> {
  const owners = new WeakMap<object, Map<string, Value>>();
  return (owner, key, make) => {
    let kept = owners.get(owner);
    if (!kept) owners.set(owner, (kept = new Map<string, Value>()));
    if (kept.has(key)) return kept.get(key) as Value;
    const value = make();
    if (kept.size >= KEPT_PER_OWNER) kept.delete(kept.keys().next().value as string);
    kept.set(key, value);
    return value;
  };
}

/** The same for a function of the object alone. */
export function memoized<Owner extends object, Value>(
  make: (owner: Owner) => Value,
): (owner: Owner) => Value {
  const memo = createMemo<Value>();
  return (owner) => memo(owner, "", () => make(owner));
}

/** Makes the value when it is first asked for. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}
