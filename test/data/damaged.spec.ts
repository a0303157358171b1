import { gzipSync } from 'node:zlib';
import { toOsmXml } from '@byway/formats';
import { ImportError, importRegion, type DataSources } from '@byway/ingest';
import fc from 'fast-check';
import { GeneratedCity } from '../../bench/roads/generated-city';
import { file, ROAD, SIGHTS, toCsv, toXlsx } from './files';
import { toDbf, toGeoPackage, toKml, toShp, toZip, type Shape } from './gis-files';
import { SIGHT_FORMS } from './table-forms';

const city = new GeneratedCity(25);
const XML = toOsmXml({
  nodes: [1, 2, 3, 4].map((id) => ({
    id,
    ...city.pointAt(id % 2, id >> 1),
    tags: { barrier: 'gate', historic: 'ruins', name: 'Tör' },
  })),
  ways: [
    [1, 2],
    [2, 3, 4],
    [4, 1],
  ].map((nodeIds, id) => ({ id, nodeIds, tags: { highway: 'primary', maxspeed: '30 mph' } })),
  relations: [
    {
      id: 1,
      tags: { type: 'restriction', restriction: 'only_left_turn' },
      members: ['from', 'via', 'to'].map((role, id) => ({ type: 'way', id, role })),
    },
  ],
});
const SIGHT_ROWS = [
  ['id', 'name', 'lat', 'lon', 'types', 'rating', 'reviews'],
  ['1', '钟楼, "old"', '34.2', '108.9', 'historic|5A', '4.5', '1200'],
  ['2', 'Park', '34.2001', '108.905', 'park', '3', '7'],
];
const GEOJSON =
  '{"features":[{"type":"Feature","properties":{"oneway":"yes"},"geometry":{"type":"LineString","coordinates":[[10,50],[10.1,50]]}}]}';

const OVERPASS = JSON.stringify({
  elements: [
    {
      type: 'way',
      id: 1,
      nodes: [1, 2],
      geometry: [city.pointAt(0, 0), city.pointAt(0, 1)],
      tags: { highway: 'primary' },
    },
    {
      type: 'relation',
      id: 2,
      center: city.pointAt(1, 1),
      members: [{ type: 'way', ref: 1, role: 'outer' }],
      tags: { type: 'site', historic: 'ruins', name: 'A' },
    },
  ],
});
const SHAPES: Shape[] = [
  {
    positions: [
      [10, 50],
      [10, 50.1],
      [10.1, 50],
      [10, 50],
    ],
    attributes: { ID: '1', NAME: 'Tör' },
  },
];
const KML = toKml(
  '<Folder><name>park</name><Placemark><name>A</name><description>&lt;tr&gt;&lt;td&gt;a&lt;td&gt;&amp;#66;</description><Point><coordinates>108.9,34.2</coordinates></Point></Placemark></Folder>',
);

