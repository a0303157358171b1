import { between, boundsOf, metersBetween, nearestShare, type Point, widen } from '@byway/network';
import Flatbush from 'flatbush';
import type { Extract } from '../osm/extract';
import { logShare } from './osm-fame';
import { type Reading, reading } from './osm-kinds';
import { diagonalMeters } from './shape';

const PROMENADE =
  /promenade|waterfront|seafront|boardwalk|esplanade|paseo mar[ií]timo|passeig mar[ií]tim|lungo(mare|lago)|malec[oó]n|corniche|海滨|滨江/i;
const SHORTEST_METERS = 250;
/** A pedestrian street with this many shops and places to eat along it is known to all, and with the second it is the town's first. */
const [LEAST_FRONTS, MOST_FRONTS] = [25, 120];
const FRONT_METERS = 20;
/** Pieces of one name that lie further apart are other streets. */
const GAP_METERS = 60;

/** The pieces of one street, the longest first. */
export interface Street {
  name: string;
  wayIds: number[];
  lines: Point[][];
  reading: Reading;
}

type Piece = { wayId: number; line: Point[] };

/** The streets that people stroll along, of which a map seldom says more than a name: promenades, and those lined with shops. */
export function streetsOf(extract: Extract): Street[] {
  const byName = new Map<string, Piece[]>();
  for (const { way, name, tags } of extract.roads) {
    const highway = tags.get('highway');
    if (!name || !(highway === 'pedestrian' || (highway === 'footway' && PROMENADE.test(name)))) continue;
    const wayId = extract.wayIds.idAt(way);
    const pieces = extract.linesOf({ type: 'way', id: wayId, role: '' }).map((line) => ({ wayId, line }));
    byName.set(name, [...(byName.get(name) ?? []), ...pieces]);
  }
  const countFronts = frontCounter([
    ...extract.pointsOf(extract.shopNodeIds),
    ...extract.pointsOf(extract.eateryNodeIds),
  ]);

  return [...byName].flatMap(([name, all]) =>
    joined(all).flatMap((pieces): Street[] => {
      const lines = pieces.map(({ line }) => line);
      if (diagonalMeters(lines) < SHORTEST_METERS) return [];
      const fronts = countFronts(lines);
      const isPromenade = PROMENADE.test(name);
      if (fronts < LEAST_FRONTS && !isPromenade) return [];
      const points = 2 + 1.5 * logShare(fronts, LEAST_FRONTS, MOST_FRONTS);
      const wayIds = pieces
        .sort((a, b) => diagonalMeters([b.line]) - diagonalMeters([a.line]))
        .map(({ wayId }) => wayId);
      return [
        { name, wayIds, lines, reading: reading('street', points, ...(isPromenade ? ['waterfront'] : [])) },
      ];
    }),
  );
}

function joined(pieces: readonly Piece[]): Piece[][] {
  const left = new Map(pieces.map((piece) => [piece, widen(boundsOf(piece.line), GAP_METERS / 2)]));
  const streets: Piece[][] = [];
  for (const [first, firstBox] of left) {
    const street = new Map([[first, firstBox]]);
    left.delete(first);
    for (const a of street.values()) {
      for (const [other, b] of left) {
        if (a.west > b.east || b.west > a.east || a.south > b.north || b.south > a.north) continue;
        street.set(other, b);
        left.delete(other);
      }
    }
    streets.push([...street.keys()]);
  }
  return streets;
}

function frontCounter(fronts: readonly Point[]): (lines: Point[][]) => number {
  if (fronts.length === 0) return () => 0;
  const tree = new Flatbush(fronts.length);
  for (const { lon, lat } of fronts) tree.add(lon, lat);
  tree.finish();
  const along = (a: Point, b: Point): number[] => {
    const { west, south, east, north } = widen(boundsOf([a, b]), FRONT_METERS);
    const isNear = (front: Point): boolean =>
      metersBetween(front, between(a, b, nearestShare(front, a, b))) <= FRONT_METERS;
    return tree.search(west, south, east, north, (i) => isNear(fronts[i]));
  };
  return (lines) =>
    new Set(lines.flatMap((line) => line.slice(1).flatMap((end, i) => along(line[i], end)))).size;
}
