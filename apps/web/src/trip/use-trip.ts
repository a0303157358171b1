import type { RegionInfo, RegionMap } from '@byway/client';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { readAddress, tripAddress } from './address';
import { localTimeAt } from './local-time';
import { openingTrip, type Trip, type TripProps } from './trip';
import type { Address } from './use-address';

export const leavingNow = (timeZone: string): Partial<Trip> => ({
  departAt: localTimeAt(Date.now(), timeZone),
  leavesNow: true,
});

/** Fills in what an address leaves open, the departure above all, so that a copy of it gives the same trip later. */
export function useTrip(address: Address, region: RegionInfo, map: RegionMap): TripProps {
  const trip = useMemo((): Trip => {
    const given = address.trip ?? openingTrip(region, map, address.tastes);
    const whole = { ...given, ...(!given.departAt && leavingNow(region.timeZone)), region: region.name };
    // What is planned is exactly what the address will say.
    return { ...readAddress(tripAddress(whole)).trip, region: region.name } as Trip;
  }, [address]);
  useLayoutEffect(() => {
    if (!address.isDamaged && !(address.region && address.trip?.departAt))
      address.go(tripAddress(trip), 'same');
  }, [address]);
  return {
    trip,
    // A choice among routes, and a place along one, are of the plan that a change replaces.
    onChange: (changes, step) =>
      address.go(tripAddress({ ...trip, routeIndex: undefined, underWay: undefined, ...changes }), step),
  };
}
