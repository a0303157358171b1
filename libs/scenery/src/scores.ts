import { compareText, type Sight, typeCosine } from './sight';

const TOP_MARK = 5;
const LOWEST_SCORE = 0.1;
const UNRATED_MARK = 2.5;
/** An unrated sight with this many check-ins is halfway from `UNRATED_MARK` to `TOP_MARK`. */
const HALFWAY_CHECK_INS = 50;

/** s(i) of formula (17): what each sight is worth to someone with no interests. */
export function baseScores(sights: readonly Sight[], checkIns: ReadonlyMap<string, number>): number[] {
  const inputs = [
    sights.map((sight) => sight.rating),
    marksOfCounts(sights.map((sight) => sight.photos)),
    marksOfCounts(sights.map((sight) => sight.reviews)),
  ].flatMap(fillGaps);

  return sights.map((sight, i) => {
    const product = inputs.reduce((result, marks) => result * marks[i], 1);
    const mean =
      inputs.length > 0 ? product ** (1 / inputs.length) : unratedMark(checkIns.get(sight.id) ?? 0);
    return Math.max(LOWEST_SCORE, Math.log(mean + (sight.level ?? 0)));
  });
}

/** Formula (18): each sight's worth to someone with these interests. */
export function personalScores(
  sights: readonly Sight[],
  base: readonly number[],
  interests: readonly string[],
): number[] {
  const highest = base.reduce((a, b) => Math.max(a, b), 0);
  return sights.map((sight, i) => base[i] * (1 + highest * typeCosine(sight.types, interests)));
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
function marksOfCounts(counts: (number | undefined)[]): (number | undefined)[] {
  const largest = counts.reduce<number>((most, count) => Math.max(most, count ?? 0), 0);
  return counts.map((count) => count && (TOP_MARK * Math.log1p(count)) / Math.log1p(largest));
}

/** Gaps get the lower quartile, so that less data never outranks more. An input that none has is dropped. */
function fillGaps(marks: (number | undefined)[]): number[][] {
  const known = marks.filter((mark) => mark !== undefined).sort((a, b) => a - b);
  const lowerQuartile = known[Math.floor((known.length - 1) / 4)];
  return known.length === 0 ? [] : [marks.map((mark) => mark ?? lowerQuartile)];
}

function unratedMark(checkIns: number): number {
  return UNRATED_MARK + ((TOP_MARK - UNRATED_MARK) * checkIns) / (checkIns + HALFWAY_CHECK_INS);
}
