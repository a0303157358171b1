import proj4 from 'proj4';
import { datumNamesIn, geographicSystemOf } from './epsg';

/** Shifts from the EPSG registry for datums that it gives several of, or a grid, or that Esri names otherwise. */
const SHIFTS: [name: RegExp, shift: string][] = [
  [/^(ntf|nouvelle_triangulation)/, '-168,-60,320'],
  [/^(dhdn|deutsches_haupt)/, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [/^monte_mario/, '-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68'],
  [/^european_(datum_)?1950/, '-87,-98,-121'],
  [/belge_1972$/, '-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747'],
  [/^luxembourg/, '-189.6806,18.3463,-42.7695,-0.33746,-3.09264,2.53861,0.4598'],
  [/jtsk|unified_trigonometrical/, '570.8,85.7,462.8,4.998,1.587,5.261,3.56'],
  [/^hungarian_(datum_)?1972/, '52.17,-71.82,-14.9'],
  [/^(ggrs_1987|greek_geodetic)/, '-199.87,74.79,246.62'],
  [/^tm75/, '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  [/^israel(_1993)?$/, '23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262'],
  [/^tokyo$/, '-146.414,507.337,680.507'],
  [/^hong_kong_1980/, '-162.619,-276.959,-161.764,0.067753,-2.243649,-1.158827,-1.094246'],
  [/^north_american_(datum_)?1927/, '-8,160,176'],
  [/^south_american_(datum_)?1969/, '-66.87,4.37,-38.52'],
  [/^(osgb_?(19)?36|ordnance_survey_of_great)/, '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  [/^new_zealand_(geodetic_datum_)?1949/, '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  [/^(rikets_koordinatsystem|rt)_1990/, '414.1,41.3,603.1,-0.855,2.141,-7.023,0'],
  [/^korean_(datum_)?1985/, '-115.8,474.99,674.11,1.16,-2.31,-1.63,6.43'],
];
/** The registry's shifts for these disagree by more than a street's width. */
const UNSETTLED = /^(beijing_1954|indian_1975|kalianpur_1937|kertau_rso|faroe_datum_1954|fd54|ig05|xrail)/;
const NO_SHIFT = '0,0,0';
/** Datums on this ellipsoid mostly follow the satellites, and lie within a metre or two of WGS-84. */
const GRS80_RADIUS = /(SPHEROID|ELLIPSOID)\s*\[\s*"[^"]*"\s*,\s*6378137(\.0*)?\s*,/i;

const ARC_SECONDS_PER_RADIAN = (180 * 3600) / Math.PI;
/** `epsg-index` gives some rotations with the wrong sign. Up to this, that is worth a few metres. */
const HARMLESS_ARC_SECONDS = 0.1;

export const shiftIn = (wkt: string): string | undefined => /TOWGS84\s*\[([^\]]*)\]/i.exec(wkt)?.[1];

/** The seven or three parameters that take a definition's datum to WGS-84. Undefined if they are not known. */
export function datumShiftOf(wkt: string): string | undefined {
  const [datum = ''] = datumNamesIn(wkt);
  if (/^(wgs_?(19)?84|world_geodetic_system_1984)/.test(datum)) return NO_SHIFT;
  const given = shiftIn(wkt) ?? SHIFTS.find(([name]) => name.test(datum))?.[1];
  if (given ?? datumNamesIn(wkt).some((name) => UNSETTLED.test(name))) return given;

  const system = geographicSystemOf(wkt);
  const listed = system && shiftIn(system.wkt);
  const isSure = listed
    ?.split(',')
    .slice(3, 6)
    .every((rotation) => Math.abs(Number(rotation)) <= HARMLESS_ARC_SECONDS);
  if (isSure) return listed;
  return (system && shiftInProj4(system.code)) ?? (!listed && GRS80_RADIUS.test(wkt) ? NO_SHIFT : undefined);
}

/** proj4 has a table by EPSG code, which it shows only once it has turned it into radians and a factor. */
function shiftInProj4(code: number): string | undefined {
  const { datum_params: parameters } = new proj4.Proj(`+proj=longlat +datum=EPSG_${code}`).datum as {
    datum_params?: number[];
  };
  if (!parameters) return undefined;
  const [x, y, z, ...rest] = parameters;
  if (rest.every((value) => value === 0)) return [x, y, z].join();
  const rotations = rest.slice(0, 3).map((radians) => radians * ARC_SECONDS_PER_RADIAN);
  return [x, y, z, ...rotations, (rest[3] - 1) * 1e6].map((value) => value.toFixed(6)).join();
}
