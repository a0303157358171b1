import type { Tags } from '@byway/formats';
import type { Access, Profile } from '@byway/network';
import { parseDurationSeconds } from './quantities';

/** A boat that is rarer than every two hours is planned for, not waited for. */
const LONGEST_WAIT_SECONDS = 3600;
export const CAR_TRAIN_KMH = 50;

export const isCarTrain = (tags: Tags): boolean => tags.get('route') === 'shuttle_train';

/** Who may board where no access tag says. `ferry=primary` and the like name the road that a ferry is part of. */
export function ferryDefault({ isMotorVehicle }: Profile, tags: Tags): Access {
  if (isCarTrain(tags)) return isMotorVehicle ? 'open' : 'closed';
  // A sightseeing cruise is no way of getting somewhere.
  if (tags.get('ferry') === 'tourist') return 'closed';
  const isOfRoad = /^(motorway|trunk|primary|secondary|tertiary|unclassified|residential)$/.test(
    tags.get('ferry') ?? '',
  );
  return !isMotorVehicle || isOfRoad ? 'open' : 'closed';
}

export const intervalSecondsOf = (tags: Tags): number | undefined =>
  parseDurationSeconds(tags.get('interval'));

/** Half the time between departures, where the map gives it. */
export function boardingSecondsOf(rules: Profile, tags: Tags): number {
  const intervalSeconds = intervalSecondsOf(tags);
  return intervalSeconds ? Math.min(LONGEST_WAIT_SECONDS, intervalSeconds / 2) : rules.boardingSeconds;
}
