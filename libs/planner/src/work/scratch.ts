type ArrayKind<Kind> = (new (buffer: ArrayBuffer, byteOffset: number, length: number) => Kind) & {
  readonly BYTES_PER_ELEMENT: number;
};

/** A thread keeps no more than this between searches. */
const MOST_KEPT_BYTES = 256 << 20;

let memory = new ArrayBuffer(0);
let usedBytes = 0;
let depth = 0;

/**
 * A search needs megabytes of arrays for a few milliseconds. Left to the garbage collector, they cause a full
 * collection nearly every time. So they are cut from one buffer, which the thread's next search uses again.
 * No scratch array may outlive the `work` that made it.
 */
export function withScratch<Result>(work: () => Result): Result {
  depth++;
  try {
    return work();
  } finally {
    if (--depth === 0) usedBytes = 0;
    if (depth === 0 && memory.byteLength > MOST_KEPT_BYTES) memory = new ArrayBuffer(0);
  }
}

/** Holds whatever was there before. Memory that is never touched costs nothing. */
export function unfilled<Kind>(kind: ArrayKind<Kind>, length: number): Kind {
  if (depth === 0) throw new Error('Scratch arrays exist only within withScratch');
  const bytes = Math.ceil((length * kind.BYTES_PER_ELEMENT) / 8) * 8;
  // Arrays cut so far stay in the old buffer. The new one has room for them too, next time.
  if (usedBytes + bytes > memory.byteLength) memory = new ArrayBuffer(2 * (usedBytes + bytes));
  usedBytes += bytes;
  return new kind(memory, usedBytes - bytes, length);
}

export function scratch<Kind extends { fill(value: number): Kind }>(
  kind: ArrayKind<Kind>,
  length: number,
  value = 0,
): Kind {
  return unfilled(kind, length).fill(value);
}

/** A scratch array twice as long, that starts with the same numbers and goes on with zeros. */
export function doubled<Kind extends Int32Array | Uint32Array | Uint8Array | Float32Array | Float64Array>(
  array: Kind,
): Kind {
  const longer = scratch(array.constructor as ArrayKind<Int32Array>, 2 * array.length);
  longer.set(array);
  return longer as Kind;
}
