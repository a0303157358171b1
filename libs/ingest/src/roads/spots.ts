import type { Spot } from '../profiles/passage';
import { cutAt, lengthOf, type Station } from './stations';

const NO_SPOT: Spot = { flags: 0, traits: 0, obstacles: 0 };

export interface PlacedSpot extends Spot {
  fromMeters: number;
  toMeters: number;
}

/** A spot at a node takes up this much of each road that it hinders. */
export const NODE_SPOT_METERS = 0.5;
/** Stored coordinates give no direction to a shorter road. */
const SHORTEST_METERS = 0.25;

/** Makes each spot of a line a piece of its own. A kerb or a turnstile is then a road, which a costing can close or price. */
export function cutOutSpots(
  line: Station[],
  spots: readonly PlacedSpot[],
  makeUpNode: () => number,
): { line: Station[]; spot: Spot }[] {
  if (spots.length === 0) return [{ line, spot: NO_SPOT }];
  const meters = lengthOf(line);
  const bounds = [0];
  for (const at of spots.flatMap((spot) => [spot.fromMeters, spot.toMeters]).sort((a, b) => a - b)) {
    if (Math.min(at - bounds[bounds.length - 1], meters - at) >= SHORTEST_METERS) bounds.push(at);
  }
  return cutAt(line, bounds.slice(1), makeUpNode).map((piece, i) => {
    const [from, to] = [bounds[i], bounds.at(i + 1) ?? meters];
    const overlapOf = (spot: PlacedSpot): number =>
      Math.min(to, spot.toMeters) - Math.max(from, spot.fromMeters);
    const own = spots.filter((spot) => overlapOf(spot) >= Math.min(SHORTEST_METERS, (to - from) / 2));
    const all = (key: keyof Spot): number => own.reduce((bits, spot) => bits | spot[key], 0);
    return { line: piece, spot: { flags: all('flags'), traits: all('traits'), obstacles: all('obstacles') } };
  });
}
