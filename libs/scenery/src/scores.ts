import { type ProfileName, PROFILES } from '@byway/network';
import { LANDSCAPE_TYPES, NATURE_OF } from './landscape/landscape';
import { compareText, type Sight, typeCosine } from './sight';

export const TOP_MARK = 5;
const LOWEST_SCORE = 0.1;
/** A map lists every plaque, where a travel site lists only what someone has cared to rate. */
const PLAQUE_SCORE = 0.02;
/** What formula (17) gives for top marks and the top level. */
export const TOP_SCORE = Math.log(2 * TOP_MARK);
const UNRATED_MARK = 2.5;
/** An unrated sight with this many check-ins is halfway from its first mark to `TOP_MARK`. */
const HALFWAY_CHECK_INS = 50;

/** A count this many powers of ten below the highest gives no fame. */
const COUNT_DECADES = 4;
const UNCOUNTED_SHARE = 0.3;

/** Stands for the highest score in formula (18). Whoever asks for the sea must get it, even past a city's sights. */
const LANDSCAPE_LIFT = 3 * TOP_SCORE;

/**
 * Inputs to formula (17) for a sight with no ratings, from its fame between 0 and 1. The score grows with
 * the cube of that, from the lowest to the highest, since there are many local sights to one landmark.
 */
export function inputsForFame(fame: number): Required<Pick<Sight, 'level' | 'estimatedRating'>> {
  const score = PLAQUE_SCORE + (TOP_SCORE - PLAQUE_SCORE) * fame ** 3;
  const lowestMark = Math.exp(PLAQUE_SCORE);
  const share = (Math.exp(score) - lowestMark) / (2 * TOP_MARK - lowestMark);
  const rounded = (mark: number): number => Math.round(mark * 1000) / 1000;
  return {
    level: rounded(TOP_MARK * share),
    estimatedRating: rounded(lowestMark + (TOP_MARK - lowestMark) * share),
  };
}

/** s(i) of formula (17): what each sight is worth to someone with no interests. */
export function baseScores(sights: readonly Sight[], checkIns: ReadonlyMap<string, number>): number[] {
  const inputs = [
    sights.map((sight) => sight.rating),
    marksOfCounts(sights.map((sight) => sight.photos)),
    marksOfCounts(sights.map((sight) => sight.reviews)),
  ].flatMap(fillGaps);

  const scores = sights.map((sight, i) => {
    const product = inputs.reduce((result, marks) => result * marks[i], 1);
    const hasRatings = (sight.rating ?? sight.photos ?? sight.reviews) !== undefined;
    const mean =
      hasRatings || (inputs.length > 0 && sight.estimatedRating === undefined)
        ? product ** (1 / inputs.length)
        : unratedMark(sight.estimatedRating ?? UNRATED_MARK, checkIns.get(sight.id) ?? 0);
    const lowest = sight.estimatedRating === undefined ? LOWEST_SCORE : PLAQUE_SCORE;
    return Math.max(lowest, Math.log(mean + (sight.level ?? 0)));
  });
  return ledByCounts(sights, scores);
}

/** By sight: its fame from 0 to 1 by its count from outside, if it has one. */
export function famesOfCounts(sights: readonly Sight[]): (number | undefined)[] {
  const highest = highestOf(sights.map(({ popularity = 0 }) => popularity));
  return sights.map(({ popularity }) =>
    popularity === undefined
      ? undefined
      : Math.max(0, 1 + Math.log10(popularity / highest || 0) / COUNT_DECADES),
  );
}

/** Beside sights with counts, one with none keeps its place up to `middle`, and a share of what it has above that. */
export const besideCounts = (value: number, middle: number): number =>
  Math.min(value, middle + UNCOUNTED_SHARE * (value - middle));

function ledByCounts(sights: readonly Sight[], scores: number[]): number[] {
  if (sights.every(({ popularity }) => popularity === undefined)) return scores;
  const lowest = scores.reduce((a, b) => Math.min(a, b), TOP_SCORE / 2);
  const scoreFor = (fame: number): number => lowest + (TOP_SCORE - lowest) * fame ** 3;
  return famesOfCounts(sights).map((fame, i) =>
    fame === undefined ? besideCounts(scores[i], scoreFor(0.5)) : scoreFor(fame),
  );
}

/** Formula (18): each sight's worth to someone with these interests. */
export function personalScores(
  sights: readonly Sight[],
  base: readonly number[],
  interests: readonly string[],
): number[] {
  const highest = highestOf(base);
  return sights.map((sight, i) => base[i] * lift(sight.types, interests, highest));
}

export const highestOf = (scores: readonly number[]): number => scores.reduce((a, b) => Math.max(a, b), 0);

/** The factor in formula (18). */
export function lift(types: readonly string[], interests: readonly string[], highestScore: number): number {
  return 1 + highestScore * typeCosine(types, interests);
}

/** Formula (18) for a metre of each of `LANDSCAPE_TYPES`. */
export function landscapeScores(profile: ProfileName, interests: readonly string[]): number[] {
  return LANDSCAPE_TYPES.map((type) => {
    const { appeal, interests: types } = NATURE_OF[type];
    const base = (appeal * PROFILES[profile].sees.seafrontKilometerScore) / 1000;
    return base * lift(types, interests, LANDSCAPE_LIFT);
  });
}

export interface ScoredSight {
  id: string;
  score: number;
}

/** Formula (19), term by term, for the sights of one home road. */
export function sharesOnRoad<Scored extends ScoredSight>(
  neighbours: readonly Scored[],
  relation: (a: string, b: string) => number,
): [Scored, number][] {
  const ranked = neighbours.toSorted((a, b) => b.score - a.score || compareText(a.id, b.id));
  return ranked.map((sight, i) => [
    sight,
    sight.score * (i === 0 ? 1 : relation(ranked[i - 1].id, sight.id)),
  ]);
}

/** On a linear scale, all but the most famous sight would be near 0. */
export function marksOfCounts(counts: (number | undefined)[]): (number | undefined)[] {
  const largest = counts.reduce<number>((most, count) => Math.max(most, count ?? 0), 0);
  return counts.map((count) => count && (TOP_MARK * Math.log1p(count)) / Math.log1p(largest));
}

/** Gaps get the lower quartile, so that less data never outranks more. An input that none has is dropped. */
function fillGaps(marks: (number | undefined)[]): number[][] {
  const known = marks.filter((mark) => mark !== undefined).sort((a, b) => a - b);
  const lowerQuartile = known[Math.floor((known.length - 1) / 4)];
  return known.length === 0 ? [] : [marks.map((mark) => mark ?? lowerQuartile)];
}

function unratedMark(firstMark: number, checkIns: number): number {
  return firstMark + ((TOP_MARK - firstMark) * checkIns) / (checkIns + HALFWAY_CHECK_INS);
}
