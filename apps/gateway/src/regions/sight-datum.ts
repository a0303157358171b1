import type { Datum, SightEdit } from '@byway/contracts';
import { fromWgs84, toWgs84 } from '@byway/engine';
import type { Point } from '@byway/network';

export const sightFromDatum = <Fields extends SightEdit>(fields: Fields, datum: Datum): Fields =>
  moved(fields, (point) => toWgs84(point, datum));

export const sightInDatum = <Fields extends SightEdit>(fields: Fields, datum: Datum): Fields =>
  moved(fields, (point) => fromWgs84(point, datum));

function moved<Fields extends SightEdit>(fields: Fields, convert: (point: Point) => Point): Fields {
  const { location, outlines, entrances } = fields;
  return {
    ...fields,
    ...(location && { location: convert(location) }),
    ...(outlines && { outlines: outlines.map((outline) => outline.map(convert)) }),
    ...(entrances && {
      entrances: entrances.map((entrance) => ({ ...entrance, location: convert(entrance.location) })),
    }),
  };
}
