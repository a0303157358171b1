import fc from 'fast-check';
import type { TurnBan } from '../build/draft';
import { NetworkBuilder, type RoadInput } from '../build/network-builder';
import type { Point } from '../geo';
import { placeOn, type PlaceRole } from '../place';
import type { RoadNetwork } from '../road-network';
import { TrafficClock } from '../traffic-clock';
import type { TurnRules } from '../turn-table';

/** A network in the plainest form, for oracles. Junction and way ids are positions in these lists. */
export interface PlainMap {
  junctions: Point[];
  roads: RoadInput[];
  bans: TurnBan[];
  /** The one speed curve that roads may follow. */
  curve: number[];
}

export const FREE_TURNS: TurnRules = {
  drivesOnLeft: false,
  rightAngleSeconds: 0,
  acrossTrafficSeconds: 0,
  giveWaySeconds: 0,
  turnBackSeconds: 0,
};
export const SLOW_TURNS: TurnRules = {
  ...FREE_TURNS,
  rightAngleSeconds: 4,
  acrossTrafficSeconds: 3,
  giveWaySeconds: 2,
};

const gridPoint = (column: number, row: number) => ({ lat: 50 + row * 0.001, lon: 8 + column * 0.0015 });

/** A grid with roads missing, one-way and diagonal; `withRules` adds turn bans and time-dependent speeds. */
export function randomMap(columns: number, rows: number, withRules: boolean): fc.Arbitrary<PlainMap> {
  const junctions = Array.from({ length: columns * rows }, (_, i) =>
    gridPoint(i % columns, Math.floor(i / columns)),
  );
  const pairs = junctions.flatMap((_, i) =>
    [1, columns, ...(i % 3 === 0 ? [columns + 1] : [])]
      .filter((step) => i + step < junctions.length && (step === columns || i % columns < columns - 1))
      .map((step) => [i, i + step]),
  );
  const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
  const exactly = <Item>(length: number, item: fc.Arbitrary<Item>) =>
    fc.array(item, { minLength: length, maxLength: length });
  const road = fc.record({ kind: between(0, 9), seconds: between(5, 90), score: between(-12, 9) });

  return fc
    .record({
      picks: exactly(pairs.length, road),
      walks: exactly(withRules ? columns * 2 : 0, exactly(6, between(0, 999))),
      curve: exactly(48, between(3, 12)),
    })
    .map(({ picks, walks, curve }) => {
      const roads = picks
        .map(({ kind, seconds, score }, i) => ({
          from: pairs[i][0],
          to: pairs[i][1],
          roadClass: 'residential' as const,
          forwardSeconds: kind === 1 ? Infinity : seconds,
          backwardSeconds: kind === 2 ? Infinity : seconds,
          ...(withRules && kind > 4 && { forwardCurve: 1, backwardCurve: 1 }),
          score: Math.max(0, score),
        }))
        .filter((_, i) => i === 0 || picks[i].kind > 0);
      const bans = walks.flatMap((walk) => banAlong(roads, walk));
      return { junctions, roads, bans, curve: curve.map((tenths) => Math.fround(tenths / 10)) };
    });
}

function banAlong(roads: RoadInput[], [kind, length, start, ...turns]: number[]): TurnBan[] {
  const walked = [start % roads.length];
  const junction = start % 2 === 0 ? roads[walked[0]].from : roads[walked[0]].to;
  let at = junction;
  for (const turn of turns.slice(0, 1 + (length % 3))) {
    const here = at;
    const choices = [...roads.keys()].filter(
      (i) => !walked.includes(i) && [roads[i].from, roads[i].to].includes(here),
    );
    if (choices.length === 0) return [];
    const next = choices[turn % choices.length];
    walked.push(next);
    at = roads[next].from + roads[next].to - at;
  }
  return [{ kind: kind % 4 === 0 ? 'only' : 'no', roads: walked, junction }];
}

export function buildMap(map: PlainMap, rules: TurnRules | null): RoadNetwork {
  const builder = new NetworkBuilder('car', rules);
  builder.addSpeedCurve(map.curve);
  map.junctions.forEach((point, i) => builder.addJunction({ id: String(i), ...point }));
  map.roads.forEach((road, i) => builder.addRoad({ ...road, wayId: String(i) }));
  for (const ban of map.bans) builder.addTurnBan(ban);
  return builder.build();
}

/** Hours pass as they do in UTC, from hour 0 of the curve. */
export const clockAt = (network: RoadNetwork, departSeconds: number) =>
  new TrafficClock(network.columns.speedCurves, departSeconds, (seconds) => Math.floor(seconds / 3600) % 48);

/** A place along one of the plain map's roads. */
export function placeAlong(network: RoadNetwork, way: number, fraction: number, role: PlaceRole = 'origin') {
  const road = [...Array(network.roadCount).keys()].find(
    (i) => network.wayId(i) === String(way % network.roadCount),
  );
  return placeOn(network, road ?? -1, fraction, role);
}

export interface Move {
  road: number;
  to: number;
  seconds: number;
  followsCurve: boolean;
}

export function movesFrom({ roads }: PlainMap, junction: number): Move[] {
  return roads
    .flatMap(({ from, to, forwardSeconds, backwardSeconds, forwardCurve }, road) => [
      ...(from === junction ? [{ road, to, seconds: forwardSeconds, followsCurve: forwardCurve === 1 }] : []),
      ...(to === junction
        ? [{ road, to: from, seconds: backwardSeconds, followsCurve: forwardCurve === 1 }]
        : []),
    ])
    .filter(({ seconds }) => seconds < Infinity);
}

/** Whether the last of these moves breaks a ban, read straight from its definition. */
export function breaksBan({ bans }: PlainMap, moves: Pick<Move, 'road' | 'to'>[]): boolean {
  const next = moves[moves.length - 1].road;
  return moves.slice(0, -1).some((first, start) => {
    const travelled = moves.slice(start, -1);
    const begun = bans.filter(
      ({ roads, junction }) =>
        junction === first.to &&
        roads.length > travelled.length &&
        travelled.every(({ road }, i) => roads[i] === road),
    );
    const compulsory = begun
      .filter(({ kind }) => kind === 'only')
      .map(({ roads }) => roads[travelled.length]);
    return (
      (compulsory.length > 0 && !compulsory.includes(next)) ||
      begun.some(
        ({ kind, roads }) => kind === 'no' && roads.length === travelled.length + 1 && roads.at(-1) === next,
      )
    );
  });
}
