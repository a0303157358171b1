import type { RegionInfo, RegionMap } from '@byway/client';
import type { PageSettings } from '@byway/contracts';
import type { StyleSpecification } from 'maplibre-gl';
import { GROUND_LAYERS, GROUND_NAMES } from './ground-style';
import { groundTilesUrl } from './ground-tiles';
import { collectionOf, sightFeatures } from './route-features';
import { ROUTE_LINES, ROUTE_MARKS } from './route-style';

const MAX_TILE_ZOOM = 14;

export interface Ground {
  region: RegionInfo;
  map: RegionMap;
  tiles: PageSettings['tiles'];
  apiKey?: string;
}

/** Where the gateway names a server of picture tiles, those take the place of the region's own ground. */
export function styleOf({ region, map, tiles }: Ground): StyleSpecification {
  return {
    version: 8,
    state: { roomLeft: { default: [] }, roomRight: { default: [] } },
    sources: {
      ground: { type: 'vector', tiles: [groundTilesUrl(region.name)], maxzoom: MAX_TILE_ZOOM },
      sights: { type: 'geojson', data: collectionOf(sightFeatures(map.sights)) },
      route: { type: 'geojson', data: collectionOf([]) },
    },
    layers: tiles
      ? [...ROUTE_LINES, ...ROUTE_MARKS]
      : [...GROUND_LAYERS, ...GROUND_NAMES, ...ROUTE_LINES, ...ROUTE_MARKS],
  };
}
