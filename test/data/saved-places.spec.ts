import { gzipSync } from 'node:zlib';
import { importRegion } from '@byway/ingest';
import { metersBetween } from '@byway/network';
import iconv from 'iconv-lite';
import { file, importCheckIns, importSights, ROAD } from './files';
import { type Shape, toGeoPackage, toKml, toZip } from './gis-files';

const TOWER = { name: 'Tower', location: { lat: 34.2, lon: 108.9 } };
const PARK = { name: 'Park', location: { lat: 34.201, lon: 108.91 } };
const ROWS = [TOWER, PARK].map(({ name, location }) => ({ name, ...location }));
const sightsIn = async (content: string | Uint8Array) => (await importSights(content)).sights;

describe('Google Takeout', () => {
  const saved = (...features: [coordinates: number[], properties: object][]) =>
    JSON.stringify({
      type: 'FeatureCollection',
      features: features.map(([coordinates, properties]) => ({
        type: 'Feature',
        geometry: { type: 'Point', coordinates },
        properties,
      })),
    });

  it('in the old form gives businesses and dropped pins their points in different members', async () => {
    const content = saved(
      [
        [108.9, 34.2],
        {
          Title: 'Tower',
          Location: { 'Business Name': 'Tower', 'Geo Coordinates': { Latitude: '34.2', Longitude: '108.9' } },
        },
      ],
      [[108.91, 34.201], { Title: 'Park', Location: { Latitude: '34.201', Longitude: '108.91' } }],
    );
    expect(await sightsIn(content)).toMatchObject([TOWER, PARK]);
  });

  it('in the new form may have a point only in the link, or nowhere', async () => {
    const link = (query: string) => ({ google_maps_url: `http://maps.google.com/?${query}` });
    const { sights, report } = await importSights(
      saved(
        [[108.9, 34.2], { ...link('cid=1'), location: { name: 'Tower' } }],
        [[0, 0], link('q=34.201,108.91')],
        [[0, 0], link('q=Some+Street')],
      ),
    );
    expect(sights).toMatchObject([TOWER, { location: PARK.location }]);
    expect(report).toMatchObject({ origin: 'Google Takeout', skipped: 1 });
  });

  it('as a list has a dropped pin in its link', async () => {
    const content = 'Title,Note,URL\nTower,,"https://www.google.com/maps/search/34.200,108.900"';
    expect(await sightsIn(content)).toMatchObject([TOWER]);
  });
});

it('a place from a second column is not swapped along with the first', async () => {
  const content = 'name,lat,lon,wkt\nTower,108.9,34.2,\nPark,,,POINT (108.91 34.201)';
  expect(await sightsIn(content)).toMatchObject([TOWER, PARK]);
});

it('bookmarks from Organic Maps keep their types', async () => {
  const types = ['historic-castle-defensive', 'tourism-museum', 'building', 'wheelchair-yes'];
  const content = toKml(
    `<Placemark><name>Tower</name><Point><coordinates>108.9,34.2</coordinates></Point><ExtendedData><mwm:featureTypes>
      ${types.map((type) => `<mwm:value>${type}</mwm:value>`).join('')}</mwm:featureTypes></ExtendedData></Placemark>`,
  );
  expect(await sightsIn(content)).toMatchObject([{ ...TOWER, types: ['historic', 'castle', 'museum'] }]);
});

it('GPX gives its waypoints, and says that its tracks were not read', async () => {
  const { sights, report } = await importSights(`<?xml version="1.0"?><gpx version="1.1">
    <metadata><name>Trip</name><link href="a"/></metadata>
    <wpt lat="34.2" lon="108.9"><name><![CDATA[Tower]]></name><link href="b"><type>text/html</type></link><type>historic</type></wpt>
    <wpt lon="108.91" lat="34.201"><name>Park</name><extensions><app:name>Other</app:name></extensions></wpt>
    <wpt lat="" lon="108.9"><name>Lost</name></wpt>
    <trk><name>Walk</name><trkseg><trkpt lat="34.2" lon="108.9"/></trkseg></trk></gpx>`);
  expect(sights).toMatchObject([
    { ...TOWER, types: ['historic'] },
    { ...PARK, types: [] },
  ]);
  expect(report.skipped).toBe(1);
  expect(report.warnings).toContainEqual(expect.stringContaining('not the tracks'));
});

