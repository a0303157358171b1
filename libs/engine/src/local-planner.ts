import {
  type ReplanRequest,
  replanRequestSchema,
  type RouteRequestInput,
  routeRequestSchema,
  type RouteResult,
  validate,
} from '@byway/contracts';
import type { ProfileName } from '@byway/network';
import {
  fadeVisits,
  learnInterests,
  type Preferences,
  preferencesIn,
  type SightHistory,
  spellingsIn,
  type VisitPatterns,
  VisitTally,
  withCheckIn,
} from '@byway/scenery';
import { planRoute } from './plan-route';
import type { Region } from './region/region';
import { restOfTrip } from './replan/rest-of-trip';
import { checkTypes, chooseRegion } from './request/admission';
import type { PlanOptions } from './request/plan-options';
import { sightIndex } from './trip/waypoints';

export interface CountedCheckIn {
  userId: string;
  poiId: string;
  count?: number;
  /** Without one, it never fades. */
  at?: Date;
}

const SHARES_KEPT = 64;

/** The work of all four services in one object, for one region, with no database. */
export class LocalPlanner {
  private readonly tally = new VisitTally();
  private readonly checkInsByUser = new Map<string, Map<string, SightHistory['checkIns']>>();
  private readonly sharesByKey = new Map<string, Float64Array>();
  private patterns: VisitPatterns | undefined;

  constructor(readonly region: Region) {}

  /** Throws, and adds none, if one names an unknown sight. */
  addCheckIns(checkIns: readonly CountedCheckIn[]): void {
    checkIns.forEach(({ poiId }, i) => sightIndex(this.region, poiId, `checkIns.${i}.poiId`));
    for (const { userId, poiId, count = 1, at } of checkIns) {
      this.tally.add(userId, poiId, count);
      const bySight = this.checkInsByUser.get(userId) ?? new Map<string, SightHistory['checkIns']>();
      // A time that lies ahead is a mistake, and would make all the others fade.
      const atMs = at ? Math.min(new Date(at).getTime(), Date.now()) : null;
      const atSight = withCheckIn(bySight.get(poiId) ?? [], count, atMs);
      this.checkInsByUser.set(userId, bySight.set(poiId, atSight));
    }
    this.patterns = undefined;
    this.sharesByKey.clear();
  }

  preferencesOf(userId: string): Preferences {
    const { scenery } = this.region;
    const history = [...(this.checkInsByUser.get(userId) ?? [])].map(([sightId, checkIns]) => ({
      types: scenery.sights[sightIndex(this.region, sightId, 'poiId')].types,
      checkIns,
    }));
    return preferencesIn(scenery.types, learnInterests(fadeVisits(history)).weights, true);
  }

  /** Checks the request and answers it, or throws a `ProblemError`. */
  plan(
    input: RouteRequestInput,
    options: Pick<PlanOptions, 'timeLimitMs' | 'onProgress' | 'experiment'> = {},
  ): RouteResult {
    const request = validate(routeRequestSchema, input);
    checkTypes(chooseRegion([this.region.summary], request), request);
    const { userId = '' } = request;
    const interests = request.interests
      ? spellingsIn(this.region.summary.types, request.interests)
      : this.preferencesOf(userId).interests;
    const visitedSightIds = [...(this.checkInsByUser.get(userId)?.keys() ?? [])];
    const shares = this.shares(request.profile, interests);
    return planRoute(this.region, request, {
      ...options,
      interests,
      shares,
      visitedSightIds,
      nowMs: Date.now(),
    });
  }

  /** The rest of a trip, from where the traveller is now. Check-ins have no bearing on it: give `done`. */
  replan(
    { request, result }: { request: RouteRequestInput; result: RouteResult },
    asked: ReplanRequest,
    options: Pick<PlanOptions, 'timeLimitMs'> = {},
  ): RouteResult {
    const trip = { request: validate(routeRequestSchema, request), result };
    const circumstances = { region: this.region.summary, nowMs: Date.now(), checkedIn: [] };
    return this.plan(restOfTrip(trip, validate(replanRequestSchema, asked), circumstances), options);
  }

  shares(profile: ProfileName, interests: readonly string[]): Float64Array {
    const { scenery } = this.region;
    this.patterns ??= { relations: scenery.relations(this.tally), checkIns: this.tally.totals() };
    const key = JSON.stringify([profile, interests.toSorted()]);
    const shares = this.sharesByKey.get(key) ?? scenery.shares(profile, interests, this.patterns);
    if (this.sharesByKey.size >= SHARES_KEPT) this.sharesByKey.clear();
    this.sharesByKey.set(key, shares);
    return shares;
  }
}
