import { gzipSync } from 'node:zlib';
import { importRegion, type DataSources } from '@byway/ingest';
import { RoadFlag } from '@byway/network';
import iconv from 'iconv-lite';
import { GeneratedCity } from '../../bench/roads/generated-city';
import { file, importRoads, ROAD, toXlsx } from './files';

const line = (coordinates: number[][], properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
const collection = (...features: object[]) => JSON.stringify({ type: 'FeatureCollection', features });

describe('GeoJSON lines', () => {
  const high = line(
    [
      [10, 50],
      [10.001, 50],
      [10.002, 50],
    ],
    { NAME: 'High Street', highway: 'primary', osm_id: 77 },
  );
  const side = line(
    [
      [10.001, 50, 0],
      [10.001, 50.001, 0],
    ],
    { oneway: true, function: 'Local Road', tunnel: 'yes' },
  );
  const over = line([
    [10.0015, 49.999],
    [10.0015, 50.001],
    [10.001, 50.001],
  ]);

  it('are joined where they share a point, and not where they only cross', async () => {
    const { car, data } = await importRoads(collection(high, side, over));
    expect([car.junctionCount, car.roadCount]).toEqual([5, 4]);
    expect([car.name(0), car.wayId(0), car.roadClass(0)]).toEqual(['High Street', '77', 'primary']);
    expect([car.roadClass(2), car.isOpen(4), car.isOpen(5), car.has(2, RoadFlag.Tunnel)]).toEqual([
      'residential',
      true,
      false,
      true,
    ]);
    expect(data.attribution).toContain('OpenStreetMap');
    expect((await importRoads(collection(side))).data.attribution).toBeUndefined();
  });

  it('may come one to a line, among features that are no roads', async () => {
    const point = { type: 'Feature', geometry: { type: 'Point', coordinates: [10, 50] } };
    const river = line(
      [
        [10, 50],
        [10, 51],
      ],
      { waterway: 'river' },
    );
    const { car, report } = await importRoads(
      [high, point, river].map((feature) => JSON.stringify(feature)).join('\n'),
    );
    expect(car.roadCount).toBe(1);
    expect(report.skips.flatMap(({ examples }) => examples)).toEqual(['feature 2', 'feature 3']);
  });

  it('take their fields from any property that a flag names', async () => {
    const content = collection(
      line(
        [
          [10, 50],
          [10.001, 50],
        ],
        { STRASSE: 'Ring' },
      ),
    );
    expect((await importRoads(content, { columns: { roads: { name: 'STRASSE' } } })).car.name(0)).toBe(
      'Ring',
    );
    await expect(importRoads(content, { columns: { roads: { name: 'STREET' } } })).rejects.toThrow(
      '"STREET"',
    );
  });

  it('are refused if projected', async () => {
    await expect(
      importRoads(
        collection(
          line([
            [325_000, 673_000],
            [325_100, 673_000],
          ]),
        ),
      ),
    ).rejects.toThrow(/projected.*EPSG:4326/);
  });

  it('are refused if they hardly meet, and warned of if many do not', async () => {
    const dashes = (count: number, gap: number, lat: number) =>
      Array.from({ length: count }, (_, i) =>
        line([
          [10 + i / 1000, lat],
          [10 + (i + 1 - gap) / 1000, lat],
        ]),
      );
    await expect(importRoads(collection(...dashes(50, 0.01, 50)))).rejects.toThrow(
      /badly fragmented: 100% of its roads lie in 50 small pieces/,
    );
    const { report } = await importRoads(collection(...dashes(40, 0, 50), ...dashes(10, 0.01, 51)));
    expect(report.warnings).toContainEqual(expect.stringContaining('20% of its roads'));
  });
});

describe('a road table', () => {
  const header = 'from;to;from_lon;from_lat;to_lon;to_lat;seconds;oneway';

  it('skips rows that cannot be right', async () => {
    const rows = [
      'a;b;10;50;11;50;60;-1',
      'b;c;11;51;12;50;60;no',
      'b;c;11;50;12;50;-5;no',
      'b;c;11;50;12;50;5;maybe',
      'b;b;11;50;11;50;5;no',
    ];
    const { car, report } = await importRoads([header, ...rows].join('\n'));
    expect([car.roadCount, car.isOpen(0), car.isOpen(1)]).toEqual([1, false, true]);
    expect(report.skips.flatMap(({ examples }) => examples)).toEqual([
      'row 3: "b"',
      'row 4: "-5"',
      'row 5: "maybe"',
      'row 6: "b"',
    ]);
  });

  it('reads 1,234 by the decimal mark of its other numbers, and asks if there are none', async () => {
    const seconds = async (lat: string, sources?: Partial<DataSources>) =>
      (await importRoads(`${header}\na;b;10;${lat};11;${lat};1,234;no`, sources)).car.arcs.seconds[0];
    expect([
      await seconds('50.5'),
      await seconds('50,5'),
      await seconds('50', { decimalMark: 'point' }),
    ]).toEqual([1234, 1.234, 1234]);
    await expect(seconds('50')).rejects.toThrow(/row 2: the comma in "1,234".*--decimal-mark/);
  });

  it('takes no speeds, and serves the profiles asked for', async () => {
    await expect(importRegion({ roads: ROAD, speeds: file('class,kmh\nprimary,9') })).rejects.toThrow(
      'taken as given',
    );
    expect((await importRegion({ roads: ROAD, profiles: ['foot'] })).report.networks).toMatchObject([
      { profile: 'foot' },
    ]);
  });
});

describe('OpenStreetMap XML', () => {
  const nodes = ['<node id="-1" lat="50" lon="10"/>', '<node id="9007199254740" lat="50" lon="10.001"/>'];
  const way =
    '<way id="5"><nd ref="-1"/><nd ref="9007199254740"/><tag k="highway" v="primary"/><tag k="name" v="Rue d&apos;Été"/></way>';
  const osm = (...elements: string[]) => `<osm version="0.6">${elements.join('\n')}</osm>`;

  it.each([
    ['gzipped', gzipSync(osm(...nodes, way))],
    ['in any order', osm(way, ...nodes.toReversed())],
    ['with elements repeated', osm(...nodes, way, ...nodes, way)],
    ['in UTF-16', iconv.encode(osm(...nodes, way), 'utf-16le', { addBOM: true })],
    [
      'in the encoding that it declares',
      iconv.encode(`<?xml version="1.0" encoding="macintosh"?><!-- > -->${osm(...nodes, way)}`, 'macintosh'),
    ],
    ['with what an editor has deleted', osm(...nodes, way, way.replace('id="5"', 'id="6" action="delete"'))],
    [
      "with Overpass's inline geometry",
      osm(way.replace('"-1"', '"-1" lat="50" lon="10"').replace('740"', '740" lat="50" lon="10.001"')),
    ],
  ])('may be %s', async (_, content) => {
    const { car, data } = await importRoads(content);
    expect([car.roadCount, car.name(0), car.junctionId(0), car.junctionId(1)]).toEqual([
      1,
      "Rue d'Été",
      '-1',
      '9007199254740',
    ]);
    expect(data.attribution).toBe('© OpenStreetMap contributors');
  });

  it.each([
    [osm(...nodes, way).slice(0, -20), /cut off/],
    [osm(...nodes), /has no roads/],
    [osm(way), /has roads, but not their nodes/],
    [osm('<node id="1" lat="673000" lon="325000"/>'), /projected/],
    [osm('<node id="1" lon="3"/>'), /lat is "", not a number/],
    [`<!DOCTYPE osm [<!ENTITY a "b">]>${osm(...nodes, way.replace('&apos;', '&a;'))}`, /undefined entity/],
  ])('says what is wrong with %s', async (content, message) => {
    await expect(importRoads(content)).rejects.toThrow(message);
  });
});

describe('OpenStreetMap PBF', () => {
  const city = new GeneratedCity(100);

  it('gives the same roads from raw blocks as from zlib', async () => {
    const [raw, zlib] = await Promise.all(
      (['raw', 'zlib'] as const).map((packing) => importRoads(Buffer.concat([...city.pbfBlocks(packing)]))),
    );
    expect([raw.car.junctionCount, raw.car.roadCount]).toEqual([100, 180]);
    expect(Buffer.from(raw.data.roads).equals(Buffer.from(zlib.data.roads))).toBe(true);
  });

  it('says so when it is cut off', async () => {
    await expect(importRoads(Buffer.concat([...city.pbfBlocks()]).subarray(0, -9))).rejects.toThrow(
      'cut off',
    );
  });

  it('is not a table of check-ins', async () => {
    await expect(
      importRegion({ roads: ROAD, checkIns: file(Buffer.concat([...city.pbfBlocks()])) }),
    ).rejects.toThrow('--check-ins takes a table');
  });
});

it.each([
  ['nothing', '', /is empty/],
  ['a web page', '<!DOCTYPE html>\n<html lang="en">', /a web page/],
  ['GPX', '<?xml version="1.0"?><gpx version="1.1"><trk/></gpx>', /is GPX.*ogr2ogr/],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1', /git lfs pull/],
  ['bzip2', 'BZh91AY&SY', /bzip2/],
  ['other XML', '<?xml version="1.0"?><rss version="2.0">', /XML of the kind <rss>/],
  ['GraphML', '<?xml version="1.0"?><graphml xmlns="x">', /is GraphML.*graph_to_gdfs/],
  ['TopoJSON', '{"type":"Topology","arcs":[]}', /is TopoJSON.*ogr2ogr/],
  ['a cut-off GeoPackage', 'SQLite format 3\0', /cut-off or damaged GeoPackage/],
  ['JSON by columns', '{"from":{"0":"a","1":"b"}}', /orient="records"/],
  ['an old workbook', Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /Save it as plain .xlsx/],
  ['a cut-off workbook', toXlsx({ Roads: [['from']] }).subarray(0, 300), /cut-off or damaged workbook/],
  ['a cut-off gzip file', gzipSync(ROAD.content).subarray(0, 40), /cut-off or damaged gzip/],
  [
    'cut-off JSON',
    collection(
      line([
        [1, 2],
        [3, 4],
      ]),
    ).slice(0, -9),
    /cut off/,
  ],
  ['sights', 'id,name,lat,lon\n1,a,2,3', /no column for from, to/],
  [
    'points',
    collection({ type: 'Feature', geometry: { type: 'Point', coordinates: [1, 2] } }),
    /holds no roads: 1 × not a line/,
  ],
])('says so when the roads are %s', async (_, content, message) => {
  await expect(importRoads(content)).rejects.toThrow(message);
});
