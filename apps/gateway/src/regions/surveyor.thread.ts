import { canReadOpeningHours, type RegionData } from '@byway/engine';
import { interruptibly, unlessInterrupted, unpackNetworks } from '@byway/network';
import { type Sight, surveySight } from '@byway/scenery';

export interface SurveyOrder extends Pick<RegionData, 'roads'> {
  sights: Sight[];
  limitMs: number;
}

/** Undefined if it takes longer than the limit. */
export function survey({ roads, sights, limitMs }: SurveyOrder): Uint8Array[] | undefined {
  const endMs = performance.now() + limitMs;
  const networks = unpackNetworks(roads);
  return unlessInterrupted(() =>
    interruptibly(
      () => performance.now() > endMs,
      // A copy, since the writer's buffer is longer than what it holds.
      () => sights.map((sight) => surveySight(networks, sight).slice()),
    ),
  );
}

/** The index of the first that would be ignored, or -1. */
export function findUnreadableHours(hours: (string | undefined)[]): number {
  return hours.findIndex((text) => text && !canReadOpeningHours(text));
}
