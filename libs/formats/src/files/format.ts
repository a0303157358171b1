import { ImportError } from '../import-error';
import { headText } from './encoding';
import type { Source } from './source';
import { adviceFor, UNREAD_BINARIES, UNREAD_TEXTS, UNREAD_XML } from './unread-formats';

export type Format =
  | 'osm-pbf'
  | 'osm-xml'
  | 'osm-json'
  | 'xlsx'
  | 'shapefile'
  | 'geopackage'
  | 'kml'
  | 'gpx'
  | 'json'
  | 'delimited';

/** A list of elements, bare or in Overpass's wrapper. Tags or nodes tell it from a table that was made of one. */
const OSM_ELEMENTS = /^(\{[^[]*"elements"\s*:\s*)?\[\s*\{[^[\]]*?"type"\s*:\s*"(node|way|relation)"/;
const OSM_PARTS = /"elements"\s*:|"tags"\s*:\s*\{|"nodes"\s*:\s*\[/;
const EMPTY_OVERPASS_ANSWER = /^\{[^[]*"osm3s"[^[]*"elements"\s*:\s*\[\s*\]/;

export const isZip = ({ head }: Source): boolean => head.toString('latin1', 0, 4) === 'PK\x03\x04';

/** Tells a file's format by its content, since names and extensions mislead. Refuses one that is not read. */
export function formatOf(source: Source): Format {
  const { name, head } = source;
  const refuse = (what?: string): void => {
    if (what) throw new ImportError(`${name} is ${what}.`);
  };

  const signature = head.toString('latin1', 0, 512);
  if (/^.{6}OSM(Header|Data)/s.test(signature)) return 'osm-pbf';
  if (isZip(source)) return 'xlsx';
  if (/\.(dbf|shx)$/i.test(name) && signature.includes('\0'))
    refuse('one part of a shapefile. Name the .shp beside it, or a zip of them all');
  if (signature.startsWith('\0\0\x27\n')) return 'shapefile';
  if (signature.startsWith('SQLite format 3\0')) return 'geopackage';
  refuse(adviceFor(UNREAD_BINARIES, signature));

  // eslint-disable-next-line no-control-regex -- A GeoJSON text sequence begins with a record separator.
  const text = headText(head).replace(/^[\s\x1e]+/, '');
  const root = text.startsWith('<')
    ? /<(?:\w+:)?([a-z][\w-]*)[\s>/]/i.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1]
    : undefined;
  if (root === 'osm') return 'osm-xml';
  if (root === 'gpx') return 'gpx';
  if (root && ['kml', 'Document', 'Folder'].includes(root)) return 'kml';
  if (root) {
    refuse(
      adviceFor(UNREAD_XML, root) ??
        `XML of the kind <${root.slice(0, 40)}>; of XML, only OpenStreetMap, KML and GPX are read. Save its records as CSV or GeoJSON`,
    );
  }
  refuse(adviceFor(UNREAD_TEXTS, text));
  if ((OSM_ELEMENTS.test(text) && OSM_PARTS.test(text)) || EMPTY_OVERPASS_ANSWER.test(text))
    return 'osm-json';
  if (/^(\{\s*["}]|\[\s*[[{\]])/.test(text)) return 'json';
  if (/^\[?\s*\{'[^']*':/.test(text)) refuse('a list as Python prints it, not JSON. Write it with json.dump');
  if (text === '') refuse('empty');
  if (text.replace(/[^\p{Control}]|[\s\0]/gu, '').length > 0.02 * text.length + 4 || text.startsWith('\0'))
    refuse('binary data of an unknown kind, or is damaged');
  return 'delimited';
}
