import { type Sight, typeCosine } from './sight';

/** α of formula (14). */
const USER_OVERLAP_WEIGHT = 0.5;

/** What a second sight on a road keeps of its score where nothing is known of their relation. */
const PRESUMED_STRENGTH = 0.75;
/** With this many check-ins at each of two sights, their relation is the paper's alone. */
const TELLING_CHECK_INS = 20;

/** r(i, j) of two sights, by id. Pairs that are not listed have 0. */
export type Relation = [a: string, b: string, strength: number];

/** What everyone's check-ins together say about a region's sights. */
export interface VisitPatterns {
  relations: Relation[];
  checkIns: [sightId: string, total: number][];
}

export const NO_VISITS: VisitPatterns = { relations: [], checkIns: [] };

/** The sparse matrix IC: how often each user checked in at each sight. */
export class VisitTally {
  private readonly bySight = new Map<string, Map<string, number>>();

  add(userId: string, sightId: string, count: number): void {
    const visitors = this.bySight.get(sightId) ?? new Map<string, number>();
    this.bySight.set(sightId, visitors.set(userId, (visitors.get(userId) ?? 0) + count));
  }

  visitorsOf(sightId: string): ReadonlyMap<string, number> {
    return this.bySight.get(sightId) ?? new Map();
  }

  totals(): VisitPatterns['checkIns'] {
    return [...this.bySight].map(([sightId, visitors]) => [sightId, sum(visitors)]);
  }
}

/** Formulas (14) to (16). */
export function relationStrength(a: Sight, b: Sight, tally: VisitTally): number {
  const similarity = typeCosine(a.types, b.types);
  return similarity && similarity * coVisit(tally.visitorsOf(a.id), tally.visitorsOf(b.id));
}

/** Formula (16) gives 0 where nobody has checked in, so it is believed only as far as there is evidence. */
export function believedStrength(estimate: number, fewerCheckIns: number): number {
  const doubt = Math.max(0, 1 - fewerCheckIns / TELLING_CHECK_INS);
  return estimate + doubt * (PRESUMED_STRENGTH - estimate);
}

function coVisit(a: ReadonlyMap<string, number>, b: ReadonlyMap<string, number>): number {
  if (a.size > b.size) return coVisit(b, a);
  let usersOfBoth = 0;
  let commonCheckIns = 0;
  for (const [user, count] of a) {
    const other = b.get(user);
    if (other === undefined) continue;
    usersOfBoth++;
    commonCheckIns += Math.min(count, other);
  }
  if (usersOfBoth === 0) return 0;
  const userOverlap = usersOfBoth / (a.size + b.size - usersOfBoth);
  const checkInOverlap = commonCheckIns / (sum(a) + sum(b));
  return USER_OVERLAP_WEIGHT * userOverlap + (1 - USER_OVERLAP_WEIGHT) * checkInOverlap;
}

function sum(visitors: ReadonlyMap<string, number>): number {
  let total = 0;
  for (const count of visitors.values()) total += count;
  return total;
}
