import {
  BANK_METERS,
  degreesOf,
  distance,
  isOnLand,
  noise,
  PARKS,
  polar,
  ringMeters,
  riverY,
  WALL_METERS,
  type Spot,
} from './terrain';

export interface Street {
  tags: Record<string, string>;
  line: Spot[];
  /** Whether it may end without meeting another street, as a road out of town does. */
  leavesTown?: boolean;
  /** The share of its blocks that were never built. */
  gaps?: number;
}

const STEP_METERS = 18;

/** Each leads out at its angle, and the district after it has a grid at an angle of its own. */
const MAIN_ROADS = [
  { degrees: 8, name: 'Eastgate', highway: 'primary', gridDegrees: 14, blockMeters: [105, 170] },
  { degrees: 47, name: 'Abbey Road', highway: 'tertiary', gridDegrees: 62, blockMeters: [120, 150] },
  { degrees: 93, name: 'Northgate', highway: 'primary', gridDegrees: 6, blockMeters: [100, 190] },
  { degrees: 134, name: 'Orchard Road', highway: 'secondary', gridDegrees: 52, blockMeters: [125, 165] },
  { degrees: 175, name: 'Westgate', highway: 'primary', gridDegrees: -12, blockMeters: [110, 180] },
  { degrees: 233, name: 'Mill Road', highway: 'secondary', gridDegrees: -24, blockMeters: [115, 140] },
  { degrees: 274, name: 'Station Road', highway: 'primary', gridDegrees: 9, blockMeters: [100, 160] },
  { degrees: 322, name: 'Ferry Road', highway: 'tertiary', gridDegrees: 33, blockMeters: [130, 170] },
];
const OLD_LANES = 'Weavers Tanners Coopers Bakers Masons Dyers Chandlers Glovers'.split(' ');
const NAMES = (
  'Acorn Alder Ash Aspen Barley Beech Birch Bramble Cedar Cherry Clover Elm Fern Finch Hawthorn Hazel Heather Holly Ivy ' +
  'Juniper Larch Lark Laurel Linden Maple Meadow Myrtle Oak Pine Plover Poplar Quince Robin Rowan Swift Thistle Willow Wren Yew'
).split(' ');
const SUFFIXES = ['Street', 'Avenue', 'Lane', 'Terrace', 'Way', 'Grove', 'Crescent', 'Drive', 'Place', 'Row'];

/** Samples a curve from `start` to `end`. */
function trace(start: number, end: number, step: number, at: (t: number) => Spot): Spot[] {
  const count = Math.ceil(Math.abs(end - start) / step);
  return Array.from({ length: count + 1 }, (_, i) => at(start + ((end - start) * i) / count));
}

/** The last spot is the very object that the first is, which closes the ring. */
function ring(radiusAt: (degrees: number) => number, centre?: Spot): Spot[] {
  const line = trace(0.5, 360.5, (STEP_METERS * 57) / radiusAt(0), (degrees) =>
    polar(radiusAt(degrees), degrees, centre),
  );
  return [...line.slice(0, -1), line[0]];
}

/** The runs of a line that pass a test, each with one spot more at both ends, so that it meets its boundary road. */
function clip(line: Spot[], isInside: (spot: Spot) => boolean): Spot[][] {
  const inside = line.map(isInside);
  const runs: Spot[][] = [[]];
  line.forEach((spot, i) => {
    if (inside[i - 1] || inside[i] || inside[i + 1]) runs[runs.length - 1].push(spot);
    else runs.push([]);
  });
  return runs.filter((run) => run.length > 2);
}

const onLand = (line: Spot[], tags: Street['tags']): Street[] =>
  clip(line, isOnLand).map((run) => ({ tags, line: run }));

function mainRoads(): Street[] {
  const quay = (side: number): Spot[] =>
    trace(-2600, 2600, STEP_METERS, (x) => [x, riverY(x) + side * BANK_METERS]);
  return [
    { tags: { highway: 'trunk', name: 'Ring Road', maxspeed: '70', foot: 'no' }, line: ring(ringMeters) },
    { tags: { highway: 'tertiary', name: 'Merchants Quay' }, line: quay(1), leavesTown: true },
    { tags: { highway: 'secondary', name: 'South Embankment' }, line: quay(-1), leavesTown: true },
    ...onLand(
      ring(() => WALL_METERS),
      { highway: 'secondary', name: 'Rampart Boulevard' },
    ),
    ...MAIN_ROADS.flatMap(({ degrees, name, highway }): Street[] => {
      const line = trace(
        100,
        ringMeters(degrees) + (highway === 'primary' ? 380 : 20),
        STEP_METERS,
        (meters) => polar(meters, degrees),
      );
      const gate = line.findIndex((spot) => distance(spot) > 290);
      return [
        {
          tags: { highway, name, maxspeed: '50' },
          line: line.slice(gate - 1),
          leavesTown: highway === 'primary',
        },
        { tags: { highway: 'pedestrian', name, bicycle: 'yes' }, line: line.slice(0, gate) },
      ];
    }),
  ];
}

