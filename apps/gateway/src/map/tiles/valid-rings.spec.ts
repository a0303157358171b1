import { Polygon } from '@byway/network';
import fc from 'fast-check';
import { polygonFault } from './testing/polygon-fault';
import { type TileRing, validRings } from './valid-rings';

const closed = (...spots: TileRing): TileRing => [...spots, spots[0]];
const box = (west: number, north: number, east: number, south: number) =>
  closed([west, north], [east, north], [east, south], [west, south]);
const covers = (rings: TileRing[], x: number, y: number) =>
  new Polygon(rings.map((ring) => ring.map(([lon, lat]) => ({ lat, lon })))).contains({ lat: y, lon: x });
/** Rounding moves an edge by less than a unit. */
const isClearOf = (rings: TileRing[], x: number, y: number) =>
  rings.every((ring) =>
    ring.slice(1).every(([toX, toY], i) => {
      const [east, south] = [toX - ring[i][0], toY - ring[i][1]];
      return Math.abs(east * (y - toY) - south * (x - toX)) >= Math.hypot(east, south);
    }),
  );
const PROBES = Array.from({ length: 40 }, (_, i) => [(0.01 + i * 0.618) % 1, (i + 0.37) / 40]);

describe('validRings', () => {
  it("makes a bay of an island that is clipped at the sea's own edge", () => {
    const clipped = [box(0, 0, 100, 100), box(0, 40, 50, 60).toReversed()];
    expect(polygonFault(clipped)).toMatch(/Self-intersection/);
    const rings = validRings(clipped);
    expect([rings.length, polygonFault(rings)]).toEqual([1, undefined]);
    expect([covers(rings, 25, 50), covers(rings, 75, 50)]).toEqual([false, true]);
  });

  it('keeps an island in a lake, and a pond on that', () => {
    const rings = validRings([box(0, 0, 100, 100), box(20, 20, 80, 80), box(40, 40, 60, 60)]);
    expect(polygonFault(rings)).toBeUndefined();
    expect([10, 30, 50].map((x) => covers(rings, x, 50))).toEqual([true, false, true]);
  });

  it('leaves nothing of a ring with no breadth', () => {
    expect(validRings([closed([0, 0], [5, 5], [9, 9]), closed([3, 3], [3, 3])])).toEqual([]);
  });

  it.each([8, 60, 4096])('makes any tangle on a grid of %i valid, and covers what it covered', (side) => {
    const spot = fc.tuple(fc.nat(side), fc.nat(side));
    const ring = fc.array(spot, { minLength: 3, maxLength: 12 }).map((spots) => closed(...spots));
    fc.assert(
      fc.property(fc.array(ring, { minLength: 1, maxLength: 3 }), (tangle) => {
        const rings = validRings(tangle);
        expect(polygonFault(rings)).toBeUndefined();
        for (const [x, y] of PROBES.map(([east, south]) => [east * side, south * side])) {
          if (isClearOf(tangle, x, y)) expect(covers(rings, x, y)).toBe(covers(tangle, x, y));
        }
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});
