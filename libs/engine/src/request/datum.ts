import type { Datum } from '@byway/contracts';
import type { Point } from '@byway/network';
import gcoord from 'gcoord';

const SYSTEMS = { wgs84: gcoord.WGS84, gcj02: gcoord.GCJ02, bd09: gcoord.BD09 };

function convert(point: Point, from: Datum, to: Datum): Point {
  if (from === to) return point;
  const [lon, lat] = gcoord.transform<[number, number]>([point.lon, point.lat], SYSTEMS[from], SYSTEMS[to]);
  return { lat, lon };
}

export const toWgs84 = (point: Point, datum: Datum): Point => convert(point, datum, 'wgs84');
export const fromWgs84 = (point: Point, datum: Datum): Point => convert(point, 'wgs84', datum);
