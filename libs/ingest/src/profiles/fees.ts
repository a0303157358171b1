import type { Tags } from '@byway/formats';
import { ArcTrait, type Profile, ROAD_CLASSES, type RoadClass } from '@byway/network';

export const isForCars = (roadClass: RoadClass): boolean =>
  ROAD_CLASSES.indexOf(roadClass) <= ROAD_CLASSES.indexOf('track');

export const isClosedToCars = (tags: Tags): boolean =>
  ['motorcar', 'motor_vehicle', 'vehicle'].some((key) => tags.get(key) === 'no');

export const mentionsFee = (tags: Tags): boolean =>
  ['fee', 'fee:conditional', 'charge', 'toll'].some((key) => tags.has(key));

/** `ArcTrait` bits. Whoever is not in a car does not expect to pay, and is told. */
export const paidTraits = ({ isMotorVehicle }: Profile): number =>
  isMotorVehicle ? ArcTrait.Toll : ArcTrait.Toll | ArcTrait.Fee;

/** Whether a way, a gate or some grounds cost money, if only at times. A plain `toll` on a road for cars is for the cars. */
export function isPaid(rules: Profile, tags: Tags, isOfCars: boolean): boolean {
  const keys = [
    ...rules.modes.flatMap((mode) => [`toll:${mode}`, `fee:${mode}`]),
    ...(rules.isMotorVehicle || !isOfCars ? ['toll', 'fee', 'charge'] : []),
  ];
  // The fee of a car park is for parking.
  const own = tags.get('service') === 'parking_aisle' ? keys.filter((key) => key.startsWith('toll')) : keys;
  const key = own.find((other) => tags.has(other) || tags.has(`${other}:conditional`));
  if (key === undefined) return false;
  const atTimes = tags.get(`${key}:conditional`)?.split('@')[0].trim();
  return [tags.get(key), atTimes].some((value) => value && !/^(no|donation|unknown|0)$/.test(value));
}
