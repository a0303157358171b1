import type { Datum, RouteResult } from '@byway/contracts';
import { metersBetween, type Point } from '@byway/network';
import { toWgs84 } from '../request/datum';
import { escapeXml } from './escape-xml';

export interface GeoJsonFeature {
  type: 'Feature';
  geometry: RouteResult['geometry'] | { type: 'Point'; coordinates: [number, number] };
  properties: { kind: 'route' | 'alternative' | 'sight' | 'stop' } & Record<string, unknown>;
}

export interface GeoJsonRoute {
  type: 'FeatureCollection';
  features: GeoJsonFeature[];
  /** Given where the coordinates are not in WGS-84, as GeoJSON's readers take them to be. */
  datum?: Datum;
  attribution?: string;
}

/** The route, its alternatives, its sights and its stops, told apart by the property `kind`. */
export function toGeoJson(result: RouteResult): GeoJsonRoute {
  const line = (kind: 'route' | 'alternative', route: RouteResult): GeoJsonFeature => {
    const { geometry, objective, durationSeconds, distanceMeters, scenicScore, departAt, arriveAt } = route;
    const properties = { kind, objective, durationSeconds, distanceMeters, scenicScore, departAt, arriveAt };
    return { type: 'Feature', geometry, properties };
  };
  const marker = (kind: 'sight' | 'stop', { location, ...rest }: { location: Point }): GeoJsonFeature => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [location.lon, location.lat] },
    properties: { kind, ...rest },
  });
  return {
    type: 'FeatureCollection',
    features: [
      line('route', result),
      ...result.alternatives.map((route) => line('alternative', route)),
      ...result.sights.map((sight) => marker('sight', sight)),
      ...result.stops.map((stop) => marker('stop', stop)),
    ],
    ...(result.datum !== 'wgs84' && { datum: result.datum }),
    attribution: result.attribution,
  };
}

/** GPX 1.1: a track for the route and each alternative, and a waypoint for each sight and stop. Always in WGS-84. */
export function toGpx(result: RouteResult): string {
  const position = (point: Point): string => attributesOf(toWgs84(point, result.datum));
  const waypoint = (point: Point, at: string, name: string, type: string): string =>
    `  <wpt ${position(point)}>${element('time', new Date(at).toISOString())}` +
    `${element('name', name)}${element('type', type)}</wpt>`;
  const track = (route: RouteResult, index: number): string[] => {
    const heights = heightsOfPoints(route);
    const points = route.geometry.coordinates.map(
      ([lon, lat], i) => `    <trkpt ${position({ lat, lon })}${heightAndEnd(heights[i])}`,
    );
    const name = index === 0 ? `Byway ${route.objective} route` : `Alternative ${index}`;
    return [`  <trk>${element('name', name)}<trkseg>`, ...points, '  </trkseg></trk>'];
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="Byway" xmlns="http://www.topografix.com/GPX/1/1">',
    `  <metadata>${element('desc', result.attribution ?? '')}</metadata>`,
    ...result.sights.map((sight) =>
      waypoint(sight.location, sight.passAt, sight.name, sight.types.join(', ')),
    ),
    ...result.stops.map((stop, i) =>
      waypoint(stop.location, stop.arriveAt, stop.name ?? `Stop ${i + 1}`, 'stop'),
    ),
    ...[result, ...result.alternatives].flatMap(track),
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
