import type { Tags } from '@byway/formats';
import {
  between,
  type Bounds,
  boundsOf,
  metersBetween,
  nearestShare,
  type Point,
  Polygon,
  RoadFlag,
  widen,
} from '@byway/network';
import { parseSize } from '../profiles/quantities';
import { isOffGround } from '../profiles/way-rules';
import { obstaclesOfWay } from '../profiles/wheel-rules';
import { BoundsIndex } from './bounds-index';
import type { Outline, RoadMap } from './road-map';
import type { PlacedSpot } from './spots';
import { isSquareClass, squaresOf } from './squares';
import { lengthOf } from './stations';

/** A line is tested this often, and is on a flight within this of it. */
const STEP_METERS = 0.5;

interface Flight {
  bounds: Bounds;
  obstacles: number;
  covers: (point: Point) => boolean;
}

export const isAreaOfSteps = (tags: Tags): boolean =>
  tags.get('area:highway') === 'steps' ||
  (tags.get('highway') === 'steps' && (tags.get('area') === 'yes' || tags.get('type') === 'multipolygon'));

/** The flights of steps that lie within squares. They share no node with the ways across, which take them all the same. */
export class Flights {
  private readonly flights: BoundsIndex<Flight>;

  constructor(map: RoadMap) {
    const pointsOf = (nodes: number[]): Point[] => nodes.map((node) => map.nodes.point(node));
    const squares = new BoundsIndex(squaresOf(map).map(({ lines }) => new Polygon(lines.map(pointsOf))));
    const squareAt = (point: Point): Polygon | undefined =>
      squares
        .within(boundsOf([point]))
        .find((square) => square.contains(point) && metersTo(square.lines, point) > STEP_METERS);

    const areas = (map.areasOfSteps ?? []).filter(({ polygon: { bounds } }) =>
      squareAt({ lat: (bounds.south + bounds.north) / 2, lon: (bounds.west + bounds.east) / 2 }),
    );
    const lines = map.ways.flatMap(({ tags, nodes }) => {
      if (tags.get('highway') !== 'steps' || isAreaOfSteps(tags) || isOffGround(tags)) return [];
      const line = pointsOf(nodes);
      const square = squareAt(between(line[(line.length - 1) >> 1], line[line.length >> 1], 0.5));
      return square ? flightOfLine(line, tags, square) : [];
    });
    this.flights = new BoundsIndex([...areas.map(flightOfArea), ...lines]);
  }

  /** The parts of a way across or round a square that are on a flight. */
  spotsOn(tags: Tags, line: readonly Point[]): PlacedSpot[] {
    if (tags.get('area') !== 'yes' || !isSquareClass(tags)) return [];
    return this.flights.within(boundsOf(line)).flatMap(({ covers, obstacles }) => {
      const covered: number[] = [];
      let passedMeters = 0;
      for (let i = 1; i < line.length; i++) {
        const meters = metersBetween(line[i - 1], line[i]);
        for (let at = 0; at < meters; at += STEP_METERS) {
          if (covers(between(line[i - 1], line[i], at / meters))) covered.push(passedMeters + at);
        }
        passedMeters += meters;
      }
      // An edge may meet the same flight twice.
      const starts = covered.filter((at, i) => i === 0 || at - covered[i - 1] > 2 * STEP_METERS);
      const ends = covered.filter((at, i) => (covered.at(i + 1) ?? Infinity) - at > 2 * STEP_METERS);
      return starts.map((fromMeters, i) => ({
        flags: RoadFlag.Steps,
        traits: 0,
        obstacles,
        fromMeters,
        toMeters: ends[i] + STEP_METERS,
      }));
    });
  }
}

function flightOfArea({ tags, polygon }: Outline): Flight {
  return {
    bounds: widen(polygon.bounds, STEP_METERS),
    obstacles: obstaclesOfWay(new Map([...tags, ['highway', 'steps']]), 'steps'),
    covers: (point) => polygon.contains(point) || metersTo(polygon.lines, point) <= STEP_METERS,
  };
}

/** As wide as its `width` says. Its head and its foot are level ground, unless it is drawn from edge to edge. */
function flightOfLine(line: Point[], tags: Tags, square: Polygon): Flight {
  const widthMeters = parseSize(tags.get('width'));
  const reachMeters = STEP_METERS + (widthMeters < Infinity ? widthMeters / 2 : 0);
  const [first, last] = [line[0], line[line.length - 1]];
  const spans = [first, last].every((end) => metersTo(square.lines, end) <= STEP_METERS);
  const margin = Math.min(1 / 3, (2 * STEP_METERS) / lengthOf(line));
  const isBetweenEnds = (point: Point): boolean =>
    nearestShare(point, first, line[1]) >= margin &&
    nearestShare(point, last, line[line.length - 2]) >= margin;
  return {
    bounds: widen(boundsOf(line), reachMeters),
    obstacles: obstaclesOfWay(tags, 'steps'),
    covers: (point) => metersTo([line], point) <= reachMeters && (spans || isBetweenEnds(point)),
  };
}

function metersTo(lines: readonly (readonly Point[])[], point: Point): number {
  let least = Infinity;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const nearest = between(line[i - 1], line[i], nearestShare(point, line[i - 1], line[i]));
      least = Math.min(least, metersBetween(point, nearest));
    }
  }
  return least;
}
