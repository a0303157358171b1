type Column = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** A copy with twice the room, since typed arrays cannot grow. */
export function doubled<Given extends Column>(column: Given): Given {
  const larger = new (column.constructor as new (length: number) => Given)(2 * column.length);
  larger.set(column);
  return larger;
}
