import type { Avoid } from '../costing/avoidable';
import type { RoadClass } from '../road';
import type { TurnRules } from '../turn-table';

export const PROFILE_NAMES = ['car', 'bike', 'foot'] as const;
export type ProfileName = (typeof PROFILE_NAMES)[number];
export const DEFAULT_PROFILE = PROFILE_NAMES[0];

/** `ends` is for private and destination-only roads: usable where a trip starts or ends, never in between. */
export type Access = 'open' | 'ends' | 'closed';

export interface ClassRule {
  /** On an empty road with no signed limit. */
  kmh: number;
  /** The most that a signed limit can raise it to. Default: `kmh`. */
  maxKmh?: number;
  /** Where no tag says otherwise. Default: open. */
  access?: Access;
  /** The wait for a ride of which the map gives no interval. Default: the profile's. */
  boardingSeconds?: number;
}

/** All that sets one way of travelling apart from the others. */
export interface Profile {
  name: ProfileName;
  /** On the map page, and in a step. */
  label: string;
  mode: 'driving' | 'cycling' | 'walking';

  /** The classes that it can use at all. */
  classes: Partial<Record<RoadClass, ClassRule>>;
  /** The names that tags give it, most specific first. They also make keys such as `oneway:bicycle`. */
  modes: string[];
  /** Those of `modes` that can open a class that is closed by default: `access=yes` puts no car on a footway. */
  grantingModes: string[];
  /** Whether one-way streets, turn bans and speed limits bind it. */
  isVehicle: boolean;
  /** Whether traffic slows it, and tolls, zones, bus lanes, kerbs and a road's width bind it. */
  isMotorVehicle: boolean;
  /** The speed that a traveller's own takes the place of, if they may give one. */
  flatKmh?: number;
  /** As the crow flies, through a town. */
  typicalMetersASecond: number;
  /** The share of a signed limit that is kept up between junctions. */
  shareOfLimit: number;
  /** Speed caps, by key and value. 0 closes the way. */
  capsKmh: Record<string, Record<string, number>>;
  /** A way or a barrier that allows less is closed. In metres and tonnes. */
  size: Record<string, number>;
  /** A deeper ford is closed. One of unknown depth carries the surcharge. */
  ford: { deepestMeters: number; surchargeSeconds: number };
  /** The wait for a ferry of which the map gives no interval. */
  boardingSeconds: number;
  /** How slopes change its speed. Default: not at all. */
  onSlopes?: 'walks' | 'pedals';
  /** Whether a request may give a `mobility`, so that its network keeps each road's obstacles and slope. */
  takesMobility?: boolean;
  /** The rules of someone who has got off, and pushes. */
  walker?: Profile;
  /** Longer roads are cut into pieces, so that the traveller can turn round on the way. */
  longestRoadMeters?: number;
  /** By key: the values that close a way whose access tags do not name the profile. */
  closedBy: Record<string, RegExp>;
  /** By `highway`: the countries that depart from the worldwide default, after "Access restrictions" in OpenStreetMap's wiki. */
  byCountry: Record<string, { access: Access; countries: string }>;
  /** The keys of lanes that may lead it against a one-way street. */
  contraflowKeys?: string[];
  /** The barriers that it can pass where no access tag says otherwise, and the seconds that each takes. */
  barrierSeconds: Record<string, number>;
  /** If given, only these stop it, and it gets past any other barrier. */
  walls?: RegExp;
  /** Waits at nodes, by key and value. */
  waitSeconds: Record<string, Record<string, number>>;
  turns: Omit<TurnRules, 'drivesOnLeft'>;

  sees: {
    /** A sight is also seen from roads at most this much further away than its home road. */
    marginMeters: number;
    /** Of a patch of landscape: wide enough to take in both sides of a street, or both carriageways of a road. */
    patchRadiusMeters: number;
    /** To someone with no interests. The faster it goes by, the less it is worth. */
    seafrontKilometerScore: number;
    /** The signed routes that are meant for it. */
    signedRoutes?: 'trail' | 'cycle-route';
  };
  /** What a scenic route pays, in shares of a typical sight within reach, so that it suits any region and any interests. */
  dislikes: {
    turn: number;
    kilometer: Partial<Record<RoadClass, number>>;
    /** Also for a kilometre: in a tunnel, a car park or a driveway. */
    blindKilometer: number;
    retracedKilometer: number;
  };
  /** The kinds of road that it can meet, and might want to avoid. */
  avoidable: Avoid[];
  /** Added to a stay that Byway itself chooses, so that it does not stop at every corner. */
  parkingSeconds: number;
  /** How many times a walker's length its day may have. Default: any. */
  dayLengthFactor?: number;
}

export const EXPRESSWAY_TRUNKS = { access: 'closed', countries: 'AT BE CH DK FR HU LI SK' } as const;

/** Gives each of some values, separated by spaces, the same number. */
export const each = (values: string, amount: number): Record<string, number> =>
  Object.fromEntries(values.split(' ').map((value) => [value, amount]));
