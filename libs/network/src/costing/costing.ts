import type { Point } from '../geo';
import type { Leg } from '../leg';
import type { Place } from '../place';
import { MOBILITIES, type MobilityName } from '../profiles/mobilities';
import { ArcTrait, RoadFlag } from '../road';
import { RoadNetwork } from '../road-network';
import { LAST_RESORT } from '../search/leg-search';
import { type Avoid, AVOIDABLE } from './avoidable';
import { ClosedAreas } from './closed-areas';
import { Wheels } from './wheels';

/** Ever less fussy, until a route fits the budget: the weight of a second on an avoided road, and the share of the surcharges. */
const FUSSINESS = [
  [LAST_RESORT, 1],
  [LAST_RESORT, 0.1],
  [4, 1],
  [1, 0.3],
  [0, 0],
];
/** In typical sights: what a scenic route pays for a minute of surcharge. */
const SURCHARGE_MINUTE = 0.3;
const BLIND = RoadFlag.Tunnel | RoadFlag.NoView;

export interface CostingOptions {
  avoid?: readonly Avoid[];
  avoidAreas?: readonly Point[][];
  speedKmh?: number;
  mobility?: MobilityName;
  maxInclinePercent?: number;
}

/**
 * What each road costs one request. Its time is one thing, and its weight another, which has three levels:
 *
 * - forbidden: what the profile may not use, what a `mobility` cannot pass, and `avoidAreas`. No route takes it.
 * - last resort: `avoid`, and hazards. It is taken where nothing else fits, and never for scenery.
 * - disliked: the surcharges that the map's tags gave it, what is hard on wheels, and the profile's dislikes. It has a price.
 *
 * It compiles to views of the network, so that a search reads nothing but flat arrays.
 */
export class Costing {
  /** With the traveller's own times and obstacles, and no weights for `avoid`. */
  readonly network: RoadNetwork;
  /** With a `mobility`. */
  readonly wheels?: Wheels;
  readonly areas: ClosedAreas;
  readonly isAvoided: (arc: number) => boolean;
  private readonly avoidedArcs: number[] = [];

  constructor(network: RoadNetwork, options: CostingOptions = {}) {
    const { avoid = [], avoidAreas = [], speedKmh, mobility, maxInclinePercent } = options;
    this.wheels = mobility && Wheels.on(network, MOBILITIES[mobility], maxInclinePercent);
    const [usual, usualKmh] = [
      this.wheels?.network ?? network,
      this.wheels?.mobility.kmh ?? network.profile.flatKmh,
    ];
    this.network = speedKmh && usualKmh ? atPace(usual, usualKmh / speedKmh) : usual;
    this.areas = new ClosedAreas(network, avoidAreas);
    const kinds = [...new Set(avoid)].map((kind) => AVOIDABLE[kind]);
    this.isAvoided = (arc) => kinds.some((kind) => network.isOfKind(arc, kind));
    for (let arc = 0; kinds.length > 0 && arc < network.arcCount; arc++) {
      if (usual.isOpen(arc) && this.isAvoided(arc)) this.avoidedArcs.push(arc);
    }
  }

  /** A view without what is forbidden, for a trip through some places. */
  permitted(places: readonly Place[]): RoadNetwork {
    return this.areas.closedIn(this.network, places);
  }

  isLastResort(arc: number): boolean {
    return this.network.hasTrait(arc, ArcTrait.Hazard) || this.isAvoided(arc);
  }

  /** The same view with weights for a fastest route: the fussiest first, and at last none. */
  *weighings(view: RoadNetwork): Generator<RoadNetwork, undefined> {
    for (const [weight, share] of FUSSINESS) {
      const isAsMapped = this.avoidedArcs.length === 0 && share === 1;
      const surchargeSeconds = isAsMapped
        ? view.arcs.surchargeSeconds
        : view.arcs.surchargeSeconds.map((seconds) => seconds * share);
      for (const arc of this.avoidedArcs) surchargeSeconds[arc] += weight * this.network.arcs.seconds[arc];
      yield isAsMapped ? view : view.withArcs({ surchargeSeconds });
      if (!surchargeSeconds.some((seconds) => seconds > 0)) return;
    }
  }

  /** The same view for a scenic route: without last resorts, but for those on legs that the trip cannot do without. */
  withoutLastResorts(view: RoadNetwork, needed: readonly Leg[]): RoadNetwork {
    const lastResorts = this.avoidedArcs.concat(hazardsOf(view));
    if (lastResorts.length === 0) return view;
    const neededRoads = new Set(needed.flatMap(({ arcs }) => arcs.map((arc) => view.roadOf(arc))));
    const seconds = view.arcs.seconds.slice();
    for (const arc of lastResorts) if (!neededRoads.has(view.roadOf(arc))) seconds[arc] = Infinity;
    return view.withArcs({ seconds });
  }

  /** In typical sights: what a scenic route pays for so many metres of an arc. */
  dislikeOf(arc: number, meters: number): number {
    const { network } = this;
    const { kilometer, blindKilometer } = network.profile.dislikes;
    const road = network.roadOf(arc);
    const surchargeMinutes =
      (network.arcs.surchargeSeconds[arc] / 60) * (meters / network.shapes.meters(road) || 0);
    const perKilometer =
      (kilometer[network.roadClass(road)] ?? 0) + (network.has(road, BLIND) ? blindKilometer : 0);
    return (perKilometer * meters) / 1000 + SURCHARGE_MINUTE * surchargeMinutes;
  }
}

/** With times multiplied by `pace`. Rides, waits and the pushing of a bike take as long as before. */
function atPace(network: RoadNetwork, pace: number): RoadNetwork {
  const { columns } = network;
  const seconds = network.arcs.seconds.map((given, arc) =>
    network.hasTrait(arc, ArcTrait.Pushed) || network.has(network.roadOf(arc), RoadFlag.Ferry)
      ? given
      : given * pace,
  );
  return new RoadNetwork({
    ...columns,
    arcs: { ...columns.arcs, seconds },
    typicalArcSeconds: columns.typicalArcSeconds * pace,
  });
}

/** By the traits of a network, which all its views share. To scan them takes as long as to find an urgent route. */
const hazards = new WeakMap<Uint16Array, number[]>();

function hazardsOf({ arcs: { traits } }: RoadNetwork): number[] {
  const known = hazards.get(traits);
  if (known) return known;
  const arcs = [];
  for (let arc = 0; arc < traits.length; arc++) if (traits[arc] & ArcTrait.Hazard) arcs.push(arc);
  hazards.set(traits, arcs);
  return arcs;
}
