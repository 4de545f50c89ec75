// A function's `call` takes its named values from one object of getters, which is reused for every
// call: building a new object each time would take as long as most models do.
// The values' types are checked where the function is declared, so here they are `never`.

type Read = (name: string, index: number) => unknown;

function gettersObject(getters: readonly (readonly [name: string, get: () => unknown])[]): never {
  // Without a prototype of its own, V8 would make it a dictionary and not inline its getters.
  const values: object = Object.create({});
  for (const [name, get] of getters) Object.defineProperty(values, name, { enumerable: true, get });
  return values as never;
}

/**
 * For one whole call. Each argument is read once, by `read`: those in `first` before `call` starts,
 * and the others when it takes them, so that mistakes are found in the order of the work.
 */
export function callReadingArguments<Result>(
  names: readonly string[],
  first: readonly string[],
  call: (values: never) => Result,
): (read: Read) => Result {
  let current: { read: Read; known: unknown[] };
  const valueAt = (i: number): unknown => (current.known[i] ??= current.read(names[i], i));
  const values = gettersObject(names.map((name, i) => [name, () => valueAt(i)]));
  const firstIndexes = first.map((name) => names.indexOf(name));
  return (read) => {
    // A getter in a program's input could call this same function.
    const outer = current;
    current = { read, known: new Array(names.length) };
    try {
      for (const index of firstIndexes) valueAt(index);
      const result = call(values);
      // An argument that was not needed must still be valid.
      for (let i = 0; i < names.length; i++) valueAt(i);
      return result;
    } finally {
      current = outer;
    }
  };
}

/**
 * For a range of banks. Given the values of `others`, it gives a function of one bank's numbers.
 * A number whose `omitted` is NaN is undefined when it is left out.
 */
export function callForEachBank<Result>(
  numbers: readonly { readonly name: string; readonly omitted?: number }[],
  others: readonly string[],
  call: (values: never) => Result,
): (otherValues: readonly unknown[]) => (bank: Float64Array) => Result {
  let row: Float64Array;
  let shared: readonly unknown[];
  const values = gettersObject([
    ...numbers.map(({ name, omitted }, i): [string, () => unknown] => [
      name,
      Number.isNaN(omitted) ? () => (Number.isNaN(row[i]) ? undefined : row[i]) : () => row[i],
    ]),
    ...others.map((name, i): [string, () => unknown] => [name, () => shared[i]]),
  ]);
  return (otherValues) => (bank) => {
    row = bank;
    shared = otherValues;
    return call(values);
  };
}
