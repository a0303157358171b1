import type { Tags } from '@byway/formats';
import {
  between,
  METERS_PER_DEGREE,
  metersBetween,
  metersPerLonDegree,
  type Point,
  type Polygon,
  type Profile,
} from '@byway/network';
import { accessOf } from '../profiles/access';
import { readTimes } from '../profiles/conditions';
import { closedAt, OPEN, type Ruling } from '../profiles/ruling';

/** What a zone or some grounds mean for the roads in them. */
export interface AreaRuling extends Ruling {
  /** `ArcTrait` bits. */
  traits: number;
}

/** A zone is often drawn along the road that rings it, which stays open. */
const EDGE_METERS = 5;
const STEP_METERS = 20;

export const isZone = (tags: Tags): boolean => tags.get('boundary') === 'limited_traffic_zone';

/** A zone is for motor traffic, so `access` binds no other. Without access tags, it admits only those with business there. */
export function judgeZone(rules: Profile, tags: Tags): Ruling {
  if (!rules.isMotorVehicle)
    return accessOf(rules, tags, { byDefault: 'open', keys: rules.modes.slice(0, 1) });
  const keys = [...rules.modes, 'access'];
  const ruling = keys.some((key) => tags.has(key) || tags.has(`${key}:conditional`))
    ? accessOf(rules, tags, { byDefault: 'open' })
    : closedAt(true, 'ends');
  // A zone's hours are those in which it is in force.
  const hours = tags.get('opening_hours');
  const times = hours && hours !== '24/7' && ruling.closures.length === 0 ? readTimes(hours) : undefined;
  if (!times) return ruling;
  return ruling.access === 'open' ? OPEN : closedAt([{ when: [times], holds: true }], ruling.access);
}

/** Whether a line runs some way inside a polygon, and not just along its edge. */
export function entersZone(line: readonly Point[], polygon: Polygon): boolean {
  const isWellInside = ({ lat, lon }: Point): boolean =>
    polygon.contains({ lat, lon }) &&
    [-EDGE_METERS, EDGE_METERS].every(
      (meters) =>
        polygon.contains({ lat: lat + meters / METERS_PER_DEGREE, lon }) &&
        polygon.contains({ lat, lon: lon + meters / metersPerLonDegree(lat) }),
    );
  for (let i = 1; i < line.length; i++) {
    const steps = Math.ceil(metersBetween(line[i - 1], line[i]) / STEP_METERS);
    for (let step = 0.5; step < steps; step++)
      if (isWellInside(between(line[i - 1], line[i], step / steps))) return true;
  }
  return false;
}
