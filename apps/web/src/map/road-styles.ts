export interface RoadStyle {
  minZoom: number;
  /** In pixels, at `STREET_ZOOM`. */
  width: number;
  fill: string;
  /** Roads with an edge are drawn in its colour alone while they are too thin to have both. */
  edge?: string;
  dashes?: number[];
}

const STREET_ZOOM = 15;
const GROWTH_PER_ZOOM = 1.55;

const HIGHWAY: RoadStyle = { minZoom: 0, width: 6.5, fill: '#f7dc9f', edge: '#c9a75c' };
const MAIN: RoadStyle = { minZoom: 0, width: 5.5, fill: '#fdf3d8', edge: '#c2ae7c' };
const LINKING: RoadStyle = { minZoom: 9, width: 4.5, fill: '#ffffff', edge: '#b5b09b' };
const STREET: RoadStyle = { minZoom: 12, width: 3, fill: '#ffffff', edge: '#c5c1ae' };
const LANE: RoadStyle = { minZoom: 14, width: 1.6, fill: '#fbfaf6', edge: '#d0ccbb' };
const PATH: RoadStyle = { minZoom: 15, width: 0.8, fill: '#aebb9b' };
const FERRY: RoadStyle = { minZoom: 0, width: 1.2, fill: '#8fb4cf', dashes: [5, 5] };

const STYLES: Partial<Record<string, RoadStyle>> = {
  motorway: HIGHWAY,
  trunk: HIGHWAY,
  primary: MAIN,
  secondary: MAIN,
  tertiary: LINKING,
  unclassified: STREET,
  residential: STREET,
  living_street: STREET,
  pedestrian: LANE,
  service: LANE,
  track: LANE,
  ferry: FERRY,
};

export const styleOf = (roadClass: string): RoadStyle => STYLES[roadClass] ?? PATH;

export const widthAt = ({ width }: RoadStyle, zoom: number): number =>
  Math.max(0.6, width * GROWTH_PER_ZOOM ** (zoom - STREET_ZOOM));
