// Copying a large message to or from a worker blocks the thread that does it. So the long arrays
// are taken out of a message and sent ahead of it, a slice at a time.

/** A slice of this many cells is copied in a few milliseconds. */
const SLICE_CELLS = 20_000;

type LongArray = readonly unknown[] | ArrayBufferView;

export type Packet =
  | { readonly kind: "slice"; readonly array: number; readonly items: LongArray }
  | { readonly kind: "message"; readonly skeleton: unknown };

interface Placeholder {
  readonly slicedArray: number;
}

/** The packets of one message of plain data, to be posted in order. */
export function* packetsOf(message: unknown): Generator<Packet> {
  const arrays: LongArray[] = [];
  const skeleton = replaceIn(message, (value): Placeholder | undefined =>
    isLong(value) ? { slicedArray: arrays.push(value) - 1 } : undefined,
  );
  for (const [array, items] of arrays.entries()) {
    if (ArrayBuffer.isView(items)) {
      yield { kind: "slice", array, items };
      continue;
    }
    for (let start = 0, end; start < items.length; start = end) {
      end = sliceEnd(items, start);
      yield { kind: "slice", array, items: items.slice(start, end) };
    }
  }
  yield { kind: "message", skeleton };
}

/** Returns a function that takes packets, and delivers each message as it is completed. */
export function assembler<Message>(deliver: (message: Message) => void): (packet: Packet) => void {
  let arrays: (unknown[] | ArrayBufferView)[] = [];
  return (packet) => {
    if (packet.kind === "message") {
      const message = replaceIn(packet.skeleton, (value) =>
        "slicedArray" in value ? arrays[(value as Placeholder).slicedArray] : undefined,
      );
      arrays = [];
      deliver(message as Message);
    } else if (ArrayBuffer.isView(packet.items)) {
      arrays[packet.array] = packet.items;
    } else {
      const whole = (arrays[packet.array] ??= []) as unknown[];
      for (const item of packet.items) whole.push(item);
    }
  };
}

function isLong(value: object): value is LongArray {
  if (ArrayBuffer.isView(value)) return true;
  return Array.isArray(value) && sliceEnd(value, 0) < value.length;
}

function sliceEnd(items: readonly unknown[], start: number): number {
  let end = start;
  for (let cells = 0; end < items.length && cells < SLICE_CELLS; end++) {
    const item = items[end];
    cells += Array.isArray(item) ? item.length + 1 : 1;
  }
  return end;
}

/** A copy of the value with each object or array replaced by what `replace` gives, if anything. */
function replaceIn(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const replacement = replace(value);
  if (replacement !== undefined) return replacement;
  if (Array.isArray(value)) return value.map((item) => replaceIn(item, replace));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, replaceIn(item, replace)]),
  );
}
