import type { LineString, PassedSight, RouteResult, Segment } from '@byway/contracts';
import { checkpoint, type MeasuredLine, type Point, type RoadNetwork, type Traversal } from '@byway/network';
import { measureRoute, type Route, type Sighting } from '@byway/planner';
import { typeCosine } from '@byway/scenery';
import { isOpenAt } from '../hours/opening-hours';
import type { Itinerary } from '../itinerary/itinerary';
import { fromWgs84 } from '../request/datum';
import { climbOf } from './climb';
import { highlightsOf } from './highlights';
import { stretchesOf } from './landscape-stretches';
import { nameIn } from './language/matching';
import { Phrasebook } from './language/phrasebook';
import { NavigationWriter } from './navigation/navigation';
import type { Highlight } from './navigation/voice';
import { passingOf } from './passing';
import { round } from './rounding';
import { follows, lineOf, metersAlong, traversalsOf } from './route-line';
import { describeStays } from './stays';
import { draftSteps } from './steps/drafts';
import { describeSteps } from './steps/steps';
import { warningsOf } from './warnings';

type Passed = Highlight & Pick<Sighting, 'seconds' | 'score'>;

/** Puts the planner's routes into the terms of the API. The first is the result, and the rest its alternatives. */
export function describeRoutes(itinerary: Itinerary, routes: readonly Route[]): RouteResult {
  const { request, pacer } = itinerary;
  const reporter = new RouteReporter(itinerary);
  const reports = routes.map((route) => reporter.report(route));
  const { algorithm, seed } = request;
  const search = { algorithm, seed, milliseconds: pacer.elapsedMs, cutShort: pacer.isCutShort };
  const [result, ...alternatives] = reports.map((report) => ({ ...report, alternatives: [], search }));
  return { ...result, alternatives };
}

class RouteReporter {
  private readonly network: RoadNetwork;
  private fastestRoute?: Route;
  private readonly phrasebook: Phrasebook;

  constructor(private readonly given: Itinerary) {
    this.network = given.router.network;
    this.phrasebook = new Phrasebook(given.request.language);
  }

  report(route: Route): Omit<RouteResult, 'alternatives' | 'search'> {
    checkpoint();
    const { fastest } = this.given;
    const isFastest = follows(route, fastest);
    const fastestRoute = isFastest ? route : (this.fastestRoute ??= measureRoute(this.given, fastest));
    const { region, request, time, objective, urgency, budgetSeconds, options, leftOut } = this.given;
    const [line, along] = [this.lineOf(route), metersAlong(this.network, route)];
    const figures = this.figures(route, line);
    const passed = this.passed(route, line, along.sightings);
    const sights = this.sights(passed);
    const highlights = highlightsOf(sights);
    const { elevation, ...climb } = climbOf(this.network, traversalsOf(route));
    return {
      region: region.summary.name,
      datum: request.datum,
      language: this.phrasebook.language,
      objective,
      urgency,
      interests: [...options.interests],
      budgetSeconds: round(budgetSeconds, 2),
      fastestSeconds: round(fastestRoute.travelSeconds, 2),
      ...figures,
      retracedMeters: round(route.retracedMeters, 1),
      ...climb,
      ...(request.include.includes('elevation') && { elevation }),
      warnings: warningsOf(this.given, route).map((warning) => ({
        ...warning,
        location: this.locate(warning.location),
      })),
      qualityRatio: route.travelSeconds > 0 ? round(route.score / route.travelSeconds, 8) : 0,
      departAt: time.format(0),
      arriveAt: time.format(route.durationSeconds),
      fastest: isFastest ? figures : this.figures(fastestRoute),
      sights,
      highlights,
      landscape: stretchesOf(route, time),
      ...describeStays(this.given, route, along.legEnds, (point) => this.locate(point)),
      ...(leftOut && { leftOut }),
      ...(request.include.includes('segments') && { segments: this.segments(route) }),
      ...this.guidance(
        route,
        line,
        highlights.flatMap((id) => passed.find(({ sight }) => sight.id === id) ?? []),
      ),
      ...(region.summary.attribution !== undefined && { attribution: region.summary.attribution }),
    };
  }

  private figures(route: Route, line = this.lineOf(route)): RouteResult['fastest'] {
    return {
      durationSeconds: round(route.durationSeconds, 2),
      distanceMeters: round(route.meters, 1),
      scenicScore: round(route.score, 4),
      geometry: this.geometry(line),
    };
  }

  private lineOf(route: Route): MeasuredLine {
    return lineOf(this.network, route, this.given.waypoints[0].place.location);
  }

  private geometry(line: MeasuredLine): LineString {
    const coordinates: LineString['coordinates'] = [];
    for (const point of [this.given.waypoints[0].place.location, ...line.points]) {
      const { lon, lat } = this.locate(point);
      const last = coordinates.at(-1);
      if (last?.[0] !== lon || last[1] !== lat) coordinates.push([lon, lat]);
    }
    // GeoJSON wants two positions even of a route that stays put.
    return {
      type: 'LineString',
      coordinates: coordinates.length > 1 ? coordinates : [coordinates[0], coordinates[0]],
    };
  }

  private guidance(
    route: Route,
    line: MeasuredLine,
    highlights: Highlight[],
  ): Pick<RouteResult, 'steps' | 'navigation'> {
    const { given, phrasebook } = this;
    const [hasSteps, hasNavigation] = (['steps', 'navigation'] as const).map((part) =>
      given.request.include.includes(part),
    );
    checkpoint();
    const drafts = hasSteps || hasNavigation ? draftSteps(given, route) : [];
    const locate = (point: Point): Point => this.locate(point);
    return {
      ...(hasSteps && { steps: describeSteps(drafts, phrasebook, locate) }),
      ...(hasNavigation && {
        navigation: new NavigationWriter(given, line, phrasebook, locate).write(drafts, highlights),
      }),
    };
  }

  private passed({ sightings }: Route, line: MeasuredLine, atMeters: number[]): Passed[] {
    const { region, request } = this.given;
    return sightings.flatMap(({ prize, seconds, score }, i) => {
      const sight = region.scenery.sights.at(prize);
      if (!sight) return [];
      const { target, side } = passingOf(sight, line, atMeters[i]);
      return {
        sight,
        atMeters: atMeters[i],
        target,
        side,
        name: nameIn(request.language, sight),
        seconds,
        score,
      };
    });
  }

  private sights(passed: Passed[]): PassedSight[] {
    const { time, options } = this.given;
    return passed.map(({ sight, name, seconds, score, atMeters, side }) => {
      return {
        id: sight.id,
        name,
        types: sight.types,
        location: this.locate(sight.location),
        score: round(score, 4),
        matchesInterests: typeCosine(sight.types, options.interests) > 0,
        passAt: time.format(seconds),
        atMeters: round(atMeters, 1),
        side,
        open: isOpenAt(sight, time, seconds),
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