describe("a portal's JSON", () => {
  const fields = ['name', 'lat', 'lon', 'a', 'b', 'c'].map((id) => ({ id, type: 'text' }));
  const cells = ROWS.map(({ name, lat, lon }) => [name, lat, lon]);
  const literal = (value: string) => ({ type: 'literal', value });
  it.each<[string, object]>([
    ['beside a list of its fields', { fields, records: ROWS }],
    ['as CKAN gives it', { success: true, result: { fields, records: ROWS, _links: { next: '' } } }],
    ['four keys down', { response: { header: { code: 0 }, body: { items: { item: ROWS } } } }],
    ['after a list of other things', { categories: [{ id: 1, name: 'Parks' }], places: ROWS }],
    ['as cells, as CKAN dumps it', { fields, records: cells }],
    [
      'as cells, as Socrata gives it',
      { meta: { view: { columns: fields.map(({ id }) => ({ id: -1, name: id })) } }, data: cells },
    ],
    [
      'as ArcGIS gives it',
      {
        features: ROWS.map(({ name, lat, lon }) => ({ attributes: { name }, geometry: { x: lon, y: lat } })),
      },
    ],
    [
      'as SPARQL gives it',
      {
        results: {
          bindings: ROWS.map(({ name, lat, lon }) => ({
            itemLabel: literal(name),
            coord: literal(`Point(${lon} ${lat})`),
          })),
        },
      },
    ],
    [
      "as Korea's tourist board gives it",
      { items: ROWS.map(({ name, lat, lon }) => ({ title: name, mapx: lon, mapy: lat })) },
    ],
    ['after a shorter list', { messages: [{ text: 'ok' }], data: { tags: [{ id: 1 }], 'a.b': ROWS } }],
  ])('is read %s', async (_, envelope) => {
    for (const indent of [0, 1])
      expect(await sightsIn(JSON.stringify(envelope, null, indent))).toMatchObject([TOWER, PARK]);
  });

  it('from ArcGIS is converted from its projection', async () => {
    const [x, y] = [12_122_692.5, 4_055_689.3];
    const rings = [
      [
        [x - 50, y - 50],
        [x - 50, y + 50],
        [x + 50, y + 50],
        [x + 50, y - 50],
        [x - 50, y - 50],
      ],
    ];
    const features = [{ x, y }, { rings }].map((geometry, i) => ({
      attributes: { name: `Tower ${i}` },
      geometry,
    }));
    const sights = await sightsIn(JSON.stringify({ spatialReference: { wkid: 102100 }, features }));
    expect(sights.map(({ location }) => Math.round(metersBetween(location, TOWER.location)))).toEqual([0, 0]);
  });

  it('is refused, and not read as one sight, where its records are no list', async () => {
    await expect(sightsIn(JSON.stringify({ data: { a: ROWS[0], b: ROWS[1] } }))).rejects.toThrow(
      'a list of objects',
    );
  });

  it('is not looked for within a lone record', async () => {
    expect(await sightsIn(JSON.stringify({ ...ROWS[0], more: { photos: [{ id: 1 }] } }))).toMatchObject([
      TOWER,
    ]);
  });
});

it.each([
  ['euc-kr', 'name,types,lat,lon', '남산공원', 'park'],
  ['euc-kr', '관광지명,관광지구분,위도,경도', '경복궁', '관광지'],
  ['utf-8', 'feature_name,theme,latitude,longitude', 'Tower', 'Leisure'],
  ['gbk', 'name,types,lat,lon', '北京故宫博物馆', 'museum'],
])('a list in %s under %s has %s', async (encoding, header, name, type) => {
  const content = iconv.encode(`${header}\n${name},${type},34.2,108.9`, encoding);
  expect(await sightsIn(content)).toMatchObject([{ ...TOWER, name, types: [type] }]);
});

