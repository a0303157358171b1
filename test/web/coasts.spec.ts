import { Region } from '@byway/engine';
import { importRegion } from '@byway/ingest';
import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { polygonFault } from '../../apps/gateway/src/map/tiles/testing/polygon-fault';
import { MAX_TILE_ZOOM } from '../../apps/gateway/src/map/tiles/tile-address';
import { TileCutter } from '../../apps/gateway/src/map/tiles/tile-cutter';
import type { TileRing } from '../../apps/gateway/src/map/tiles/valid-rings';
import { describeWith, sharedPath } from '../support/needs';
import { placeInTiles } from './vector-tile';

const COASTS = ['malta', 'monaco', 'gibraltar', 'helsinki', 'las-palmas', 'san-francisco']
  .map((name) => `osm/${name}`)
  .concat('manhattan/roads');

const around = (first: number, last: number, zoom: number) =>
  Array.from(
    { length: Math.floor(last) - Math.floor(first) + 3 },
    (_, i) => Math.floor(first) - 1 + i,
  ).filter((place) => place >= 0 && place < 2 ** zoom);

describeWith('shared', 'the tiles of real coasts', () => {
  it.each(COASTS)(
    'have only valid polygons in %s, at every zoom',
    async (name) => {
      const { data } = await importRegion({ roads: sharedPath(`data/${name}.osm.pbf`) });
      const cutter = new TileCutter(data);
      const { west, south, east, north } = new Region('coast', data).summary.bounds;
      const faults: string[] = [];
      let seas = 0;
      for (let z = 0; z <= MAX_TILE_ZOOM; z++) {
        const [left, top] = placeInTiles({ lat: north, lon: west }, z);
        const [right, bottom] = placeInTiles({ lat: south, lon: east }, z);
        for (const x of around(left, right, z)) {
          for (const y of around(top, bottom, z)) {
            const { layers } = new VectorTile(new PbfReader(cutter.cut({ z, x, y })));
            for (let i = 0; 'landscape' in layers && i < layers.landscape.length; i++) {
              const feature = layers.landscape.feature(i);
              if (feature.type !== 3) continue;
              if (feature.properties.type === 'sea') seas++;
              const rings = feature.loadGeometry().map((ring): TileRing => ring.map((at) => [at.x, at.y]));
              const fault = polygonFault(rings);
              if (fault) faults.push(`${z}/${x}/${y} ${String(feature.properties.type)}: ${fault}`);
            }
          }
        }
      }
      expect(faults).toEqual([]);
      expect(seas).toBeGreaterThan(0);
    },
    300_000,
  );
});
