import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

interface Entry {
  code: string;
  wkt: string | null;
}

export interface GeographicSystem {
  code: number;
  wkt: string;
}

/** WGS-84 and ETRS89 with heights, which the first version of WKT cannot write. */
const FLAT_TWINS: Partial<Record<number, number>> = { 4979: 4326, 4937: 4258 };

const entriesFile = (): string => require.resolve('epsg-index/all.json');
const read = (path: string): unknown => JSON.parse(readFileSync(path, 'utf8'));

/** The definition of a coordinate system in the EPSG registry, less its shift, which `datumShiftOf` knows better. */
export function wktOfEpsg(code: number): string | undefined {
  const path = join(dirname(entriesFile()), 's', `${FLAT_TWINS[code] ?? code}.json`);
  const wkt = existsSync(path) ? (read(path) as Entry).wkt : undefined;
  return wkt?.replace(/,(TOWGS84|EXTENSION\["PROJ4_GRIDS")[^\]]*\]/g, '');
}

/** Of the datum and of its geographic system. Esri and EPSG agree on one or the other for most datums. */
export function datumNamesIn(wkt: string): string[] {
  return [/\bDATUM\s*\[\s*"(?:D_)?([^"]+)"/i, /\bGEOGCS\s*\[\s*"(?:GCS_)?([^"]+)"/i].flatMap(
    (pattern) =>
      pattern
        .exec(wkt)?.[1]
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '_')
        .replace(/_$/, '') ?? [],
  );
}

let systemsByName: Map<string, GeographicSystem> | undefined;

/** The registry's entry for the datum that a definition names. */
export function geographicSystemOf(wkt: string): GeographicSystem | undefined {
  const systems = (systemsByName ??= new Map(
    Object.values(read(entriesFile()) as Record<string, Entry>)
      .reverse()
      .flatMap(({ code, wkt: known }) =>
        known?.startsWith('GEOGCS')
          ? datumNamesIn(known).map((name) => [name, { code: Number(code), wkt: known }] as const)
          : [],
      ),
  ));
  return datumNamesIn(wkt)
    .map((name) => systems.get(name))
    .find(Boolean);
}