describe('a GeoPackage', () => {
  const point = (name: string, x: number, y: number): Shape => ({
    positions: [[x, y]],
    attributes: { name },
  });
  const sights = [point('Tower', 108.9, 34.2), point('Park', 108.91, 34.201)];
  const streets: Shape[] = [
    {
      positions: [
        [108.9, 34.2],
        [108.91, 34.2],
      ],
      attributes: { highway: 'primary' },
    },
  ];

  it('gives each file the only layer that fits it, also when packed', async () => {
    const content = toGeoPackage({ streets, sights });
    const { data, report } = await importRegion({
      roads: file(gzipSync(content)),
      pois: file(toZip({ 'city.gpkg': content })),
    });
    expect(data.sights).toMatchObject([TOWER, PARK]);
    expect(report.files.map(({ format, read }) => `${format} ${read}`)).toEqual([
      'GeoPackage 1',
      'GeoPackage 2',
    ]);
    const visits = [{ positions: [], attributes: { user_id: 'ann', poi_id: '1' } }];
    expect((await importCheckIns(toGeoPackage({ sights, visits }))).checkIns).toHaveLength(1);
  });

  it('names its layers where several fit, and reads the one that is picked', async () => {
    const content = toGeoPackage({ towers: sights.slice(0, 1), 'city parks': sights.slice(1) });
    const read = (name: string) => importRegion({ roads: ROAD, pois: file(content, name) });
    await expect(read('city.gpkg')).rejects.toThrow(
      'layers towers, city parks. Name one after the file, as in "city.gpkg#towers"',
    );
    await expect(read('city.gpkg#wells')).rejects.toThrow('no "wells", but the layers');
    expect((await read('city.gpkg#city parks')).data.sights).toMatchObject([PARK]);
  });

  // The positions are PROJ's.
  it.each<[number, [number, number], { lat: number; lon: number }]>([
    [28992, [121819.4, 487013.8], { lat: 52.37, lon: 4.9 }],
    [27700, [325160.3, 673646.6], { lat: 55.95, lon: -3.2 }],
    [2056, [2683186.3, 1247156.7], { lat: 47.37, lon: 8.54 }],
    [2263, [989791.5, 212522.5], { lat: 40.75, lon: -73.98 }],
    [4979, [108.9, 34.2], TOWER.location],
    [4301, [139.7032, 35.6768], { lat: 35.68003, lon: 139.69997 }],
  ])('is converted from EPSG:%i', async (epsg, position, place) => {
    const [{ location }] = await sightsIn(toGeoPackage({ sights: [point('Tower', ...position)] }, { epsg }));
    expect(metersBetween(location, place)).toBeLessThan(5);
  });

  it.each([
    ['in a system that would be misplaced', { epsg: 5513 }, 'coordinate system "S-JTSK / Krovak"'],
    ['that is only SQLite', { sql: 'DROP TABLE gpkg_contents' }, 'no GeoPackage'],
    [
      'with a damaged geometry',
      { sql: 'UPDATE sights SET geom = substr(geom, 1, 20) WHERE fid = 2' },
      'damaged GeoPackage, after record 1',
    ],
    [
      'with an overlong record',
      { sql: 'UPDATE sights SET name = hex(zeroblob(5e6))' },
      'longer than the limit',
    ],
    [
      'whose layer is a view that never ends',
      {
        sql: 'DROP TABLE sights; CREATE VIEW sights AS WITH RECURSIVE r(geom) AS (SELECT 1 UNION ALL SELECT geom FROM r) SELECT * FROM r WHERE geom > 1',
      },
      'no stored features',
    ],
  ])('is refused %s', async (_, options, cause) => {
    await expect(sightsIn(toGeoPackage({ sights }, options))).rejects.toThrow(cause);
  });
});
