import type { LandscapeStretch } from '@byway/contracts';
import type { Route } from '@byway/planner';
import type { LocalTime } from '../hours/local-time';
import { round } from './rounding';

/** A seafront that is out of sight for no longer than this is still one stretch. */
const LONGEST_GAP_METERS = 150;

/** Joins what each road earns for a landscape into stretches that a traveller would name. */
export function stretchesOf({ landscapePasses }: Route, time: LocalTime): LandscapeStretch[] {
  const stretches: LandscapeStretch[] = [];
  for (const { landscape, seconds, startMeters, meters, score } of landscapePasses) {
    const { type, name } = landscape;
    const last = stretches.at(-1);
    const hasOtherName = name !== '' && last?.name !== '' && last?.name !== name;
    if (last?.type === type && !hasOtherName && startMeters - last.endMeters <= LONGEST_GAP_METERS) {
      last.name ||= name;
      last.meters += meters;
      last.endMeters = startMeters + meters;
      last.score += score;
    } else {
      stretches.push({
        type,
        name,
        meters,
        startMeters,
        endMeters: startMeters + meters,
        passAt: time.format(seconds),
        score,
      });
    }
  }
  return stretches.map((stretch) => ({
    ...stretch,
    meters: round(stretch.meters, 1),
    startMeters: round(stretch.startMeters, 1),
    endMeters: round(stretch.endMeters, 1),
    score: round(stretch.score, 4),
  }));
}
