/** By their codes in the Simple Features standard. A curve is taken as the line through its points. */
const [POINT, LINE, POLYGON, CIRCULAR_STRING, COMPOUND_CURVE, CURVE_POLYGON] = [1, 2, 3, 8, 9, 10];
const COLLECTIONS: Partial<Record<number, string>> = {
  4: 'MultiPoint',
  5: 'MultiLineString',
  6: 'MultiPolygon',
  7: 'GeometryCollection',
  11: 'MultiLineString',
  12: 'MultiPolygon',
};
const MAX_DEPTH = 8;

export interface Geometry {
  type: string;
  coordinates?: unknown[];
  geometries?: Geometry[];
}

/** Well-known binary as GeoJSON, without heights and measures. Throws if it is damaged. */
export function parseWkb(bytes: Uint8Array): Geometry {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;

  function geometry(depth: number): Geometry {
    if (depth > MAX_DEPTH) throw new Error('a geometry is nested too deeply');
    const isLittle = view.getUint8(at++) === 1;
    const integer = (): number => view.getUint32((at += 4) - 4, isLittle);
    const code = integer();
    const [kind, dimensions] = [code % 1000, [2, 3, 3, 4].at(Math.floor(code / 1000)) ?? 0];
    const list = <Item>(item: () => Item): Item[] => {
      const count = integer();
      if (4 * count > bytes.length - at) throw new Error('a geometry counts more parts than it holds');
      return Array.from({ length: count }, item);
    };
    const position = (): number[] => {
      const start = (at += 8 * dimensions) - 8 * dimensions;
      return [view.getFloat64(start, isLittle), view.getFloat64(start + 8, isLittle)];
    };
    const parts = (): Geometry[] => list(() => geometry(depth + 1));
    const partCoordinates = (): unknown[][] => parts().map(({ coordinates = [] }) => coordinates);

    switch (dimensions && kind) {
      case POINT:
        return { type: 'Point', coordinates: position() };
      case LINE:
      case CIRCULAR_STRING:
        return { type: 'LineString', coordinates: list(position) };
      case COMPOUND_CURVE:
        return {
          type: 'LineString',
          coordinates: partCoordinates().flatMap((line, i) => line.slice(Math.min(i, 1))),
        };
      case POLYGON:
        return { type: 'Polygon', coordinates: list(() => list(position)) };
      case CURVE_POLYGON:
        return { type: 'Polygon', coordinates: partCoordinates() };
    }
    const type = dimensions ? COLLECTIONS[kind] : undefined;
    if (!type) throw new Error(`a geometry is of the unknown type ${code}`);
    return type === 'GeometryCollection'
      ? { type, geometries: parts() }
      : { type, coordinates: partCoordinates() };
  }
  return geometry(0);
}
