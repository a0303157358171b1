import type { LineString, PassedSight, RouteResult, Segment, VisitedStop } from '@byway/contracts';
import type { Point, RoadNetwork, Traversal } from '@byway/network';
import { measureRoute, type Route } from '@byway/planner';
import { typeCosine } from '@byway/scenery';
import { isOpenAt } from '../hours/opening-hours';
import type { Itinerary } from '../itinerary/itinerary';
import { fromWgs84 } from '../request/datum';
import { climbOf } from './climb';
import { highlightsOf } from './highlights';
import { stretchesOf } from './landscape-stretches';
import { round } from './rounding';
import { describeSteps } from './steps/steps';
import { warningsOf } from './warnings';

/** Puts the planner's routes into the terms of the API. The first is the result, and the rest its alternatives. */
export function describeRoutes(itinerary: Itinerary, routes: readonly Route[]): RouteResult {
  const { request, pacer } = itinerary;
  const reporter = new RouteReporter(itinerary);
  const reports = routes.map((route) => reporter.report(route));
  const { algorithm, seed } = request;
  const search = { algorithm, seed, milliseconds: pacer.elapsedMs, cutShort: pacer.hasStopped };
  const [result, ...alternatives] = reports.map((report) => ({ ...report, alternatives: [], search }));
  return { ...result, alternatives };
}

class RouteReporter {
  private readonly network: RoadNetwork;
  private readonly fastestRoute: Route;

  constructor(private readonly given: Itinerary) {
    this.network = given.router.network;
    this.fastestRoute = measureRoute(given, given.fastest);
  }

  report(route: Route): Omit<RouteResult, 'alternatives' | 'search'> {
    const { fastestRoute } = this;
    const { region, request, time, objective, urgency, budgetSeconds, options, leftOut } = this.given;
    const sights = this.sights(route);
    const { elevation, ...climb } = climbOf(this.network, traversalsOf(route));
    return {
      region: region.summary.name,
      datum: request.datum,
      objective,
      urgency,
      interests: [...options.interests],
      budgetSeconds: round(budgetSeconds, 2),
      fastestSeconds: round(fastestRoute.travelSeconds, 2),
      ...this.figures(route),
      retracedMeters: round(route.retracedMeters, 1),
      ...climb,
      ...(request.include.includes('elevation') && { elevation }),
      warnings: warningsOf(this.given, traversalsOf(route)).map((warning) => ({
        ...warning,
        location: this.locate(warning.location),
      })),
      qualityRatio: route.travelSeconds > 0 ? round(route.score / route.travelSeconds, 8) : 0,
      departAt: time.format(0),
      arriveAt: time.format(route.durationSeconds),
      fastest: this.figures(fastestRoute),
      sights,
      highlights: highlightsOf(sights),
      landscape: stretchesOf(route, time),
      stops: this.stops(route),
      ...(leftOut && { leftOut }),
      ...(request.include.includes('segments') && { segments: this.segments(route) }),
      ...(request.include.includes('steps') && {
        steps: describeSteps(this.given, route, (point) => this.locate(point)),
      }),
      ...(region.summary.attribution !== undefined && { attribution: region.summary.attribution }),
    };
  }

  private figures(route: Route): RouteResult['fastest'] {
    return {
      durationSeconds: round(route.durationSeconds, 2),
      distanceMeters: round(route.meters, 1),
      scenicScore: round(route.score, 4),
      geometry: this.geometry(route),
    };
  }

  private geometry(route: Route): LineString {
    const { network } = this;
    const coordinates: LineString['coordinates'] = [];
    const add = (point: Point): void => {
      const { lon, lat } = this.locate(point);
      const last = coordinates.at(-1);
      if (last?.[0] !== lon || last[1] !== lat) coordinates.push([lon, lat]);
    };
    add(this.given.waypoints[0].place.location);
    for (const { arc, fromFraction, toFraction } of traversalsOf(route)) {
      const [from, to] = [network.oriented(arc, fromFraction), network.oriented(arc, toFraction)];
      network.shapes.line(network.roadOf(arc), from, to).forEach(add);
    }
    // GeoJSON wants two positions even of a route that stays put.
    return {
      type: 'LineString',
      coordinates: coordinates.length > 1 ? coordinates : [coordinates[0], coordinates[0]],
    };
  }

  private sights({ sightings }: Route): PassedSight[] {
    const { region, time, options } = this.given;
    return sightings.flatMap(({ prize, seconds, score }) => {
      const sight = region.scenery.sights.at(prize);
      if (!sight) return [];
      return {
        id: sight.id,
        name: sight.name,
        types: sight.types,
        location: this.locate(sight.location),
        score: round(score, 4),
        matchesInterests: typeCosine(sight.types, options.interests) > 0,
        passAt: time.format(seconds),
        open: isOpenAt(sight, time, seconds),
      };
    });
  }

  private stops({ legs }: Route): VisitedStop[] {
    const { waypoints, time } = this.given;
    return waypoints.slice(1, -1).map(({ sight, place, stayFromSeconds = 0, walkSeconds }, i) => {
      const { arriveSeconds } = legs[i];
      const beginSeconds = Math.max(arriveSeconds, stayFromSeconds);
      return {
        sightId: sight?.id ?? null,
        name: sight?.name ?? null,
        location: this.locate(place.location),
        arriveAt: time.format(arriveSeconds),
        departAt: time.format(legs[i + 1].startSeconds),
        open: sight ? isOpenAt(sight, time, beginSeconds) : null,
        chosen: walkSeconds !== undefined,
        // Rounded as the times are, so that the stay begins to the second.
        waitSeconds: Math.round(beginSeconds) - Math.round(arriveSeconds),
        walkSeconds: walkSeconds ?? 0,
      };
    });
  }

  private segments(route: Route): Segment[] {
    const { network } = this;
    const earned = new Map<Traversal, number>();
    for (const { from, score } of [...route.sightings, ...route.landscapePasses])
      earned.set(from, (earned.get(from) ?? 0) + score);
    return traversalsOf(route).map((traversal) => {
      const { arc, fromFraction, toFraction, turnSeconds, enterSeconds, exitSeconds } = traversal;
      return {
        wayId: network.wayId(network.roadOf(arc)),
        from: (fromFraction === 0 && network.junctionId(network.tail(arc))) || null,
        to: (toFraction === 1 && network.junctionId(network.arcs.head[arc])) || null,
        seconds: round(turnSeconds + exitSeconds - enterSeconds, 3),
        meters: round(network.metersOf(traversal), 2),
        score: round(earned.get(traversal) ?? 0, 4),
      };
    });
  }

  private locate(point: Point): Point {
    const { lat, lon } = fromWgs84(point, this.given.request.datum);
    return { lat: round(lat, 7), lon: round(lon, 7) };
  }
}

const traversalsOf = (route: Route): Traversal[] => route.legs.flatMap((leg) => leg.traversals);
