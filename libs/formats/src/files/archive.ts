import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { ImportError, printable, quote, unreadable } from '../import-error';
import { LIMITS } from '../limits';
import type { FileInput, OnProgress } from '../settings';
import { headText } from './encoding';
import { formatOf, isZip } from './format';
import { Source } from './source';
import { adviceFor, UNREAD_ARCHIVES } from './unread-formats';
import { WORKBOOK_PART, Zip } from './zip';

/** What archivers and publishers put beside the data. */
const CLUTTER =
  /\/$|(^|\/)(\.|__MACOSX\/)|(read.?me|licen[cs]e|copyright|metadata)[^/]*\.(txt|md|html?|pdf|json)$/i;
/** The first of these kinds that an archive holds is what it is for. */
const DATA_KINDS = [
  /\.(shp|kml|gpkg)$/i,
  /\.(csv|tsv|(geo|nd)?jsonl?|xlsx|gpx|osm|pbf|kmz|zip)(\.gz)?$/i,
  /\.txt(\.gz)?$/i,
  /./,
];
const KMZ_ROOT = 'doc.kml';
const MAX_LISTED = 20;
/** A zip of zips, as portals make of a data set's downloads. */
const MAX_NESTING = 2;

/** Opens a file or, if it is a zip archive, the data file in it. `city.zip#roads.shp` picks one of several, and `city.gpkg#roads` a layer. */
export async function openFile(input: FileInput, onProgress?: OnProgress): Promise<Source> {
  const [whole, ...wanted] = splitChoice(input);
  let source = await Source.open(whole, onProgress);
  for (let depth = 0; depth < MAX_NESTING && isZip(source); depth++) {
    const { name } = source;
    const zip = await Zip.open(source).catch((error: unknown) => {
      throw unreadable(name, 'is a cut-off or damaged workbook or zip archive', error);
    });
    if (zip.has(WORKBOOK_PART)) break;
    source = await openEntry(zip, name, await choosePath(zip, name, wanted.shift()), onProgress);
  }
  if (wanted.length === 1 && formatOf(source) === 'geopackage') source.layer.name = wanted.shift();
  if (wanted.length > 0)
    throw new ImportError(`${source.name} is no zip archive, so it has no file ${quote(wanted[0])} in it.`);
  return source;
}

function splitChoice(input: FileInput): [whole: FileInput, ...wanted: string[]] {
  const text = typeof input === 'string' ? input : input.name;
  // A downloaded archive need not end in .zip, but a name or a URL may hold a # for other reasons.
  const match =
    /^(.*?\.(?:zip|kmz|gpkg(?:\.gz)?))#(.+)$/i.exec(text) ??
    /^([^#]*)#(.+\.(?:shp|kml|gpkg|gpx|csv|tsv|txt|\w*json\w?|xlsx))$/i.exec(text);
  if (!match) return [input];
  const [, whole, wanted] = match;
  const isChoice = /^https?:|\.(zip|kmz|gpkg)$/i.test(whole) || existsSync(whole);
  if (!isChoice || existsSync(text)) return [input];
  return [typeof input === 'string' ? whole : { ...input, name: whole }, ...wanted.split('#')];
}

async function dataPaths(zip: Zip, name: string): Promise<string[]> {
  let paths = zip.paths.filter((path) => !CLUTTER.test(path));
  const advice = paths.map((path) => adviceFor(UNREAD_ARCHIVES, path)).find(Boolean);
  if (advice) throw new ImportError(`${name} is ${advice}.`);
  // GDAL's KMZ has a doc.kml that only links to the layers beside it.
  if (zip.has(KMZ_ROOT) && paths.filter((path) => path.endsWith('.kml')).length > 1) {
    const root = headText((await openEntry(zip, name, KMZ_ROOT)).head);
    const isIndex = root.includes('</kml>') && !root.includes('Placemark');
    paths = paths.filter((path) => (path === KMZ_ROOT) !== isIndex);
  }
  const data = DATA_KINDS.map((kind) => paths.filter((path) => kind.test(path))).find(
    (some) => some.length > 0,
  );
  if (!data) throw new ImportError(`${name} is a zip archive with no data file in it.`);
  return data;
}

async function choosePath(zip: Zip, name: string, wanted?: string): Promise<string> {
  if (wanted && zip.has(wanted)) return wanted;
  const shown = (path: string): string => printable(path, 500);
  const named = zip.paths.filter((path) => wanted && `/${shown(path)}`.endsWith(`/${wanted}`));
  const choices = named.length > 0 ? named : await dataPaths(zip, name);
  const isAbsent = wanted !== undefined && named.length === 0;
  if (choices.length === 1 && !isAbsent) return choices[0];
  throw new ImportError(
    `${name} holds ${isAbsent ? `no ${quote(wanted)}, but ` : ''}` +
      `${choices.slice(0, MAX_LISTED).map(shown).join(', ')}${choices.length > MAX_LISTED ? ', …' : ''}. ` +
      `Name one after the archive, as in "${name}#${shown(choices[0])}".`,
  );
}

async function openEntry(zip: Zip, archive: string, path: string, onProgress?: OnProgress): Promise<Source> {
  const withoutExtension = (text: string): string => text.slice(0, text.length - posix.extname(text).length);
  return Source.of(
    `${archive}#${printable(posix.basename(path), 120)}`,
    { size: zip.sizeOf(path), read: () => zip.read(path, LIMITS.fileBytes) },
    async (extension) => {
      const wanted = (withoutExtension(path) + extension).toLowerCase();
      const sibling = zip.paths.find((other) => other.toLowerCase() === wanted);
      return sibling && zip.sizeOf(sibling) > 0 ? openEntry(zip, archive, sibling) : undefined;
    },
    onProgress,
  );
}
