import type { Datum, RouteResult } from '@byway/contracts';
import { metersBetween, type Point } from '@byway/network';
import { toWgs84 } from '../request/datum';
import { escapeXml } from './escape-xml';

export interface GeoJsonFeature {
  type: 'Feature';
  geometry: RouteResult['geometry'] | { type: 'Point'; coordinates: [number, number] };
  properties: { kind: 'route' | 'alternative' | 'sight' | 'stop' | 'break' } & Record<string, unknown>;
}

export interface GeoJsonRoute {
  type: 'FeatureCollection';
  features: GeoJsonFeature[];
  /** Given where the coordinates are not in WGS-84, as GeoJSON's readers take them to be. */
  datum?: Datum;
  attribution?: string;
}

/** A result that was kept from an earlier release has no breaks. */
const breaksOf = ({ breaks = [] }: Partial<RouteResult>): RouteResult['breaks'] => breaks;
const daysOf = (result: RouteResult): RouteResult[] => [result, ...(result.laterDays ?? [])];

/** The route, its alternatives, sights, stops and breaks, told apart by the property `kind`. Several days are by `day`, from 1. */
export function toGeoJson(result: RouteResult): GeoJsonRoute {
  const line = (kind: 'route' | 'alternative', route: RouteResult): GeoJsonFeature => {
    const { geometry, objective, durationSeconds, distanceMeters, scenicScore, departAt, arriveAt } = route;
    const properties = { kind, objective, durationSeconds, distanceMeters, scenicScore, departAt, arriveAt };
    return { type: 'Feature', geometry, properties };
  };
  const marker = (
    kind: 'sight' | 'stop' | 'break',
    { location, ...rest }: { location: Point },
  ): GeoJsonFeature => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [location.lon, location.lat] },
    properties: { kind, ...rest },
  });
  return {
    type: 'FeatureCollection',
    features: daysOf(result).flatMap((day, i, days) =>
      [
        line('route', day),
        ...day.alternatives.map((route) => line('alternative', route)),
        ...day.sights.map((sight) => marker('sight', sight)),
        ...day.stops.map((stop) => marker('stop', stop)),
        ...breaksOf(day).map((pause) => marker('break', pause)),
      ].map((feature) =>
        days.length > 1 ? { ...feature, properties: { ...feature.properties, day: i + 1 } } : feature,
      ),
    ),
    ...(result.datum !== 'wgs84' && { datum: result.datum }),
    attribution: result.attribution,
  };
}

/** GPX 1.1: a track for each day and alternative, and a waypoint for each sight, stop and break. Always in WGS-84. */
export function toGpx(result: RouteResult): string {
  const position = (point: Point): string => attributesOf(toWgs84(point, result.datum));
  const waypoint = (point: Point, at: string, name: string, type: string): string =>
    `  <wpt ${position(point)}>${element('time', new Date(at).toISOString())}` +
    `${element('name', name)}${element('type', type)}</wpt>`;
  const track = (route: RouteResult, name: string): string[] => {
    const heights = heightsOfPoints(route);
    const points = route.geometry.coordinates.map(
      ([lon, lat], i) => `    <trkpt ${position({ lat, lon })}${heightAndEnd(heights[i])}`,
    );
    return [`  <trk>${element('name', name)}<trkseg>`, ...points, '  </trkseg></trk>'];
  };
  const days = daysOf(result);
  const nameOf = (day: number, alternative: number): string => {
    if (days.length > 1) return `Day ${day + 1}${alternative > 0 ? `, alternative ${alternative}` : ''}`;
    return alternative > 0 ? `Alternative ${alternative}` : `Byway ${result.objective} route`;
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Byway" xmlns="http://www.topografix.com/GPX/1/1">',
    `  <metadata>${element('desc', result.attribution ?? '')}</metadata>`,
    ...days.flatMap((day) => [
      ...day.sights.map((sight) =>
        waypoint(sight.location, sight.passAt, sight.name, sight.types.join(', ')),
      ),
      ...day.stops.map((stop, i) =>
        waypoint(stop.location, stop.arriveAt, stop.name ?? `Stop ${i + 1}`, 'stop'),
      ),
      ...breaksOf(day).map(({ location, startAt }) => waypoint(location, startAt, 'Break', 'break')),
    ]),
    ...days.flatMap((day, i) => [day, ...day.alternatives].flatMap((route, k) => track(route, nameOf(i, k)))),
    '</gpx>\n',
  ].join('\n');
}

/** The schema's decimals allow no exponent. */
const attributesOf = ({ lat, lon }: Point): string => `lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"`;

/** The height at each point of the geometry, read off the profile. None if the result has no profile. */
function heightsOfPoints({ geometry, elevation = [] }: RouteResult): number[] {
  if (elevation.length === 0) return [];
  const points = geometry.coordinates.map(([lon, lat]) => ({ lat, lon }));
  let [alongMeters, next] = [0, 0];
  return points.map((point, i) => {
    alongMeters += metersBetween(points[Math.max(0, i - 1)], point);
    while (next < elevation.length - 1 && elevation[next][0] < alongMeters) next++;
    const [[fromMeters, fromHeight], [toMeters, toHeight]] = [
      elevation[Math.max(0, next - 1)],
      elevation[next],
    ];
    const share =
      toMeters > fromMeters ? Math.min(1, (alongMeters - fromMeters) / (toMeters - fromMeters)) : 1;
    return fromHeight + share * (toHeight - fromHeight);
  });
}

const heightAndEnd = (meters?: number): string =>
  meters === undefined ? '/>' : `>${element('ele', meters.toFixed(1))}</trkpt>`;

const element = (name: string, text: string): string => (text ? `<${name}>${escapeXml(text)}</${name}>` : '');