function oldTown(): Street[] {
  const cobbled = { highway: 'residential', surface: 'sett' };
  return [
    { tags: { highway: 'pedestrian', name: 'Market Square', bicycle: 'yes' }, line: ring(() => 110) },
    { tags: { highway: 'living_street', name: 'Guild Lane' }, line: ring(() => 205) },
    ...onLand(
      ring(() => 305),
      { ...cobbled, name: 'Cathedral Close', oneway: 'yes', 'oneway:bicycle': 'no' },
    ),
    ...onLand(ring(() => 415).reverse(), {
      ...cobbled,
      name: 'Old Moat',
      oneway: 'yes',
      'oneway:bicycle': 'no',
    }),
    ...onLand(
      ring(() => 525),
      { highway: 'residential', name: 'Bastion Street' },
    ),
    ...MAIN_ROADS.flatMap(({ degrees }, i) =>
      [15, 30].flatMap((offset, outward) => {
        const line = trace(outward ? 190 : 290, WALL_METERS + 15, STEP_METERS, (meters) =>
          polar(meters, degrees + offset),
        );
        const name = `${OLD_LANES[i]} ${outward ? 'Lane' : 'Row'}`;
        return onLand(outward ? line : line.reverse(), { ...cobbled, name, oneway: 'yes' });
      }),
    ),
  ];
}

function districts(): Street[] {
  let count = 0;
  return MAIN_ROADS.flatMap(({ degrees, gridDegrees, blockMeters }, district) => {
    const width = (MAIN_ROADS[(district + 1) % MAIN_ROADS.length].degrees - degrees + 360) % 360;
    const isInside = (spot: Spot): boolean =>
      (degreesOf(spot) - degrees + 360) % 360 < width &&
      distance(spot) > WALL_METERS &&
      distance(spot) < ringMeters(degreesOf(spot)) &&
      isOnLand(spot) &&
      PARKS.every(({ centre, radius }) => distance(spot, centre) > radius);

    return blockMeters.flatMap((spacing, axis) =>
      trace(-2200, 2200, spacing, (across) => [across, 0]).flatMap(([even], i) => {
        const heading = gridDegrees + 90 * axis;
        const through = polar(even + 0.35 * spacing * noise(i, 2 * district + axis), heading + 90);
        const isCollector = i % 5 === 2;
        return clip(
          trace(-2200, 2200, STEP_METERS, (along) => polar(along, heading, through)),
          isInside,
        ).map((line) => {
          const name = `${NAMES[(7 * count) % NAMES.length]} ${SUFFIXES[count++ % SUFFIXES.length]}`;
          return {
            tags: { highway: isCollector ? 'tertiary' : 'residential', name },
            line,
            gaps: isCollector ? 0 : 0.1 + 0.17 * axis,
          };
        });
      }),
    );
  });
}

function parksAndPaths(): Street[] {
  const footbridge = (name: string, x: number): Street => ({
    tags: { highway: 'footway', bicycle: 'yes', name },
    line: trace(-BANK_METERS - 12, BANK_METERS + 12, STEP_METERS, (offset) => [x, riverY(x) + offset]),
  });
  return [
    footbridge('Lantern Walk', -1250),
    footbridge('Boatmen’s Walk', 1180),
    ...PARKS.flatMap(({ name, centre, radius }): Street[] => [
      { tags: { highway: 'unclassified', name: `${name} Drive` }, line: ring(() => radius, centre) },
      {
        tags: { highway: 'path', name: `${name} Walk`, surface: 'fine_gravel' },
        line: ring((degrees) => radius * (0.55 + 0.12 * Math.sin((degrees * Math.PI) / 60)), centre),
      },
      ...[20, 110, 200, 290].map((degrees) => ({
        tags: { highway: 'footway' },
        line: trace(0.4 * radius, radius + 12, STEP_METERS, (meters) =>
          polar(meters, degrees + meters / 6, centre),
        ),
      })),
    ]),
  ];
}

export const streets = (): Street[] => [...mainRoads(), ...oldTown(), ...districts(), ...parksAndPaths()];
