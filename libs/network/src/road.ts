/** Most important first. Graphs store the position, so new classes go at the end. */
export const ROAD_CLASSES = [
  'motorway',
  'trunk',
  'primary',
  'secondary',
  'tertiary',
  'unclassified',
  'residential',
  'living_street',
  'service',
  'track',
  'pedestrian',
  'cycleway',
  'footway',
  'path',
  'steps',
  'ferry',
  'funicular',
  'aerialway',
  'lift',
] as const;
export type RoadClass = (typeof ROAD_CLASSES)[number];

/** Whether the traveller waits for it, and is then carried. */
export const isRide = (roadClass: RoadClass | undefined): boolean =>
  roadClass === 'ferry' || roadClass === 'funicular' || roadClass === 'aerialway' || roadClass === 'lift';

export const RoadFlag = {
  Tunnel: 1,
  Bridge: 2,
  Roundabout: 4,
  /** A ramp or slip road. */
  Link: 8,
  /** Any ride: also a car train, a funicular, a cable car or a lift. */
  Ferry: 16,
  /** Also a single step, and the part of a square that a flight covers. */
  Steps: 32,
  /** Private or destination-only: usable at a trip's ends, never as a through road. */
  Restricted: 64,
  /** A car park or driveway, from which no sight counts. */
  NoView: 128,
  /** Set by the builder: a route between two other places can use it without visiting a junction twice. */
  Through: 256,
  /** An expressway, or any road whose traffic runs at 70 km/h or more. */
  Fast: 512,
  /** A place to eat stands by it. */
  Eateries: 32768,
} as const;

/** What holds for a road in one direction. */
export const ArcTrait = {
  /** A bike is pushed or carried. */
  Pushed: 1,
  Toll: 2,
  Unpaved: 4,
  Ford: 8,
  /** It begins at a ford. */
  AfterFord: 16,
  /** A walker shares it with fast traffic. */
  NoPavement: 32,
  /** Within a limited-traffic zone. */
  Zone: 64,
  /** For motor traffic only, like a motorway, whatever its class. */
  Motorroad: 128,
  /** A car train, which is a ferry in all else. */
  Train: 256,
  /** A ride of which the map does not say how often it runs. */
  NoTimetable: 512,
  /** So dangerous, or so unsure, that no detour for scenery takes it. */
  Hazard: 1024,
  /** A toll that a walker or a rider pays. */
  Fee: 2048,
  /** It begins at a mini roundabout. */
  AfterMiniRoundabout: 32768,
} as const;

/** How an arc relates to the mainland: the large parts of the public network in which all reaches all. */
export const Reach = { Mainland: 1, ToMainland: 2, FromMainland: 4 } as const;

/** 24 weekday hours, then 24 weekend hours. */
export const CURVE_HOURS = 48;
/** The speed curve that is the same at every hour. */
export const STEADY_CURVE = 0;