type Role = 'roads' | 'pois' | 'checkIns';
const SAMPLES: [string, Role, string | Uint8Array][] = [
  ['PBF with raw blocks', 'roads', Buffer.concat([...city.pbfBlocks('raw')])],
  ['PBF with zlib blocks', 'roads', Buffer.concat([...city.pbfBlocks('zlib')])],
  ['XML', 'roads', XML],
  ['gzipped XML', 'roads', gzipSync(XML)],
  ['GeoJSON', 'roads', GEOJSON],
  ['Overpass JSON', 'roads', OVERPASS],
  ['an edge table', 'roads', `u,v,highway,geometry\n1,2,"['service', 'path']","LINESTRING (10 50, 10.1 50)"`],
  ['a .shp', 'roads', toShp('line', SHAPES)],
  ['a zipped shapefile', 'pois', toZip({ 'a.dbf': toDbf(SHAPES), 'a.shp': toShp('polygon', SHAPES) }, 0)],
  ['a GeoPackage', 'roads', toGeoPackage({ roads: SHAPES })],
  [
    'GPX',
    'pois',
    '<gpx><wpt lat="34.2" lon="108.9"><name>Tör</name><link href="a"><type>b</type></link></wpt><trk/></gpx>',
  ],
  [
    'JSON in an envelope',
    'pois',
    '{"result":{"fields":[{"id":"name"}],"records":[{"name":"A","lat":34.2,"lon":108.9}]}}',
  ],
  ['KML', 'pois', KML],
  ['KMZ', 'pois', toZip({ 'doc.kml': KML })],
  ['a road table', 'roads', ROAD.content],
  ['sights as CSV', 'pois', toCsv(SIGHT_ROWS)],
  ['sights as JSON', 'pois', SIGHT_FORMS.GeoJSON(SIGHT_ROWS)],
  ['sights as xlsx', 'pois', SIGHT_FORMS.xlsx(SIGHT_ROWS)],
  [
    'check-ins',
    'checkIns',
    'user_id,poi_id,at,count\nann,1,25/12/2024 10:00,2\n"bo",2,2024-01-31T09:30:00+01:00,',
  ],
];

/** Replaces a few bytes by a few others, or by none. */
const edit = fc.record({
  share: fc.integer({ min: 0, max: 9999 }).map((parts) => parts / 10_000),
  length: fc.constantFrom(0, 1, 1, 2, 30, Infinity),
  bytes: fc.oneof(
    fc.uint8Array({ maxLength: 5 }),
    fc
      .constantFrom('"', '\n', ',', '<', '9', '-', '\xff\xff\xff\xff\x7f')
      .map((text) => Buffer.from(text, 'latin1')),
  ),
  keepsLength: fc.boolean(),
});

it.each(SAMPLES)(
  'damage to %s ends in an import or in an error that names the file',
  async (_, role, sound) => {
    let refusals = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const damaged = edits.reduce((content: Buffer, { share, length, bytes, keepsLength }) => {
          const at = Math.floor(share * content.length);
          return Buffer.concat([
            content.subarray(0, at),
            bytes,
            content.subarray(at + (keepsLength ? bytes.length : length)),
          ]);
        }, Buffer.from(sound));
        const sources: DataSources = {
          roads: ROAD,
          pois: role === 'checkIns' ? SIGHTS : undefined,
          [role]: file(damaged, 'damaged.bin'),
        };
        await importRegion(sources).catch((error: unknown) => {
          if (!(error instanceof ImportError)) throw error;
          expect(error.message).toMatch(/^[^\p{Control}]*damaged\.bin[^\p{Control}]*$/u);
          refusals++;
        });
      }),
      { seed: 1, numRuns: Number(process.env.DAMAGE_RUNS ?? 300) },
    );
    expect(refusals).toBeGreaterThan(20);
  },
);

describe('past a limit, a file is refused', () => {
  const MIB = 2 ** 20;
  const importSights = (content: string | Uint8Array) => importRegion({ roads: ROAD, pois: file(content) });

  it('for what it unpacks to', async () => {
    const padding = gzipSync(`${' '.repeat(MIB)}\n`);
    const content = Buffer.concat([
      gzipSync(`${SIGHTS.content as string}\n`),
      ...Array<Buffer>(5000).fill(padding),
    ]);
    await expect(importSights(content)).rejects.toThrow(
      'unpacks to more than the limit of 250 times its size',
    );
  });

  it('also as a workbook', async () => {
    await expect(importSights(toXlsx({ Sights: [[' '.repeat(40 * MIB)]] }))).rejects.toThrow(
      'unpacks to more than',
    );
  });

  it.each([
    ['a line', `id,lat,lon\n${','.repeat(9 * MIB)}`],
    ['a record', `[{"name":"${'a'.repeat(9 * MIB)}"}]`],
  ])('for the length of %s', async (part, content) => {
    await expect(importSights(content)).rejects.toThrow(`has ${part} longer than the limit`);
  });
});
