import type { PassedSight } from '@byway/contracts';

const MOST_HIGHLIGHTS = 12;
/** Beside a cathedral, a guide does not point out a plaque just to fill the list. */
const LEAST_SHARE_OF_BEST = 0.08;

export function highlightsOf(sights: readonly PassedSight[]): string[] {
  const best = sights.toSorted((a, b) => b.score - a.score).slice(0, MOST_HIGHLIGHTS);
  return best.filter(({ score }) => score > LEAST_SHARE_OF_BEST * best[0].score).map(({ id }) => id);
}
