import { arrivals, departures, type Place, type RoadNetwork } from '@byway/network';

/**
 * Whether the arcs that are not passable shut a place in: those that can be reached from it, or that lead to it,
 * take less than `enoughSeconds` together, and are under half of what there would be otherwise.
 */
export function isHemmedIn(
  network: RoadNetwork,
  place: Place,
  way: 'out' | 'in',
  isPassable: (arc: number) => boolean,
  enoughSeconds: number,
): boolean {
  const { first, onto } = way === 'out' ? network.columns.turnsOut : network.columns.turnsIn;
  const roomSeconds = (passes: (arc: number) => boolean, limitSeconds: number): number => {
    const reached = new Set((way === 'out' ? departures : arrivals)(network, place).map(({ arc }) => arc));
    let seconds = 0;
    for (const arc of reached) {
      if (!passes(arc)) continue;
      seconds += network.arcs.seconds[arc];
      if (seconds > limitSeconds) break;
      for (let turn = first[arc]; turn < first[arc + 1]; turn++) reached.add(onto[turn]);
    }
    return seconds;
  };
  const seconds = roomSeconds(isPassable, enoughSeconds);
  return seconds < enoughSeconds && roomSeconds(() => true, 2 * seconds) > 2 * seconds;
}
