import type { RoadClass } from '@byway/network';
import type { LandscapeType } from '@byway/scenery';
import type { ExpressionSpecification, LayerSpecification, LineLayerSpecification } from 'maplibre-gl';
import { FONTS, INK } from './ink';

interface RoadStyle {
  classes: RoadClass[];
  /** At zoom 14. */
  pixels: number;
  fill: string;
  edge: string;
}

const WATER = '#b3d9e8';
const LANDSCAPE = { source: 'ground', 'source-layer': 'landscape' };
const ROADS = { source: 'ground', 'source-layer': 'roads' };

/** The least important first, so that it lies beneath the others. */
const ROAD_STYLES: RoadStyle[] = [
  { classes: ['service', 'pedestrian'], pixels: 1.4, fill: '#fcfbf7', edge: '#dbd7c8' },
  { classes: ['unclassified', 'residential', 'living_street'], pixels: 3, fill: '#fff', edge: '#d3cfbe' },
  { classes: ['tertiary'], pixels: 4.2, fill: '#fff', edge: '#c4bfab' },
  { classes: ['primary', 'secondary'], pixels: 5, fill: '#fdf3d8', edge: '#d2bf8f' },
  { classes: ['motorway', 'trunk'], pixels: 6, fill: '#f9e0a8', edge: '#d3b470' },
];
const PATHS: RoadClass[] = ['track', 'cycleway', 'footway', 'path', 'steps'];

const isOneOf = (property: string, values: (RoadClass | LandscapeType)[]): ExpressionSpecification => [
  'in',
  ['get', property],
  ['literal', values],
];
const IS_AREA: ExpressionSpecification = ['==', ['geometry-type'], 'Polygon'];
const IS_WATER = isOneOf('type', ['sea', 'river', 'lake']);

/** Far out, a road is too thin to have both, and only its edge is left. */
const widthOf = (pixels: number, edgePixels = 0): ExpressionSpecification =>
  [
    'interpolate',
    ['exponential', 1.5],
    ['zoom'],
    ...[7, 0.1 * pixels + 0.25 * edgePixels],
    ...[11, 0.22 * pixels + 0.5 * edgePixels],
    ...[14, pixels + edgePixels],
    ...[18, 5.5 * pixels + edgePixels],
  ] as ExpressionSpecification;

const area = (id: string, filter: ExpressionSpecification, colour: string): LayerSpecification => ({
  id,
  type: 'fill',
  ...LANDSCAPE,
  filter: ['all', IS_AREA, filter],
  paint: { 'fill-color': colour },
});

const road = (
  id: string,
  classes: RoadClass[],
  paint: LineLayerSpecification['paint'],
): LayerSpecification => ({
  id,
  type: 'line',
  ...ROADS,
  filter: ['all', isOneOf('class', classes), ['!', ['has', 'tunnel']]],
  layout: { 'line-cap': 'round', 'line-join': 'round' },
  paint,
});

/** What lies beneath the route. */
export const GROUND_LAYERS: LayerSpecification[] = [
  { id: 'land', type: 'background', paint: { 'background-color': INK.land } },
  area('reserves', isOneOf('type', ['reserve']), '#e0e8cf'),
  area('parks', isOneOf('type', ['park']), '#d0e6b9'),
  area('woods', isOneOf('type', ['wood']), '#c3ddb0'),
  area('water', IS_WATER, WATER),
  {
    id: 'rivers',
    type: 'line',
    ...LANDSCAPE,
    filter: ['!', IS_AREA],
    layout: { 'line-cap': 'round', 'line-join': 'round' },
    paint: { 'line-color': WATER, 'line-width': widthOf(2.5, 2) },
  },
  {
    id: 'tunnels',
    type: 'line',
    ...ROADS,
    filter: ['all', ['has', 'tunnel'], ['!', isOneOf('class', [...PATHS, 'service', 'pedestrian'])]],
    paint: { 'line-color': '#d9d5c5', 'line-width': widthOf(2.5, 1), 'line-dasharray': [1.5, 0.7] },
  },
  road('ferries', ['ferry'], { 'line-color': '#80b3cf', 'line-width': 1, 'line-dasharray': [4, 4] }),
  road('cableways', ['funicular', 'aerialway', 'lift'], {
    'line-color': '#8d8a7a',
    'line-width': 1,
    'line-dasharray': [1, 3],
  }),
  road('paths', PATHS, { 'line-color': '#b5b198', 'line-width': widthOf(0.3, 0.5), 'line-opacity': 0.6 }),
  // Every edge before any fill, so that roads merge where they meet.
  ...ROAD_STYLES.map(({ classes, pixels, edge }) =>
    road(`${classes[0]}-edges`, classes, { 'line-color': edge, 'line-width': widthOf(pixels, 1.5) }),
  ),
  ...ROAD_STYLES.map(({ classes, pixels, fill }) =>
    road(classes[0], classes, { 'line-color': fill, 'line-width': widthOf(pixels) }),
  ),
];

const streetNames = (id: string, classes: RoadClass[], minzoom: number): LayerSpecification => ({
  id,
  type: 'symbol',
  ...ROADS,
  minzoom,
  filter: isOneOf('class', classes),
  layout: {
    'symbol-placement': 'line',
    'symbol-spacing': 260,
    'text-field': ['get', 'name'],
    'text-font': FONTS.plain,
    'text-size': ['interpolate', ['linear'], ['zoom'], 13, 10.5, 18, 13.5],
    'text-max-angle': 38,
    'text-padding': 3,
  },
  paint: { 'text-color': '#6b6a5c', 'text-halo-color': '#fffffff0', 'text-halo-width': 1.4 },
});

const LANDSCAPE_LETTERING = {
  'text-field': ['get', 'name'] satisfies ExpressionSpecification,
  'text-font': FONTS.italic,
  'text-size': 12,
};
const LANDSCAPE_PAINT = {
  'text-color': ['case', IS_WATER, '#3b7698', '#4d7a3d'] satisfies ExpressionSpecification,
  'text-halo-color': '#ffffffa0',
  'text-halo-width': 1.2,
};

/** Where names collide, a later layer's wins. */
export const GROUND_NAMES: LayerSpecification[] = [
  streetNames('path-names', [...PATHS, 'service'], 15.5),
  streetNames('street-names', ['unclassified', 'residential', 'living_street', 'pedestrian'], 14),
  streetNames('road-names', ['motorway', 'trunk', 'primary', 'secondary', 'tertiary'], 12.5),
  {
    id: 'river-names',
    type: 'symbol',
    ...LANDSCAPE,
    minzoom: 11,
    filter: ['!', IS_AREA],
    layout: { ...LANDSCAPE_LETTERING, 'symbol-placement': 'line', 'symbol-spacing': 400 },
    paint: LANDSCAPE_PAINT,
  },
  {
    id: 'area-names',
    type: 'symbol',
    ...LANDSCAPE,
    // Once it is some forty pixels across.
    filter: ['all', ['has', 'meters'], ['>', ['*', ['get', 'meters'], ['^', 2, ['zoom']]], 1.6e6]],
    layout: { ...LANDSCAPE_LETTERING, 'text-max-width': 8, 'text-padding': 12 },
    paint: LANDSCAPE_PAINT,
  },
];
