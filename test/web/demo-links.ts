import { DEMO_TRIP } from '@byway/ingest';

export const FROM = `from=${DEMO_TRIP.origin.lat},${DEMO_TRIP.origin.lon}`;
export const ENDS = `${FROM}&to=${DEMO_TRIP.destination.lat},${DEMO_TRIP.destination.lon}`;
export const TRIP = `#${ENDS}&depart=2026-05-06T10:00`;
export const DAY = `#${FROM}&profile=foot&plan=day&budget=480&depart=2026-05-06T09:00`;
