import { type LeftOut, MAX_VISITS, type Wish } from '@byway/contracts';
import { type Choice, chooseVisits, type Effort, type Option } from '@byway/planner';
import type { Sight } from '@byway/scenery';
import type { PreparedTrip } from '../trip/prepare-trip';
import { sightIndex } from '../trip/waypoints';
import type { Itinerary, Stop } from './itinerary';
import { type Prospect, shortlist } from './shortlist';
import { stayWindows } from './stay-windows';
import { visitKindOf, visitMinutesOf } from './visit-kinds';
import { placeOfVisit } from './visit-place';

const SHORTLIST_LENGTH: Record<Effort, number> = { quick: 40, standard: 70, thorough: 140 };
/** With no wishlist, the second church of a day counts this share of its worth, the third its square, and so on. */
const REPEAT_SHARE = 0.7;
/** A traveller who has made a list notices each wish that is left out, so it gets this many times the work. */
const WISHLIST_CARE = 4;
/** Presumed of a museum or a zoo that Byway itself chooses, where the data gives none. */
const USUAL_HOURS = '09:30-18:00';

type Visit = Option<Stop>;

/** Chooses where to stop and for how long, as a request's `visits` asks. Without it there is nothing to choose. */
export function planItinerary(trip: PreparedTrip): Itinerary {
  if (!trip.request.visits) return trip;
  const { waypoints, fastest, leftOut } = new DayPlanner(trip).plan();
  return { ...trip, waypoints, fastest, leftOut };
}

class DayPlanner {
  /** The sights that are stops already. */
  private readonly taken: ReadonlySet<number>;

  constructor(private readonly given: PreparedTrip) {
    const { scenery } = given.region;
    const ids = given.waypoints.flatMap(({ sight }) => sight?.id ?? []);
    this.taken = new Set(ids.map((id) => scenery.wholes[scenery.indexOf(id) ?? -1]));
  }

  plan(): Pick<Itinerary, 'waypoints' | 'fastest' | 'leftOut'> {
    const wishlist = this.given.request.visits?.wishlist;
    if (!wishlist) return this.choose(this.ownChoices(), REPEAT_SHARE, 1);

    const judged = wishlist.map((wish, i) => this.judge(wish, i));
    const options = judged.filter((visit) => typeof visit === 'object');
    const { waypoints, fastest, chosen, unreachable } = this.choose(options, 1, WISHLIST_CARE);
    const leftOut = judged.flatMap((visit, i): LeftOut[] => {
      const { sightId } = wishlist[i];
      if (typeof visit === 'string') return [{ sightId, reason: visit }];
      if (!visit || chosen.includes(visit)) return [];
      return [{ sightId, reason: unreachable.includes(visit) ? 'unreachable' : 'no_time' }];
    });
    return { waypoints, fastest, leftOut };
  }

  private choose(options: Visit[], repeatShare: number, care: number): Choice<Stop> {
    const { request, waypoints, fastest, time, budgetSeconds, pacer } = this.given;
    return chooseVisits<Stop>(this.given, fastest, options, {
      budgetSeconds,
      mostVisits: request.visits?.max ?? MAX_VISITS,
      repeatShare,
      windowsOf: (stop) => {
        const { sight, staySeconds } = waypoints[stop];
        return sight ? stayWindows(sight, staySeconds, time, budgetSeconds) : [];
      },
      effort: request.effort,
      care,
      seed: request.seed,
      pacer,
    });
  }

  /** A wish as an option, or why it is none. Undefined if it is a stop already. */
  private judge(
    { sightId, worth, stayMinutes }: Wish,
    position: number,
  ): Visit | LeftOut['reason'] | undefined {
    const { region, skipped } = this.given;
    const index = sightIndex(region, sightId, `visits.wishlist.${position}.sightId`);
    const whole = region.scenery.wholes[index];
    if (this.taken.has(whole)) return undefined;
    if (skipped.has(whole)) return 'skipped';
    const { sight, baseScore, lift, staySeconds } = this.prospectOf(index);
    return this.visitTo(
      sight,
      sight,
      worth ?? baseScore * lift,
      stayMinutes === undefined ? staySeconds : 60 * stayMinutes,
    );
  }

  private ownChoices(): Visit[] {
    const { region, request, router, waypoints, fastest, budgetSeconds, skipped } = this.given;
    const prospects = region.scenery.wholes.flatMap((whole, index) =>
      whole !== index || skipped.has(index) || this.taken.has(index) ? [] : this.prospectOf(index),
    );
    const points = waypoints.map(({ place }) => place.location);
    const spareSeconds = budgetSeconds - (fastest.at(-1)?.arriveSeconds ?? 0);

    const { profile } = router.network;
    const visits: Visit[] = [];
    for (const { sight, worth, staySeconds } of shortlist(prospects, points, profile, spareSeconds)) {
      const { name: kind, isIndoors } = visitKindOf(sight);
      const hours = isIndoors ? { ...sight, openingHours: sight.openingHours ?? USUAL_HOURS } : sight;
      const visit = this.visitTo(sight, hours, worth, staySeconds + profile.parkingSeconds);
      if (typeof visit === 'object' && visits.push({ ...visit, kind }) === SHORTLIST_LENGTH[request.effort])
        break;
    }
    return visits;
  }

  private prospectOf(index: number): Prospect {
    const { interests, shares } = this.given.options;
    const { scenery } = this.given.region;
    const sight = scenery.sights[index];
    const { score, lift } = scenery.plainScoreOf(index, interests);
    // A share knows of check-ins, but is cut where another sight has the same road. That does not lessen a visit.
    const baseScore = Math.max(score, shares[index] / lift);
    return { sight, baseScore, lift, staySeconds: 60 * visitMinutesOf(sight, baseScore) };
  }

  private visitTo(
    sight: Sight,
    hours: Sight,
    worth: number,
    insideSeconds: number,
  ): Visit | 'closed' | 'unreachable' {
    const { time, budgetSeconds } = this.given;
    const found = placeOfVisit(this.given, sight);
    if (!found) return 'unreachable';
    const staySeconds = insideSeconds + found.walkSeconds;
    const windows = stayWindows(hours, staySeconds, time, budgetSeconds);
    if (windows.length === 0) return 'closed';
    const stop = { ...found, field: 'visits', given: sight.location, sight, staySeconds };
    return { stop, worth, windows };
  }
}
