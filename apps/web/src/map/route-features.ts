import type { Point } from '@byway/network';
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import { LANDSCAPES } from '../route/landscapes';
import { MeasuredLine } from '../route/measured-line';
import type { Plan } from '../route/plan';
import type { Sight } from '../trip/trip';
import { nameOf } from '../wording';
import { INK } from './ink';
import type { Role } from './route-style';

export const toPosition = ({ lat, lon }: Point): [number, number] => [lon, lat];

export const collectionOf = (features: Feature[]): FeatureCollection => ({
  type: 'FeatureCollection',
  features,
});

const feature = (geometry: Geometry, properties: object): Feature => ({
  type: 'Feature',
  geometry,
  properties,
});
const pointAt = (point: Point): Geometry => ({ type: 'Point', coordinates: toPosition(point) });

export const sightFeatures = (bestFirst: Sight[]): Feature[] =>
  bestFirst.map((sight, rank) => feature(pointAt(sight.location), { id: sight.id, name: sight.name, rank }));

export function routeFeatures({
  result,
  days,
  dayIndex: shownDay,
  routes,
  pins,
  hasComparison,
}: Plan): Feature[] {
  const drawn = (role: Role, geometry: Geometry, properties = {}): Feature =>
    feature(geometry, { role, ...properties });
  const line = new MeasuredLine(result);
  const pinned = new Set(pins.map(({ sight }) => sight.id));
  return [
    drawn('chosen', result.geometry),
    ...(hasComparison ? [drawn('fastest', result.fastest.geometry)] : []),
    ...routes.flatMap((route, index) =>
      route === result ? [] : drawn('alternative', route.geometry, { index }),
    ),
    ...days.flatMap(({ geometry }, dayIndex) =>
      dayIndex === shownDay ? [] : drawn('day', geometry, { dayIndex }),
    ),
    ...result.landscape.map(({ type, startMeters, endMeters }) =>
      drawn(
        'stretch',
        { type: 'LineString', coordinates: line.between(startMeters, endMeters).map(toPosition) },
        { colour: INK[LANDSCAPES[type].family] },
      ),
    ),
    ...result.sights
      .filter(({ id }) => !pinned.has(id))
      .map(({ id, name, location, score, matchesInterests }) =>
        drawn('passed', pointAt(location), { id, name, rank: -score, isLiked: matchesInterests }),
      ),
    ...pins.map(({ sight, rank }) =>
      drawn('pin', pointAt(sight.location), { id: sight.id, name: nameOf(sight), rank }),
    ),
    ...[0, result.distanceMeters].map((meters) => drawn('pin', pointAt(line.at(meters)), { rank: 0 })),
  ];
}
