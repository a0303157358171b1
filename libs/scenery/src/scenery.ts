import type { ProfileName } from '@byway/network';
import { NATURE_OF } from './landscape/landscape';
import {
  believedStrength,
  type Relation,
  relationStrength,
  type VisitPatterns,
  type VisitTally,
} from './relations';
import { baseScores, highestOf, landscapeScores, lift, personalScores, sharesOnRoad } from './scores';
import { compareText, type Sight, wholesOf } from './sight';
import { standingsOf } from './standing';
import { NO_ROAD, unpackViews, type Views } from './views';

const pairKey = (a: string, b: string): string => (a < b ? `${a}\0${b}` : `${b}\0${a}`);

/** A region's sights and the roads that they are seen from. It scores them without the road graph. */
export class Scenery {
  /** Every type of the region's sights and landscape, sorted. */
  readonly types: string[];
  /** By sight: the one that counts in its place, which is usually itself. */
  readonly wholes: number[];
  private readonly indexById: Map<string, number>;
  private readonly allViews: Views[];
  private standings: number[] | undefined;
  private plain: { scores: number[]; highest: number } | undefined;

  constructor(
    readonly sights: readonly Sight[],
    viewsBuffer: ArrayBufferLike,
  ) {
    this.indexById = new Map(sights.map((sight, index) => [sight.id, index]));
    this.allViews = unpackViews(viewsBuffer);
    this.wholes = wholesOf(sights);
    const landscapes = this.allViews.flatMap(({ landscape }) => landscape.settings.flat());
    const types = [
      ...sights.map(({ types }) => types),
      ...landscapes.map(({ type }) => NATURE_OF[type].interests),
    ];
    this.types = [...new Set(types.flat())].sort(compareText);
  }

  indexOf(sightId: string): number | undefined {
    return this.indexById.get(sightId);
  }

  views(profile: ProfileName): Views {
    const views = this.allViews.find((candidate) => candidate.profile === profile);
    if (!views) throw new RangeError(`The region has no roads for ${profile}`);
    return views;
  }

  /** How many sights are too far from any road of this profile to be seen. */
  countOffRoad(profile: ProfileName): number {
    return this.views(profile).homeRoad.filter(
      (road, sight) => road === NO_ROAD && this.wholes[sight] === sight,
    ).length;
  }

  /** The only sights whose check-ins `relations` looks at. */
  sightsSharingARoad(): string[] {
    const sharing = this.allViews.flatMap(byHomeRoad).filter((neighbours) => neighbours.length > 1);
    return [...new Set(sharing.flat())].map((index) => this.sights[index].id);
  }

  /** r(i, j) for the pairs that formula (19) can ask about: those with one home road. */
  relations(tally: VisitTally): Relation[] {
    const relations = new Map<string, Relation>();
    for (const indexes of this.allViews.flatMap(byHomeRoad)) {
      const visited = indexes.map((i) => this.sights[i]).filter(({ id }) => tally.visitorsOf(id).size > 0);
      visited.forEach((a, i) => {
        for (const b of visited.slice(0, i)) {
          const key = pairKey(a.id, b.id);
          if (!relations.has(key)) relations.set(key, [b.id, a.id, relationStrength(a, b, tally)]);
        }
      });
    }
    return [...relations.values()].filter(([, , strength]) => strength > 0);
  }

  /** A sight's score by formula (17) before any check-in, and the factor by which interests lift it in (18). */
  plainScoreOf(sight: number, interests: readonly string[]): { score: number; lift: number } {
    if (!this.plain) {
      const scores = baseScores(this.sights, new Map());
      this.plain = { scores, highest: highestOf(scores) };
    }
    return {
      score: this.plain.scores[sight],
      lift: lift(this.sights[sight].types, interests, this.plain.highest),
    };
  }

  /** How well known a sight is, from 0 to 1, before any check-in. */
  standingOf(sight: number): number {
    return (this.standings ??= standingsOf(this.sights))[sight];
  }

  /** What each sight adds to a route that sees it, by sight index; then what a metre of each of `LANDSCAPE_TYPES` adds. */
  shares(profile: ProfileName, given: readonly string[], patterns: VisitPatterns): Float64Array {
    const interests = [...new Set(given)];
    const scores = personalScores(
      this.sights,
      baseScores(this.sights, this.checkInsOfWholes(patterns)),
      interests,
    ).map((score, index) => score * (this.sights[index].boost ?? 1));
    const checkIns = new Map(patterns.checkIns);
    const strengths = new Map(patterns.relations.map(([a, b, strength]) => [pairKey(a, b), strength]));
    const relation = (a: string, b: string): number =>
      believedStrength(
        strengths.get(pairKey(a, b)) ?? 0,
        Math.min(checkIns.get(a) ?? 0, checkIns.get(b) ?? 0),
      );

    const shares = Float64Array.from([...scores.map(() => 0), ...landscapeScores(profile, interests)]);
    for (const indexes of byHomeRoad(this.views(profile))) {
      const neighbours = indexes.map((index) => ({ index, id: this.sights[index].id, score: scores[index] }));
      for (const [{ index }, share] of sharesOnRoad(neighbours, relation)) shares[index] = share;
    }
    return shares;
  }

  private checkInsOfWholes({ checkIns }: VisitPatterns): Map<string, number> {
    const totals = new Map<string, number>();
    for (const [sightId, count] of checkIns) {
      const sight = this.indexOf(sightId);
      if (sight === undefined) continue;
      const { id } = this.sights[this.wholes[sight]];
      totals.set(id, (totals.get(id) ?? 0) + count);
    }
    return totals;
  }
}

function byHomeRoad({ homeRoad }: Views): number[][] {
  const groups = new Map<number, number[]>();
  homeRoad.forEach((road, sight) => {
    if (road === NO_ROAD) return;
    if (!groups.get(road)?.push(sight)) groups.set(road, [sight]);
  });
  return [...groups.values()];
}
