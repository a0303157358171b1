import type { FastestLeg, Leg } from '@byway/network';
import { chooseAll, chooseRoads } from '../area/arc-choice';
import { Area } from '../area/area';
import { EffectiveArcs } from '../area/effective-arcs';
import { RoadValues } from '../area/road-values';
import type { SearchRules } from '../rules/search-rules';
import { isLoop, type Trip } from '../trip/trip';
import type { Objective } from '../trip/urgency';
import type { Pacer } from '../work/pacer';
import type { Random } from '../work/random';
import { BaseRouteFinder } from './base-route';
import { chargingUnit, comfortPenalties } from './penalties';
import { Search } from './search';

export interface SpaceSettings {
  budgetSeconds: number;
  objective: Objective;
  rules: SearchRules;
  hasComfort: boolean;
  random: Random;
}

/** What one run of an algorithm is asked for. Searches for an alternative add to the pacer. */
export interface Brief {
  pacer: Pacer;
  /** A valid route that the search has to beat. */
  rival?: Leg[];
  /** Further penalties by link, and a condition on the route returned. */
  termsIn?: (area: Area) => { penalties: Float64Array; accepts: (links: readonly number[]) => boolean };
}

/** All that the searches for one request share. Each runs on an area: all of the effective arcs, or some. */
export class SearchSpace {
  readonly effective: EffectiveArcs;
  readonly values: RoadValues;
  /** The valid route that every search starts from. */
  private readonly base: Leg[];
  /** What comfort penalties are counted in; 0 if there are none. */
  readonly chargingUnit: number;
  private wholeArea: Area | undefined;

  constructor(
    trip: Trip,
    quickest: FastestLeg[],
    private readonly settings: SpaceSettings,
  ) {
    const lastKind = settings.rules.lastKind(quickest.some((leg) => leg.turnsBack));
    this.effective = new EffectiveArcs(trip, quickest, settings.budgetSeconds, lastKind);
    this.values = new RoadValues(this.effective);
    this.chargingUnit = settings.hasComfort ? chargingUnit(this.effective, this.values) : 0;
    this.base = this.findBase(quickest);
  }

  get whole(): Area {
    return (this.wholeArea ??= new Area(
      chooseAll(this.effective, this.effective.fastest),
      this.settings.rules,
    ));
  }

  /** The area of some roads, to which those of the base route and another are added. */
  partOf(isRoadChosen: Uint8Array, route: Leg[] = []): Area {
    return new Area(chooseRoads(this.effective, isRoadChosen, [...this.base, ...route]), this.settings.rules);
  }

  /** The area must hold the brief's rival. */
  searchOn(area: Area, { pacer, rival, termsIn }: Brief): Search {
    const { objective, random } = this.settings;
    const penalties = comfortPenalties(area, this.chargingUnit);
    const terms = termsIn?.(area);
    if (terms) penalties.link = penalties.link.map((penalty, link) => penalty + terms.penalties[link]);
    const routes = { base: area.toLinks(this.base), rival: rival && area.toLinks(rival) };
    return new Search({ area, objective, penalties, ...routes, random, pacer, accepts: terms?.accepts });
  }

  /** It should repeat little where it settles which junctions may repeat, by formula (7), or where nothing will beat it. */
  private findBase(quickest: FastestLeg[]): Leg[] {
    const { trip } = this.effective;
    const { objective, random, rules } = this.settings;
    const hasStops = trip.waypoints.length > 2;
    const isOnlyAStart = !rules.heedsBase && this.values.prizes.length > 0;
    if (isOnlyAStart || objective === 'fastest' || !(hasStops || isLoop(trip))) return quickest;
    const finder = new BaseRouteFinder(this.whole);
    const links = this.whole.toLinks(quickest);
    return this.whole.toLegs(hasStops ? finder.untangle(links) : finder.widenLoop(links, random));
  }
}
