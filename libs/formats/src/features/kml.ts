import type { Source } from '../files/source';
import { parseXml, type Attributes, type XmlHandler } from '../files/xml';
import { ImportError } from '../import-error';
import type { JsonRecord } from '../json/json-records';
import type { FileReport } from '../report';
import { attributesInBalloon } from './kml-balloon';

/** What ArcGIS Hub calls a placemark that has no name of its own. */
const MADE_UP_NAME = /^kml_\d+$/;

/** Organic Maps lists these among a bookmark's types, though they are facts about it. */
const NOT_A_TYPE =
  /^(wheelchair|internet_access|fee|toilets|cuisine|diet|organic|hwtag|psurface|sponsored)\b|^building(-|$)/;

/** Streams the placemarks of a KML file as GeoJSON features. The property `folder` names the folder of each. */
export async function* readKml(
  source: Source,
  report: FileReport,
  codePage?: string,
): AsyncIterable<JsonRecord[]> {
  const builder = new PlacemarkBuilder();
  const steps = parseXml(source, builder, report, codePage)[Symbol.asyncIterator]();
  try {
    while (!(await steps.next()).done) yield builder.records.splice(0);
  } finally {
    await steps.return?.();
  }
  if (builder.hasLinks && builder.count === 0) {
    throw new ImportError(
      `${source.name} holds only links to other KML files. Name one of those, or export the map itself in place of a network link.`,
    );
  }
  if (builder.hasLinks) report.warn('The file links to other KML files, which were not read.');
}

class PlacemarkBuilder implements XmlHandler {
  readonly records: JsonRecord[] = [];
  count = 0;
  hasLinks = false;
  private readonly path: { name: string; attributes: Attributes; title?: string }[] = [];
  private content = '';
  private placemark?: {
    name?: string;
    description: string;
    data: Map<string, string>;
    geometries: unknown[];
  };
  private track: number[][] = [];

  open(prefixed: string, attributes: Attributes): void {
    const name = prefixed.slice(prefixed.indexOf(':') + 1);
    // A description may hold its HTML as elements, in place of text.
    if (this.isInDescription) this.content += `<${name}>`;
    else this.content = '';
    this.path.push({ name, attributes });
    if (name === 'Placemark') this.placemark = { description: '', data: new Map(), geometries: [] };
    else if (name === 'NetworkLink') this.hasLinks = true;
  }

  text(text: string): void {
    this.content += text;
  }

  close(): boolean {
    const { name, attributes } = this.path.pop() ?? { name: '', attributes: {} };
    const { placemark } = this;
    const parent = this.path.at(-1);
    const text = this.content.trim();
    if (this.isInDescription) this.content += `</${name}>`;
    else if (!placemark) {
      if (name === 'name' && parent) parent.title = text;
    } else if (name === 'Placemark') this.finishPlacemark();
    else if (name === 'name' && parent?.name === 'Placemark') placemark.name = text;
    else if (name === 'description') placemark.description = text;
    else if (name === 'SimpleData') placemark.data.set(attributes.name ?? '', text);
    else if (name === 'value' && parent?.name === 'Data')
      placemark.data.set(parent.attributes.name ?? '', text);
    else if (name === 'value' && parent?.name === 'featureTypes') addBookmarkType(placemark.data, text);
    else if (name === 'coordinates') placemark.geometries.push(...this.geometryOf(text));
    else if (name === 'coord') this.track.push(text.split(/\s+/, 2).map(Number));
    else if (name === 'Track')
      placemark.geometries.push({ type: 'LineString', coordinates: this.track.splice(0) });
    return !this.placemark;
  }

  private get isInDescription(): boolean {
    return this.path.some(({ name }) => name === 'description');
  }

  private geometryOf(text: string): unknown[] {
    const [grandparent, parent] = this.path.slice(-2).map(({ name }) => name);
    const positions = parseCoordinates(text);
    if (positions.length === 0 || grandparent === 'innerBoundaryIs') return [];
    if (parent === 'Point') return [{ type: 'Point', coordinates: positions[0] }];
    if (parent === 'LineString') return [{ type: 'LineString', coordinates: positions }];
    return parent === 'LinearRing' ? [{ type: 'Polygon', coordinates: [positions] }] : [];
  }

  private finishPlacemark(): void {
    if (!this.placemark) return;
    const { name, description, data, geometries } = this.placemark;
    const attributes = new Map([...attributesInBalloon(description), ...data]);
    const ownName = [...attributes].find(([key, value]) => value && key.toLowerCase() === 'name');
    const properties = {
      ...(name && !ownName && !MADE_UP_NAME.test(name) && { name }),
      folder: this.path.findLast((element) => element.name === 'Folder' && element.title)?.title,
      ...Object.fromEntries([...attributes].filter(([key, value]) => value || key !== 'name')),
    };
    const geometry =
      geometries.length > 1 ? { type: 'GeometryCollection', geometries } : (geometries[0] ?? null);
    this.records.push({ number: ++this.count, value: { type: 'Feature', properties, geometry } });
    this.placemark = undefined;
  }
}

/** Organic Maps and MAPS.ME write a tag as "tourism-museum" or "amenity-place_of_worship-christian". */
function addBookmarkType(data: Map<string, string>, tag: string): void {
  if (NOT_A_TYPE.test(tag)) return;
  const [key, value = key] = tag.split('-');
  const labels = key === 'historic' ? [key, value] : [value];
  data.set('types', [...new Set([...(data.get('types')?.split('|') ?? []), ...labels])].join('|'));
}

/** "lon,lat,height lon,lat,height". Spaces around the commas are forbidden, and common. */
function parseCoordinates(text: string): number[][] {
  const tuples = text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ').filter(Boolean);
  return tuples.map((tuple) => {
    const parts = tuple.split(',');
    // More parts come of decimal commas or of missing spaces, and the first two would be a wrong place.
    return parts.length > 3 ? [NaN, NaN] : [parts[0], parts.at(1)].map((part) => (part ? Number(part) : NaN));
  });
}
