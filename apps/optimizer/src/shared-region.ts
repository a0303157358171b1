import { Region, type RegionData } from '@byway/engine';
import { deserialize, serialize } from 'node:v8';

/** A region with all of its bulk in shared memory, so that it goes to a thread with every task at no cost. */
export interface SharedRegion extends Omit<RegionData, 'sights'> {
  name: string;
  version: string;
  /** Versions that agree in this have the same roads. */
  roadsVersion: string;
  sights: Uint8Array;
}

export function shareRegion(
  name: string,
  version: string,
  data: RegionData,
  roadsVersion = version,
): SharedRegion {
  const [roads, views] = [data.roads, data.views].map((buffer) =>
    buffer instanceof SharedArrayBuffer ? buffer : copyToShared(new Uint8Array(buffer)).buffer,
  );
  return { ...data, name, version, roadsVersion, roads, views, sights: copyToShared(serialize(data.sights)) };
}

export function openRegion(shared: SharedRegion, sameRoads?: Region): Region {
  return new Region(
    shared.name,
    { ...shared, sights: deserialize(shared.sights) as RegionData['sights'] },
    sameRoads,
  );
}

function copyToShared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}
