import { type LeftOut, ProblemError, type Wish } from '@byway/contracts';
import type { PreparedTrip } from '../trip/prepare-trip';
import { staySecondsAt, visitWindows } from './stay';
import { usualSecondsIn, type Visit, visitOf } from './visit';

/** Among Byway's own choices, the dearest wish is worth this many times the best of those, and any wish at least the second. */
const [MOST_LEAD, LEAST_LEAD] = [6, 2];

/** A wish as a visit, or why it is none. Undefined if it is a stop already. */
export type Judged = Visit | LeftOut['reason'] | undefined;

export function judgeWishes(trips: readonly PreparedTrip[], taken: ReadonlySet<number>): Judged[] {
  const [first] = trips;
  const {
    region: { scenery },
    request,
    options,
    skipped,
  } = first;
  return (request.visits?.wishlist ?? []).map(({ sightId, worth, stayMinutes, required }): Judged => {
    const index = scenery.indexOf(sightId);
    if (index === undefined) return 'unknown';
    if (taken.has(scenery.wholes[index])) return undefined;
    if (skipped.has(scenery.wholes[index]) && !required) return 'skipped';
    const { score, lift } = scenery.plainScoreOf(index, options.interests);
    const visit = visitOf(first, {
      sight: scenery.sights[index],
      // A share knows of check-ins, but is cut where another sight has the same road. That does not lessen a visit.
      worth: worth ?? Math.max(score * lift, options.shares[index]),
      isRequired: required,
      insideSeconds: stayMinutes === undefined ? usualSecondsIn(first, index) : 60 * stayMinutes,
      reasons: request.keepTo?.halts.find((halt) => halt.sightId === sightId)?.reasons ?? ['wished'],
    });
    if (!visit) return 'unreachable';
    return trips.some((trip) => visitWindows(trip, visit)(staySecondsAt(visit)).length > 0)
      ? visit
      : 'closed';
  });
}

/** Puts the wishes' worths on the scale of Byway's own choices, above them all. */
export function putFirst(wishes: readonly Visit[], own: readonly Visit[]): void {
  const [dearest, best] = [wishes, own].map((visits) =>
    Math.max(Number.MIN_VALUE, ...visits.map(({ worth }) => worth)),
  );
  for (const wish of wishes)
    wish.worth = Math.max(1, best) * (LEAST_LEAD + ((MOST_LEAD - LEAST_LEAD) * wish.worth) / dearest);
}

const CAUSES: Record<LeftOut['reason'], string> = {
  closed: 'is not open for long enough',
  no_time: 'does not fit into the time, the length or the number of visits, beside the other required ones',
  unreachable: 'cannot be reached',
  skipped: 'is skipped',
  unknown: 'is no sight of the region',
};

/** Throws if a wish that is required is among them. */
export function leftOutOf(
  wishlist: readonly Wish[],
  reasons: readonly (LeftOut['reason'] | undefined)[],
): LeftOut[] {
  const leftOut = wishlist.flatMap((wish, i) =>
    reasons[i] ? { ...wish, reason: reasons[i], field: `visits.wishlist.${i}` } : [],
  );
  const missed = leftOut.filter(({ required }) => required);
  if (missed.length === 0) return leftOut.map(({ sightId, reason }) => ({ sightId, reason }));
  const detail = missed.map(
    ({ field, sightId, reason }) => `${field}: ${JSON.stringify(sightId)} is required, but ${CAUSES[reason]}`,
  );
  throw new ProblemError('schedule_conflict', detail.join('. '), { field: missed[0].field });
}
