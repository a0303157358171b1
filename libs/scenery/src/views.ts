import {
  groupByKey,
  pack,
  type PackFormat,
  type Point,
  type ProfileName,
  RoadFlag,
  type RoadNetwork,
  unpack,
} from '@byway/network';
import { NO_LANDSCAPE, type RoadLandscapes } from './landscape/road-landscapes';
import { roadsNear, type View } from './roads-near';
import { type Sight, wholesOf } from './sight';

/** The shapes of water and green, for drawing. Scoring never opens them, so to it they are bytes. */
export type Backdrop = Uint8Array;
const NO_BACKDROP: Backdrop = new Uint8Array();

interface Stored {
  views: readonly Views[];
  backdrop: Backdrop;
}

const FORMAT: PackFormat = {
  magic: 'BYVW',
  upgrades: [
    (all: Omit<Views, 'landscape'>[]): Stored => ({
      views: all.map((views) => ({ ...views, landscape: NO_LANDSCAPE })),
      backdrop: NO_BACKDROP,
    }),
  ],
};
const HOME_ROAD_METERS = 200;
/** For a notable sight that no road comes near, people go as near as they can get, even into its car park. */
const APPROACH_METERS = 600;
const NOTABLE_LEVEL = 0.5;

export const NO_ROAD = -1;

/** Which sights and landscapes are seen from which roads of one profile. The same for every user. */
export interface Views {
  profile: ProfileName;
  /** By sight: its home road or `NO_ROAD`, and where along that road it is nearest. */
  homeRoad: Int32Array;
  homeFraction: Float32Array;
  /** Road r has the views `first[r]` up to `first[r + 1]` of the next two columns. */
  first: Uint32Array;
  sight: Uint32Array;
  fraction: Float32Array;
  landscape: RoadLandscapes;
}

export function findViews(network: RoadNetwork, sights: readonly Sight[], landscape = NO_LANDSCAPE): Views {
  const wholes = wholesOf(sights);
  const homeRoad = new Int32Array(sights.length).fill(NO_ROAD);
  const homeFraction = new Float32Array(sights.length);
  const views = sights.flatMap((sight, index) => {
    const seen =
      wholes[index] === index ? viewsOf(network, sight).map((view) => ({ ...view, sight: index })) : [];
    if (seen.length > 0) [homeRoad[index], homeFraction[index]] = [seen[0].road, seen[0].fraction];
    return seen;
  });
  const { first, items } = groupByKey(
    views.map((view) => view.road),
    network.roadCount,
  );
  const sight = items.map((i) => views[i].sight);
  const fraction = Float32Array.from(items, (i) => views[i].fraction);
  return { profile: network.profile.name, homeRoad, homeFraction, first, sight, fraction, landscape };
}

export const packViews = (views: readonly Views[], backdrop = NO_BACKDROP): ArrayBuffer =>
  pack(FORMAT, { views, backdrop } satisfies Stored);
export const unpackViews = (buffer: ArrayBufferLike): Views[] => [
  ...(unpack(FORMAT, buffer) as Stored).views,
];
export const backdropIn = (buffer: ArrayBufferLike): Backdrop => (unpack(FORMAT, buffer) as Stored).backdrop;

/** All that `viewsOf` asks of a sight. Two that agree in it are seen from the same roads. */
export function viewKeyOf({ location, outlines = [], radiusMeters = 0, level = 0 }: Sight): string {
  const pairOf = ({ lat, lon }: Point): number[] => [lat, lon];
  const lines = outlines.length > 0 ? outlines : [[location]];
  return JSON.stringify([lines.map((line) => line.map(pairOf)), radiusMeters, level >= NOTABLE_LEVEL]);
}

/** The roads that a sight is seen from, its home road first. */
export function viewsOf(network: RoadNetwork, sight: Sight): View[] {
  const { radiusMeters = 0, level = 0 } = sight;
  const { marginMeters } = network.profile.sees;
  const isInTheOpen = (road: number): boolean =>
    (network.isOnMainland(2 * road) || network.isOnMainland(2 * road + 1)) &&
    !network.has(road, RoadFlag.Tunnel | RoadFlag.Ferry);
  const hasView = (road: number): boolean => isInTheOpen(road) && !network.has(road, RoadFlag.NoView);
  const isThrough = (road: number): boolean => network.has(road, RoadFlag.Through) && hasView(road);

  // A route under formula (7) cannot enter a dead end, so a through road is the better home.
  const homes: [isHome: (road: number) => boolean, withinMeters: number][] = [
    [isThrough, HOME_ROAD_METERS],
    [hasView, HOME_ROAD_METERS],
  ];
  if (level >= NOTABLE_LEVEL && radiusMeters === 0) homes.push([isInTheOpen, APPROACH_METERS]);
  for (const [isHome, withinMeters] of homes) {
    const home = nearestRoad(network, sight, withinMeters, isHome);
    if (!home) continue;
    const seenMeters = Math.max(home.distanceMeters + marginMeters, radiusMeters);
    const seen = roadsNear(network, sight, seenMeters, (road) => isHome(road) || hasView(road));
    return [home, ...seen.filter(({ road }) => road !== home.road)];
  }
  return roadsNear(network, sight, radiusMeters, hasView);
}

/** Most sights stand by a road, and the first look is cheaper for being small. */
function nearestRoad(
  network: RoadNetwork,
  sight: Sight,
  withinMeters: number,
  counts: (road: number) => boolean,
): View | undefined {
  const within = (meters: number): View | undefined => roadsNear(network, sight, meters, counts).at(0);
  return within(withinMeters / 5) ?? within(withinMeters);
}
