import type { Source } from '../files/source';
import { type Attributes, parseXml, type XmlHandler } from '../files/xml';
import { ImportError } from '../import-error';
import type { JsonRecord } from '../json/json-records';
import type { FileReport } from '../report';
import { parseDecimal } from '../table/decimal';

const WAYPOINT_DEPTH = 2;

/** Streams the waypoints of a GPX file as GeoJSON features. Each element in one, an app's own too, is a property. */
export async function* readGpx(
  source: Source,
  report: FileReport,
  codePage?: string,
): AsyncIterable<JsonRecord[]> {
  const builder = new WaypointBuilder();
  const steps = parseXml(source, builder, report, codePage)[Symbol.asyncIterator]();
  try {
    while (!(await steps.next()).done) yield builder.records.splice(0);
  } finally {
    await steps.return?.();
  }
  if (builder.hasLines && builder.count === 0) {
    throw new ImportError(
      `${source.name} is GPX with tracks or routes, but no waypoints. Convert them with GDAL: ogr2ogr out.geojson FILE tracks.`,
    );
  }
  if (builder.hasLines) report.warn('The waypoints were read, and not the tracks or routes.');
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

class WaypointBuilder implements XmlHandler {
  readonly records: JsonRecord[] = [];
  count = 0;
  hasLines = false;
  private properties?: Map<string, string>;
  private content = '';
  private isInLink = false;

  open(prefixed: string, { href }: Attributes, depth: number): void {
    const name = localName(prefixed);
    this.content = '';
    if (depth === WAYPOINT_DEPTH) {
      if (name === 'wpt') this.properties = new Map();
      this.hasLines ||= name === 'trk' || name === 'rte';
    } else if (name === 'link') {
      this.put('link', href ?? '');
      this.isInLink = true;
    }
  }

  text(text: string): void {
    if (this.properties) this.content += text;
  }

  close(prefixed: string, { lat = '', lon = '' }: Attributes, depth: number): boolean {
    const name = localName(prefixed);
    if (this.properties && depth === WAYPOINT_DEPTH) {
      const geometry = { type: 'Point', coordinates: [lon, lat].map((text) => parseDecimal(text.trim())) };
      const properties = Object.fromEntries(this.properties);
      this.records.push({ number: ++this.count, value: { type: 'Feature', properties, geometry } });
      this.properties = undefined;
    } else if (name === 'link') this.isInLink = false;
    // A link's `type` is that of the page.
    else if (!this.isInLink) this.put(name, this.content.trim());
    this.content = '';
    return !this.properties;
  }

  /** The standard's own elements come before an app's. */
  private put(name: string, value: string): void {
    if (value && !this.properties?.has(name)) this.properties?.set(name, value);
  }
}
