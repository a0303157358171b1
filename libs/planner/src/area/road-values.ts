import { checkpointAt } from '@byway/network';
import { scratch } from '../work/scratch';
import type { EffectiveArcs } from './effective-arcs';

/** What there is to earn along the effective arcs. */
export class RoadValues {
  /** Each prize within reach, once. */
  readonly prizes: number[] = [];
  /** The roads that earn anything. */
  readonly roads: number[] = [];
  /** By road: the sum of its prizes' full values. */
  readonly ofRoad: Float32Array;
  readonly total: number;

  constructor({ trip, arcs, anchors }: EffectiveArcs) {
    const { network } = trip.router;
    const { prizes } = trip;
    const isRoadSeen = scratch(Uint8Array, network.roadCount);
    const isPrizeSeen = scratch(Uint8Array, prizes.count);
    this.ofRoad = scratch(Float32Array, network.roadCount);
    let [total, road] = [0, 0];
    const see = (prize: number, value: number): void => {
      this.ofRoad[road] += value;
      if (isPrizeSeen[prize]) return;
      isPrizeSeen[prize] = 1;
      this.prizes.push(prize);
      total += value;
    };
    for (const some of [arcs, Uint32Array.from([...anchors.starts, ...anchors.ends])]) {
      for (let i = 0; i < some.length; i++) {
        checkpointAt(i);
        road = network.roadOf(some[i]);
        if (isRoadSeen[road]) continue;
        isRoadSeen[road] = 1;
        prizes.forEachAlong(road, see);
        if (this.ofRoad[road] > 0) this.roads.push(road);
      }
    }
    this.total = total;
  }
}
