import type {
  ExpressionSpecification,
  LayerSpecification,
  LineLayerSpecification,
  SymbolLayerSpecification,
} from 'maplibre-gl';
import { FONTS, INK } from './ink';

/** What route-features.ts draws. */
export type Role = 'chosen' | 'fastest' | 'alternative' | 'day' | 'stretch' | 'passed' | 'pin';

/** The map's global state: the ids of the pins with room for a name on each side. */
export type NameSides = Record<'roomLeft' | 'roomRight', string[]>;

const PIN_PIXELS = 26;
const ARROW_PIXELS = 36;

const ofRoute = (role: Role): { source: string; filter: ExpressionSpecification } => ({
  source: 'route',
  filter: ['==', ['get', 'role'], role],
});

const line = (id: string, role: Role, paint: LineLayerSpecification['paint']): LayerSpecification => ({
  id,
  type: 'line',
  ...ofRoute(role),
  layout: { 'line-cap': 'round', 'line-join': 'round' },
  paint,
});

const byZoom = (far: number, near: number): ExpressionSpecification => [
  'interpolate',
  ['linear'],
  ['zoom'],
  11,
  far,
  16,
  near,
];

const nameBeside = (size: number, offset: number): SymbolLayerSpecification['layout'] => ({
  'text-field': ['get', 'name'],
  'text-font': FONTS.plain,
  'text-size': size,
  'text-variable-anchor': ['left', 'right', 'top', 'bottom'],
  'text-radial-offset': offset,
  'text-justify': 'auto',
  'text-max-width': 11,
  'text-line-height': 1.1,
  'symbol-sort-key': ['get', 'rank'],
});
const hasRoom = (side: keyof NameSides): ExpressionSpecification => [
  'in',
  ['get', 'id'],
  ['global-state', side],
];
const TO_RIGHT = ['left', [1.45, 0]];
const TO_LEFT = ['right', [-1.45, 0]];
const ABOVE_OR_BELOW = ['top', [0, 1.45], 'bottom', [0, -1.45]];
const HALO = { 'text-halo-color': '#fff', 'text-halo-width': 1.6 };

export const ROUTE_LINES: LayerSpecification[] = [
  line('stretches', 'stretch', {
    'line-color': ['get', 'colour'],
    'line-width': byZoom(14, 21),
    'line-layer-opacity': 0.55,
  }),
  line('day-halos', 'day', { 'line-color': '#fff', 'line-width': byZoom(4.5, 6) }),
  line('other-days', 'day', { 'line-color': INK.otherDay, 'line-width': byZoom(2.5, 3.2) }),
  line('alternative-halos', 'alternative', { 'line-color': '#fff', 'line-width': byZoom(6, 8) }),
  line('alternatives', 'alternative', { 'line-color': INK.alternative, 'line-width': byZoom(3.5, 5) }),
  line('fastest', 'fastest', { 'line-color': INK.fastest, 'line-width': 4, 'line-dasharray': [0, 2] }),
  line('halo', 'chosen', { 'line-color': '#fff', 'line-width': byZoom(6.5, 9.5) }),
  line('chosen', 'chosen', { 'line-color': INK.route, 'line-width': byZoom(4, 6) }),
];

/** Above the ground's names, so that they give way. */
export const ROUTE_MARKS: LayerSpecification[] = [
  {
    id: 'sights',
    type: 'circle',
    source: 'sights',
    // Far out, only the best.
    filter: ['<', ['get', 'rank'], ['step', ['zoom'], 60, 12, 200, 13, 600, 14, 1e6]],
    paint: {
      'circle-radius': byZoom(1.8, 3.4),
      'circle-color': '#93a392',
      'circle-stroke-color': '#fff',
      'circle-stroke-width': 1,
    },
  },
  {
    id: 'sight-names',
    type: 'symbol',
    source: 'sights',
    minzoom: 16,
    layout: nameBeside(11, 0.7),
    paint: { 'text-color': INK.muted, ...HALO },
  },
  {
    id: 'passed',
    type: 'circle',
    ...ofRoute('passed'),
    paint: {
      'circle-radius': byZoom(1.6, 3.8),
      'circle-color': ['case', ['get', 'isLiked'], INK.liked, '#fff'],
      'circle-stroke-color': ['case', ['get', 'isLiked'], '#a86f00', INK.route],
      'circle-stroke-width': 1.1,
    },
  },
  {
    id: 'arrows',
    type: 'symbol',
    ...ofRoute('chosen'),
    layout: {
      'symbol-placement': 'line',
      'symbol-spacing': 55,
      'icon-image': 'arrow',
      'icon-size': byZoom(0.85, 1.1),
      'icon-padding': 4,
    },
  },
  {
    id: 'passed-names',
    type: 'symbol',
    ...ofRoute('passed'),
    minzoom: 16,
    layout: nameBeside(11.5, 0.8),
    paint: { 'text-color': INK.text, ...HALO },
  },
  {
    id: 'pin-names',
    type: 'symbol',
    source: 'route',
    filter: ['all', ofRoute('pin').filter, ['any', hasRoom('roomLeft'), hasRoom('roomRight')]],
    layout: {
      ...nameBeside(12.5, 1.45),
      'text-font': FONTS.bold,
      'text-variable-anchor-offset': [
        'case',
        ['!', hasRoom('roomLeft')],
        ['literal', [...TO_RIGHT, ...ABOVE_OR_BELOW]],
        ['!', hasRoom('roomRight')],
        ['literal', [...TO_LEFT, ...ABOVE_OR_BELOW]],
        ['literal', [...TO_RIGHT, ...TO_LEFT, ...ABOVE_OR_BELOW]],
      ],
    },
    paint: { 'text-color': INK.text, ...HALO },
  },
  // Pins are elements above the canvas. These unseen icons keep names out from under them.
  {
    id: 'pin-room',
    type: 'symbol',
    ...ofRoute('pin'),
    layout: { 'icon-image': 'room', 'icon-allow-overlap': true, 'icon-padding': 0 },
  },
];

/** The icons that the layers name, at two pixels to one. */
export function routeIcons(): Record<string, ImageData> {
  const icons = { room: new ImageData(2 * PIN_PIXELS, 2 * PIN_PIXELS) };
  const pen = document.createElement('canvas').getContext('2d');
  if (!pen) return icons;
  Object.assign(pen, { fillStyle: INK.route, strokeStyle: '#fff', lineWidth: 6, lineJoin: 'round' });
  const head = new Path2D('M7 5 31 18 7 31 12 18z');
  pen.stroke(head);
  pen.fill(head);
  return { ...icons, arrow: pen.getImageData(0, 0, ARROW_PIXELS, ARROW_PIXELS) };
}
