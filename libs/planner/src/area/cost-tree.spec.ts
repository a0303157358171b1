import { findTurn, TurnKind, type TurnTable } from '@byway/network';
import fc from 'fast-check';
import { buildMap, randomMap, SLOW_TURNS } from '../../../network/src/testing/random-map';
import { withScratch } from '../work/scratch';
import { CostTree, turnCostsUpTo } from './cost-tree';

/** Bellman and Ford's method. */
function plainEnterCosts(turns: TurnTable, costs: Float64Array, sources: number[], lastKind: TurnKind) {
  const enter = Array.from(costs, () => Infinity);
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (const arc of costs.keys()) {
      const exit = sources.includes(arc) ? 0 : enter[arc] + costs[arc];
      for (let turn = turns.first[arc]; turn < turns.first[arc + 1]; turn++) {
        const [next, cost] = [turns.onto[turn], exit + turns.seconds[turn]];
        if (turns.kind[turn] > lastKind || costs[next] === Infinity || cost >= enter[next]) continue;
        enter[next] = cost;
        isChanged = true;
      }
    }
  }
  return enter;
}

it('a cost tree has the least costs, and paths that cost as much, each time that it is grown', () => {
  const growth = fc.record({
    picks: fc.array(fc.nat(999), { minLength: 1, maxLength: 4 }),
    limit: fc.constantFrom(60, 200, Infinity),
    lastKind: fc.constantFrom(TurnKind.Sharp, TurnKind.Round),
  });
  const property = fc.property(randomMap(6, 5, true), fc.array(growth, { minLength: 2 }), (map, growths) => {
    const { turnsOut, arcs, typicalArcSeconds } = buildMap(map, SLOW_TURNS).columns;
    const costs = Float64Array.from(arcs.seconds);
    withScratch(() => {
      const tree = new CostTree(turnsOut, typicalArcSeconds);
      const costAlong = (last: number) => {
        const path = [tree.source[last], ...tree.pathTo(last)];
        const steps = path.slice(1).map((arc, i) => {
          return (i > 0 ? costs[path[i]] : 0) + turnsOut.seconds[findTurn(turnsOut, path[i], arc)];
        });
        return steps.reduce((sum, step) => sum + step);
      };
      for (const { picks, limit, lastKind } of growths) {
        const sources = picks.map((pick) => pick % costs.length);
        tree.grow(sources, { costs, turnCosts: turnCostsUpTo(lastKind), limit });
        const plain = plainEnterCosts(turnsOut, costs, sources, lastKind);
        expect([...tree.enterCost]).toEqual(plain.map((cost) => (cost > limit ? Infinity : cost)));
        expect([...tree.reached].filter((arc) => Math.abs(costAlong(arc) - plain[arc]) > 1e-6)).toEqual([]);
      }
    });
  });
  fc.assert(property, { seed: 2023, numRuns: 40 });
});
