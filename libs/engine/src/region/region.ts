import { ProblemError } from '@byway/contracts';
import {
  type Bounds,
  boundsOf,
  packNetworks,
  type Point,
  type ProfileName,
  type RoadNetwork,
  Router,
  unpackNetworks,
} from '@byway/network';
import {
  type Backdrop,
  backdropIn,
  findLandscapes,
  findViews,
  kindOf,
  type MappedLandscape,
  packViews,
  type RoadLandscapes,
  Scenery,
  type Sight,
  unpackViews,
} from '@byway/scenery';
import lookUpTimeZone from '@photostructure/tz-lookup';
import { IANAZone } from 'luxon';
import { packBackdrop } from './backdrop';
import { markEateries } from './eateries';

/** All that there is to a region, in a form that can be stored and passed between threads. */
export interface RegionData {
  /** An IANA name, such as `Asia/Shanghai`. */
  timeZone: string;
  attribution?: string;
  sights: Sight[];
  roads: ArrayBufferLike;
  views: ArrayBufferLike;
}

export interface RegionParts {
  /** One for each profile served. */
  networks: RoadNetwork[];
  sights: Sight[];
  landscapes?: MappedLandscape[];
  /** Beside the sights that are places to eat. */
  eateries?: Point[];
  /** Default: the zone at the centre of the roads. */
  timeZone?: string;
  attribution?: string;
}

export interface RegionSummary {
  name: string;
  bounds: Bounds;
  timeZone: string;
  types: string[];
  profiles: ProfileName[];
  sightCount: number;
  attribution?: string;
}

export const isTimeZone = (name: string): boolean => IANAZone.isValidZone(name);

export function buildRegion({
  networks,
  sights,
  landscapes = [],
  eateries = [],
  timeZone,
  attribution,
}: RegionParts): RegionData {
  if (timeZone !== undefined && !isTimeZone(timeZone)) throw new RangeError(`Unknown time zone ${timeZone}`);
  const { west, south, east, north } = boundsOfAll(networks);
  const food = sights.filter((sight) => kindOf(sight) === 'food').map(({ location }) => location);
  for (const network of networks) markEateries(network, [...eateries, ...food]);
  const scored = landscapes.filter(({ isOnlyDrawn }) => !isOnlyDrawn);
  return {
    timeZone: timeZone ?? lookUpTimeZone((south + north) / 2, (west + east) / 2),
    attribution,
    roads: packNetworks(networks),
    ...placeSights(networks, sights, findLandscapes(networks, scored), packBackdrop(landscapes)),
  };
}

/** The same roads with another list of sights. */
export function withSights(data: RegionData, sights: Sight[]): RegionData {
  const landscapes = unpackViews(data.views).map(({ landscape }) => landscape);
  return { ...data, ...placeSights(unpackNetworks(data.roads), sights, landscapes, backdropIn(data.views)) };
}

/** A region opened for planning. It keeps search memory between requests, so each thread opens its own. */
export class Region {
  readonly scenery: Scenery;
  readonly summary: RegionSummary;
  private readonly networks: RoadNetwork[];
  private readonly routers: Map<ProfileName, Router>;

  /** It takes over the search memory of a region with the same roads, which must not be used again. */
  constructor(name: string, { timeZone, attribution, sights, roads, views }: RegionData, sameRoads?: Region) {
    this.networks = sameRoads?.networks ?? unpackNetworks(roads);
    this.routers = sameRoads?.routers ?? new Map<ProfileName, Router>();
    this.scenery = new Scenery(sights, views);
    this.summary = {
      name,
      bounds: boundsOfAll(this.networks),
      timeZone,
      types: this.scenery.types,
      profiles: this.networks.map((network) => network.profile.name),
      sightCount: sights.length,
      attribution,
    };
  }

  network(profile: ProfileName): RoadNetwork {
    checkProfile(this.summary, profile);
    return this.networks[this.summary.profiles.indexOf(profile)];
  }

  router(profile: ProfileName): Router {
    const router = this.routers.get(profile) ?? new Router(this.network(profile));
    this.routers.set(profile, router);
    return router;
  }
}

export function checkProfile({ profiles }: RegionSummary, profile: ProfileName): void {
  if (profiles.includes(profile)) return;
  const detail = `This region has no roads for ${profile}. It serves: ${profiles.join(', ')}`;
  throw new ProblemError('invalid_request', detail, { field: 'profile' });
}

function placeSights(
  networks: RoadNetwork[],
  given: Sight[],
  landscapes: RoadLandscapes[],
  backdrop: Backdrop,
): Pick<RegionData, 'sights' | 'views'> {
  // A type vector holds 0 or 1, so a type named twice must count once.
  const sights = given.map((sight) => ({ ...sight, types: [...new Set(sight.types)] }));
  return {
    sights,
    views: packViews(
      networks.map((network, i) => findViews(network, sights, landscapes[i])),
      backdrop,
    ),
  };
}

function boundsOfAll(networks: RoadNetwork[]): Bounds {
  return boundsOf(
    networks.flatMap(({ shapes: { bounds } }) => [
      { lat: bounds.south, lon: bounds.west },
      { lat: bounds.north, lon: bounds.east },
    ]),
  );
}
