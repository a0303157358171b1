import fc from 'fast-check';
import { traverse } from '../leg';
import { packNetworks, unpackNetworks } from '../road-network';
import {
  breaksBan,
  buildMap,
  clockAt,
  FREE_TURNS,
  type Move,
  movesFrom,
  placeAlong,
  type PlainMap,
  randomMap,
  SLOW_TURNS,
} from '../testing/random-map';
import { Router } from './router';

const RUNS = { seed: 2023, numRuns: 200 };
const way = fc.noBias(fc.nat(999));
/** Shortly before an hour, so that most trips cross into other speeds. */
const departure = fc.noBias(fc.integer({ min: 3300, max: 3600 }));

function exitTime(map: PlainMap, move: Move, enter: number): number {
  const share = move.followsCurve ? map.curve[Math.floor(enter / 3600)] : 1;
  const hourEnd = (Math.floor(enter / 3600) + 1) * 3600;
  const exit = enter + move.seconds / share;
  if (exit <= hourEnd) return exit;
  return exitTime(map, { ...move, seconds: move.seconds - (hourEnd - enter) * share }, hourEnd);
}

/** Textbook Dijkstra. Its state is the junction and the last `memory` roads. */
function plainDijkstra(map: PlainMap, from: number, to: number, depart: number, memory: number) {
  const settled = new Set<string>();
  const queue = [{ at: from, time: depart, moves: [] as Move[] }];
  for (let label = queue.pop(); label; label = queue.sort((a, b) => b.time - a.time).pop()) {
    const key = [label.at, ...label.moves.map(({ road }) => road)].join();
    if (label.at === to) return label.time - depart;
    if (settled.has(key)) continue;
    settled.add(key);
    for (const move of movesFrom(map, label.at)) {
      const moves = [...label.moves, move];
      if (move.road === label.moves.at(-1)?.road || breaksBan(map, moves)) continue;
      queue.push({
        at: move.to,
        time: exitTime(map, move, label.time),
        moves: memory ? moves.slice(-memory) : [],
      });
    }
  }
  return undefined;
}

describe('Router', () => {
  it.each([
    ['a road table', false],
    ['turn bans over up to four roads, and speeds that change on the way', true],
  ])('equals plain Dijkstra on %s', (_, withRules) => {
    fc.assert(
      fc.property(randomMap(5, 4, withRules), way, way, departure, (map, a, b, depart) => {
        const [network] = unpackNetworks(packNetworks([buildMap(map, withRules ? FREE_TURNS : null)]));
        const [from, to] = [map.roads[a % map.roads.length].from, map.roads[b % map.roads.length].to];
        const clock = clockAt(network, depart);
        const leg = new Router(network).fastestLeg(
          placeAlong(network, a, 0),
          placeAlong(network, b, 1),
          clock,
          0,
        );

        const expected = plainDijkstra(map, from, to, depart, withRules ? 3 : 0);
        if (expected === undefined) {
          expect(leg?.turnsBack ?? true).toBe(true);
          return;
        }
        expect(leg?.arriveSeconds).toBeCloseTo(expected, 6);
        expect((leg && traverse(network, clock, leg, 0).at(-1)?.exitSeconds) ?? 0).toBeCloseTo(expected, 6);
      }),
      RUNS,
    );
  });

  it('never arrives earlier for leaving later', () => {
    const delay = fc.integer({ min: 1, max: 200 });
    fc.assert(
      fc.property(randomMap(5, 4, true), way, way, departure, delay, (map, a, b, depart, later) => {
        const network = buildMap(map, SLOW_TURNS);
        const router = new Router(network);
        const [from, to] = [placeAlong(network, a, 0.3), placeAlong(network, b, 0.6)];
        const arrival = (at: number) =>
          at + (router.fastestLeg(from, to, clockAt(network, at), 0)?.arriveSeconds ?? 0);
        expect(arrival(depart + later)).toBeGreaterThanOrEqual(arrival(depart) - 1e-9);
      }),
      RUNS,
    );
  });

  it('stays exact when roads take from no time to days', () => {
    fc.assert(
      fc.property(randomMap(4, 4, false), way, (ordinary, b) => {
        const stretch = (seconds: number) =>
          seconds * (seconds < Infinity ? [0, 1e-3, 1, 1e4][seconds % 4] : 1);
        const roads = ordinary.roads.map((road) => ({
          ...road,
          forwardSeconds: stretch(road.forwardSeconds),
          backwardSeconds: stretch(road.backwardSeconds),
        }));
        const map = { ...ordinary, roads };
        const network = buildMap(map, null);
        const [from, to] = [placeAlong(network, 0, 0), placeAlong(network, b, 1)];
        const leg = new Router(network).fastestLeg(from, to, clockAt(network, 0), 0);
        const expected = plainDijkstra(map, roads[0].from, roads[b % roads.length].to, 0, 0);
        expect(leg?.arriveSeconds ?? -1).toBeCloseTo(expected ?? -1, 6);
      }),
      RUNS,
    );
  });
});
