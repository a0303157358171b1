import { boundsOf, metersBetween, type Point, Polygon, segmentsCross, widen } from '@byway/network';
import { type Area, enclosureOf, type Ring, signedSize } from './areas';
import { clockwise, Frame } from './frame';
import { isRing, joinLines, lastOf } from './join-lines';

const FRAME_MARGIN_METERS = 50;
/** The sea goes on for this many breadths of the region, so that its end is out of sight. */
const HORIZON_BREADTHS = 4;
/** Where it meets less of the region's edge than this, it may be a mere channel, and ends there. */
const OPEN_SEA_SIDES = 0.5;
/** Leading an end out costs this share of the frame's diagonal more, so that a short gap at the edge is still a gap. */
const LEAVING_SHARE = 0.05;
/** Some roads are piers and bridges. A sea over more of them than this comes of a coastline that is wrong. */
const MOST_DROWNED_SHARE = 0.2;

/** What is known to be dry. */
export interface Land {
  /** A fair sample of it. */
  points: Point[];
  isCrossedBy: (a: Point, b: Point) => boolean;
}

/** A coast with two loose ends, and the places on the frame that it is taken to come from and go to. */
interface Coast {
  line: Point[];
  entry: number;
  exit: number;
}

interface LooseEnd {
  line: Point[];
  point: Point;
  metersOut: number;
  isBridged: boolean;
}

const lengthMeters = (line: Point[]): number =>
  line.slice(1).reduce((sum, point, i) => sum + metersBetween(line[i], point), 0);

/**
 * OpenStreetMap has no sea, only coastlines with the water on their right, and an extract cuts those off anywhere.
 * Gaps are bridged, the ends that remain are led out of the region, and the sea is closed clockwise around it.
 */
export function seaAreas(coastlines: Point[][], land: Land): Area[] {
  const areas = seaOff(coastlines, land);
  // A gap may have a road across it, as at the root of a pier.
  return areas.length > 0 ? areas : seaOff(coastlines, { ...land, isCrossedBy: () => false });
}

function seaOff(coastlines: Point[][], land: Land): Area[] {
  const given = joinLines(coastlines, { keepsDirection: true });
  if (given.length === 0) return [];
  const frame = new Frame(widen(boundsOf([...given.flat(), ...land.points]), FRAME_MARGIN_METERS));
  const horizon = frame.widened(HORIZON_BREADTHS);

  const cut = given.filter((line) => !isRing(line));
  const isClear = (a: Point, b: Point): boolean =>
    !land.isCrossedBy(a, b) &&
    !cut.some((line) => line.some((point, i) => i > 0 && segmentsCross(a, b, line[i - 1], point)));
  const wayOut = (end: Point): number => {
    const meters = (place: number): number => metersBetween(end, frame.pointAt(place));
    const nearestFirst = frame.placesFacing(end).sort((a, b) => meters(a) - meters(b));
    return nearestFirst.find((place) => isClear(end, frame.pointAt(place))) ?? nearestFirst[0];
  };

  const metersOut = (end: Point): number =>
    metersBetween(end, frame.pointAt(wayOut(end))) + LEAVING_SHARE * frame.diagonalMeters;
  const bridges = bridgesBetween(cut, metersOut, isClear);
  const lines = joinLines([...given, ...bridges], { keepsDirection: true });
  const coasts = lines
    .filter((line) => !isRing(line))
    .map((line) => ({ line, entry: wayOut(line[0]), exit: wayOut(lastOf(line)) }));
  const rings = lines.filter(isRing);
  const islands = rings.filter((ring) => signedSize(ring) > 0);
  const inlandSeas = rings.filter((ring) => signedSize(ring) < 0);

  const openSeas = coasts.length > 0 ? closeAround(coasts, frame, horizon) : [horizon.ring];
  return [...openSeas, ...inlandSeas]
    .map((outline) => [outline, ...islands.filter(enclosureOf(outline))])
    .filter((area) => !drowns(area, land));
}

/** From the end of a coast to the start of one, wherever that is shorter than leading both out. The shortest first. */
function bridgesBetween(
  lines: Point[][],
  metersOut: (end: Point) => number,
  isClear: (a: Point, b: Point) => boolean,
): Point[][] {
  const loose = (line: Point[], point: Point): LooseEnd => ({
    line,
    point,
    metersOut: metersOut(point),
    isBridged: false,
  });
  const starts = lines.map((line) => loose(line, line[0]));
  const gaps = lines
    .map((line) => loose(line, lastOf(line)))
    .flatMap((end) => starts.map((start) => ({ end, start, meters: metersBetween(end.point, start.point) })))
    .filter(({ end, start, meters }) => meters < end.metersOut + start.metersOut)
    // A scrap of coast is no island.
    .filter(({ end, start, meters }) => end.line !== start.line || 2 * meters < lengthMeters(end.line))
    .sort((a, b) => a.meters - b.meters);
  const bridges: Point[][] = [];
  for (const { end, start } of gaps) {
    if (end.isBridged || start.isBridged || !isClear(end.point, start.point)) continue;
    end.isBridged = start.isBridged = true;
    bridges.push([end.point, start.point]);
  }
  return bridges;
}

/** From where each coast leaves, the sea's edge runs clockwise to where the next comes in. */
function closeAround(coasts: Coast[], frame: Frame, horizon: Frame): Ring[] {
  const unused = new Set(coasts);
  const rings: Ring[] = [];
  for (const first of unused) {
    const pieces: Point[][] = [];
    let coast = first;
    do {
      const { line, entry, exit } = coast;
      coast = [...unused].reduce((a, b) => (clockwise(exit, a.entry) <= clockwise(exit, b.entry) ? a : b));
      unused.delete(coast);
      const limit = clockwise(exit, coast.entry) >= OPEN_SEA_SIDES ? horizon : frame;
      pieces.push([frame.pointAt(entry)], line, [frame.pointAt(exit)], limit.edge(exit, coast.entry));
    } while (coast !== first);
    rings.push([...pieces.flat(), pieces[0][0]]);
  }
  return rings;
}

function drowns(area: Area, { points }: Land): boolean {
  const polygon = new Polygon(area);
  return points.filter((point) => polygon.contains(point)).length > MOST_DROWNED_SHARE * points.length;
}
