import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { DataSources } from '@byway/ingest';
import type { Point } from '@byway/network';
import { zipSync } from 'fflate';
import { writeArrayBuffer } from 'geotiff';
import proj4 from 'proj4';
import { drawMap } from './ascii-map';

const BERLIN = { lat: 52.5, lon: 13.4 };
/** A plane that rises to the north and, twice as fast, to the east, so that a flip or a shift shows. */
const plane = ({ lat, lon }: Point) => 1200 * (lat - Math.floor(lat)) + 2400 * (lon - Math.floor(lon));

type Change = (meters: number, column: number) => number;

function srtm(side = 1201, change: Change = (meters) => meters): Uint8Array {
  const bytes = Buffer.alloc(2 * side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const meters = (1200 * (side - 1 - row) + 2400 * column) / (side - 1);
      bytes.writeInt16BE(change(Math.round(meters), column), 2 * (row * side + column));
    }
  }
  return bytes;
}
const TILE = srtm();

/** 40 by 40 cells of 0.005°, from 52.6 N, 13.3 E. */
function geoTiff(metadata: object = {}, change: Change = (meters) => meters): Uint8Array {
  const values = new Float32Array(1600).map((_, cell) =>
    change(
      plane({ lat: 52.6 - 0.005 * (Math.floor(cell / 40) + 0.5), lon: 13.3 + 0.005 * ((cell % 40) + 0.5) }),
      cell % 40,
    ),
  );
  const header = {
    width: 40,
    height: 40,
    GTModelTypeGeoKey: 2,
    GeographicTypeGeoKey: 4326,
    ModelPixelScale: [0.005, 0.005, 0],
    ModelTiepoint: [0, 0, 0, 13.3, 52.6, 0],
  };
  return new Uint8Array(writeArrayBuffer(values, { ...header, ...metadata }));
}

/** 100 by 100 cells of 100 m around the road, in a system that proj4 is given here in full. */
function projectedTiff(definition: string, keys: object, unitMeters = 1): Uint8Array {
  const system = proj4(definition);
  const [west, north] = system.forward([13.38, 52.54]);
  const step = 100 / unitMeters;
  const values = new Float32Array(10_000).map((_, cell) => {
    const [lon, lat] = system.inverse([
      west + step * ((cell % 100) + 0.5),
      north - step * (Math.floor(cell / 100) + 0.5),
    ]);
    return plane({ lat, lon }) / unitMeters;
  });
  const header = {
    width: 100,
    height: 100,
    ModelPixelScale: [step, step, 0],
    ModelTiepoint: [0, 0, 0, west, north, 0],
  };
  return new Uint8Array(writeArrayBuffer(values, { ...header, GTModelTypeGeoKey: 1, ...keys }));
}
const UTM = '+proj=utm +zone=33 +ellps=GRS80';
const GAUSS_KRUEGER =
  '+proj=tmerc +lon_0=12 +x_0=4500000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7';
/** UTM zone 33 in feet, as ArcGIS writes a system that has no code. */
const IN_FEET = {
  ProjectedCSTypeGeoKey: 32767,
  GTCitationGeoKey:
    'ESRI PE String = PROJCS["P",GEOGCS["G",DATUM["D_WGS_1984",SPHEROID["W",6378137,298.257223563]]],' +
    'PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",1640419.948],PARAMETER["Central_Meridian",15],' +
    'PARAMETER["Scale_Factor",0.9996],UNIT["Foot",0.3048]]',
};

const road = (elevation: DataSources['elevation'], corner = BERLIN) =>
  drawMap('A----B---------C----D', { ways: { ABCD: '' }, cellMeters: 200, corner, elevation });

async function expectPlane(elevation: DataSources['elevation'], corner?: Point) {
  const map = await road(elevation, corner);
  const { elevation: profile = [], descentMeters } = map.trip('B', 'C', { include: ['elevation'] });
  expect(profile[0][1]).toBeCloseTo(plane(map.places.B), 0);
  expect(profile.at(-1)?.[1]).toBeCloseTo(plane(map.places.C), 0);
  expect(descentMeters).toBe(0);
}

