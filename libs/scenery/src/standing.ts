import { baseScores, besideCounts, famesOfCounts, marksOfCounts, TOP_MARK, TOP_SCORE } from './scores';
import type { Sight } from './sight';

/** Beside the number of those who have been, an official grade counts for this share. */
const LEVEL_SHARE = 0.12;
const USUAL_RATING = 4.5;

/**
 * By sight: how well known it is, from 0 for a plaque to 1 for a world landmark. Formula (17) will not do for choosing
 * visits: its logarithm puts all rated sights close together, and a grade outweighs a hundred times the visitors.
 */
export function standingsOf(sights: readonly Sight[]): number[] {
  const scores = baseScores(
    sights.map((sight) => ({ ...sight, popularity: undefined })),
    new Map(),
  );
  const marks = marksOfCounts(sights.map(({ reviews, photos }) => reviews ?? photos));
  const hasCounts = marks.some(Boolean);
  const own = sights.map(({ estimatedRating, rating, level = 0 }, i) => {
    const mark = marks[i] ?? (hasCounts && estimatedRating === undefined ? 1 : undefined);
    if (mark !== undefined) {
      const liking = Math.min(1, (rating ?? USUAL_RATING) / USUAL_RATING);
      return (liking * ((1 - LEVEL_SHARE) * mark + LEVEL_SHARE * level)) / TOP_MARK;
    }
    const isByFame = estimatedRating !== undefined && rating === undefined;
    return isByFame
      ? Math.cbrt(scores[i] / TOP_SCORE)
      : Math.sqrt(Math.expm1(scores[i]) / Math.expm1(TOP_SCORE));
  });
  const fames = famesOfCounts(sights);
  return fames.some((fame) => fame !== undefined)
    ? own.map((one, i) => fames[i] ?? besideCounts(one, 0.5))
    : own;
}
