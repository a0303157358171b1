import { landscapeShapesOf, type RegionData } from '@byway/engine';
import { unpackNetworks } from '@byway/network';
import { geoJSONToTile, GeoJSONVT } from '@maplibre/geojson-vt';
import { type Feature, fromGeojsonVt } from '@maplibre/vt-pbf';
import { landUnder } from './land';
import { landscapeFeatures } from './landscape-features';
import { RoadFeatures } from './road-features';
import { boundsOfTile, MAX_TILE_ZOOM, type TileAddress } from './tile-address';
import { validRings } from './valid-rings';

/** In a tile's own units, of which eight make a pixel. */
const GRID = { extent: 4096, buffer: 64, tolerance: 3, maxZoom: MAX_TILE_ZOOM };
const POLYGON = 3;

/** Cuts a region into Mapbox Vector Tiles with the layers `landscape` and `roads`. */
export class TileCutter {
  private readonly roads: RoadFeatures;
  private readonly landscape: GeoJSONVT;

  constructor({ roads, views }: Pick<RegionData, 'roads' | 'views'>) {
    const networks = unpackNetworks(roads);
    this.roads = new RoadFeatures(networks);
    const features = landscapeFeatures(landscapeShapesOf(views), landUnder(networks));
    this.landscape = new GeoJSONVT({ type: 'FeatureCollection', features }, GRID);
  }

  /** A tile with nothing on it has no bytes. */
  cut(address: TileAddress): Uint8Array {
    const { z, x, y } = address;
    const features = this.roads.within(boundsOfTile(address, GRID.buffer / GRID.extent), z);
    const layers = {
      landscape: { features: (this.landscape.getTile(z, x, y)?.features ?? []).flatMap(madeValid) },
      roads: geoJSONToTile({ type: 'FeatureCollection', features }, z, x, y, { ...GRID, clip: true }),
    };
    const filled = Object.entries(layers).filter(([, layer]) => layer.features.length > 0);
    return fromGeojsonVt(Object.fromEntries(filled), { version: 2, extent: GRID.extent });
  }
}

/** Nothing is left of an area that is thinner than the grid. */
function madeValid(feature: Feature): Feature[] {
  if (feature.type !== POLYGON) return [feature];
  const geometry = validRings(feature.geometry);
  return geometry.length > 0 ? [{ ...feature, geometry }] : [];
}