describe('heights are read from', () => {
  it.each<[string, () => Uint8Array]>([
    ['N52E013.hgt', () => TILE],
    ['n52e013.SRTMGL1.hgt', () => srtm(3601)],
    ['N52E013.hgt.gz', () => gzipSync(TILE)],
    [
      'tiles.zip',
      () => zipSync({ 'a/N52E013.hgt': TILE, 'a/._N52E013.hgt': new Uint8Array(9) }, { level: 1 }),
    ],
    [
      'voids-N52E013.hgt',
      () => srtm(1201, (meters, column) => (Math.abs(column - 515) < 5 ? -32768 : meters)),
    ],
    ['ground.tif', () => geoTiff()],
    ['points.tif', () => geoTiff({ GTRasterTypeGeoKey: 2, ModelTiepoint: [0, 0, 0, 13.3025, 52.5975, 0] })],
    ['utm.tif', () => projectedTiff(UTM, { ProjectedCSTypeGeoKey: 25833 })],
    ['old-datum.tif', () => projectedTiff(GAUSS_KRUEGER, { ProjectedCSTypeGeoKey: 31468 })],
    ['feet.tif', () => projectedTiff(`${UTM} +units=ft`, { ...IN_FEET, VerticalUnitsGeoKey: 9002 }, 0.3048)],
    ['no-data.tif', () => geoTiff({ GDAL_NODATA: '0' }, (meters, column) => (column === 25 ? 0 : meters))],
  ])('%s', (name, make) => expectPlane({ name, content: make() }));

  it('a tile south and west of zero', () =>
    expectPlane({ name: 'S34W071.hgt', content: TILE }, { lat: -33.5, lon: -70.6 }));

  it('a folder, whose tiles of other places are not opened', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'byway-heights-'));
    try {
      await mkdir(join(folder, 'europe'));
      await writeFile(join(folder, 'europe', 'ground.tif'), geoTiff());
      await writeFile(join(folder, 'N10E010.hgt'), 'damaged');
      await writeFile(join(folder, 'README.txt'), 'Heights');
      await expectPlane(folder);
    } finally {
      await rm(folder, { recursive: true });
    }
  });

  it('the finest of several files', () =>
    expectPlane([
      { name: 'coarse.tif', content: geoTiff({}, () => 7) },
      { name: 'N52E013.hgt', content: TILE },
    ]));
});

it('names the tiles that are missing, and times their roads as flat', async () => {
  const map = await road({ name: 'N52E013.hgt', content: TILE }, { lat: 52.5, lon: 13.99 });
  expect(map.report.files[0].warnings).toContainEqual(expect.stringContaining('Missing tiles: N52E014'));
  expect(map.trip('C', 'D', { profile: 'foot' }).durationSeconds).toBeCloseTo(750, 0);
});

it.each<[string, () => Uint8Array, string]>([
  ['N42E001.hgt', () => TILE, 'They lie in the SRTM tiles N52E013'],
  ['berlin.hgt', () => TILE, 'must be named after its south-west corner'],
  ['N52E013.hgt', () => TILE.subarray(0, 5000), 'nor a whole SRTM tile'],
  ['N52E013.zip', () => zipSync({ 'N52E013.hgt': TILE }, { level: 1 }).subarray(0, 5000), 'damaged zip'],
  ['cut.tif', () => geoTiff().subarray(0, 2000), 'damaged GeoTIFF'],
  ['unknown.tif', () => projectedTiff(UTM, { ProjectedCSTypeGeoKey: 29999 }), '"EPSG:29999", which cannot'],
  ['unsaid.tif', () => geoTiff({ ModelTiepoint: [0, 0, 0, 39e4, 582e4, 0] }), 'does not say what it is in'],
  ['feet.tif', () => projectedTiff(`${UTM} +units=ft`, IN_FEET, 0.3048), 'the unit of its heights'],
  ['lzma.tif', () => geoTiff({ Compression: 34925 }), 'compressed with LZMA'],
  ['long.tif', () => geoTiff({ SampleFormat: [6] }), 'complex numbers'],
])('refuses %s', async (name, make, cause) => {
  await expect(road({ name, content: make() })).rejects.toThrow(cause);
});

describe('below sea level', () => {
  /** Heights by metres east and south of the drawing's corner. */
  const walk = async (ground: (east: number, south: number) => number, ways: Record<string, string> = {}) => {
    const values = new Float32Array(200 * 200).map((_, cell) =>
      ground(((cell % 200) - 50) * 0.0004 * 67_691, (Math.floor(cell / 200) - 50) * 0.00025 * 111_195),
    );
    const header = {
      width: 200,
      height: 200,
      GeographicTypeGeoKey: 4326,
      ModelPixelScale: [0.0004, 0.00025, 0],
    };
    const tie = { GTRasterTypeGeoKey: 2, ModelTiepoint: [0, 0, 0, 13.38, 52.5125, 0] };
    const content = new Uint8Array(writeArrayBuffer(values, { ...header, ...tie }));
    const map = await drawMap('A---------B---------C\n\nD\nE', {
      ways: { ABC: '', ...ways },
      cellMeters: 100,
      elevation: { name: 'ground.tif', content },
    });
    const { elevation = [], ascentMeters } = map.trip('A', 'C', { profile: 'foot', include: ['elevation'] });
    return { ascentMeters, lowestMeters: Math.min(...elevation.map(([, meters]) => meters)) };
  };

  it('a quay does not dip into the sea beside it', async () => {
    const { ascentMeters, lowestMeters } = await walk((east, south) =>
      south > 50 * Math.sin(east / 100) ? -60 : 2,
    );
    expect(ascentMeters).toBeLessThan(7);
    expect(lowestMeters).toBeGreaterThanOrEqual(0);
  });

  it.each<[string, (east: number) => number, number]>([
    ['a polder behind its dike', (east) => (east < 200 ? 3 : -5), -5],
    ['a road down into a rift', (east) => Math.max(-150, 30 - east / 10), -150],
    ['the shore of the Dead Sea', () => -420, -420],
  ])('%s stays there', async (_, ground, meters) => {
    expect((await walk(ground)).lowestMeters).toBeCloseTo(meters, -0.5);
  });
});
