import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importRegion } from '@byway/ingest';
import { metersBetween, RoadFlag } from '@byway/network';
import iconv from 'iconv-lite';
import { file, importRoads, importSights, ROAD } from './files';
import { toDbf, toKml, toShp, toZip, type Shape } from './gis-files';

const TOWER: Shape = {
  positions: [[108.9, 34.2]],
  attributes: { POI_ID: '9007199254740993.000', SITE_NAME: 'Tour carrée', CATEGORY: 'historic', X: '309000' },
};
const layer = (shapes: Shape[], others: Record<string, string> = {}, name = 'sights') => ({
  [`${name}.shp`]: toShp('point', shapes),
  [`${name}.dbf`]: toDbf(shapes),
  ...others,
});
const projection = (datum: string, spheroid: string, meridian: number, scale: number, easting: number) =>
  `PROJCS["Grid",GEOGCS["G",DATUM["${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],` +
  `PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",${easting}],PARAMETER["False_Northing",0.0],` +
  `PARAMETER["Central_Meridian",${meridian}],PARAMETER["Scale_Factor",${scale}],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`;
const HAYFORD = '"International_1924",6378388.0,297.0';

describe('a shapefile', () => {
  const expected = [
    { id: '9007199254740993', name: 'Tour carrée', types: ['historic'], location: { lat: 34.2, lon: 108.9 } },
  ];

  it('is read from a zip, past its clutter and its deleted records', async () => {
    const gone = { ...TOWER, attributes: { ...TOWER.attributes, POI_ID: '2' }, isDeleted: true };
    const clutter = { '__MACOSX/._sights.shp': 'x', 'fields.csv': 'a,b', 'README.txt': 'Hello' };
    const { sights, report } = await importSights(toZip(layer([gone, TOWER], clutter, 'data/sights')));
    expect(sights).toMatchObject(expected);
    expect(report).toMatchObject({ file: 'file#sights.shp', format: 'shapefile', read: 1 });
  });

  it('is read from the files beside it, in any letter case', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'byway-'));
    try {
      writeFileSync(join(folder, 'a.b.shp'), toShp('point', [TOWER]));
      writeFileSync(join(folder, 'a.b.DBF'), toDbf([TOWER]));
      expect((await importRegion({ roads: ROAD, pois: join(folder, 'a.b.shp') })).data.sights).toMatchObject(
        expected,
      );
      await expect(importRegion({ roads: ROAD, pois: join(folder, 'a.b.DBF') })).rejects.toThrow(
        'Name the .shp',
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it.each([
    ['windows-1251', 'Кремль', { 'sights.cpg': 'ANSI 1251' }],
    ['windows-1252', 'Château', { 'sights.cpg': 'UTF-8' }],
    ['shift_jis', '青葉城跡', {}],
    ['utf-8', 'Château', { 'sights.cpg': '1252' }],
  ])('may be in %s', async (encoding, name, cpg) => {
    const shape = { ...TOWER, attributes: { NAME: iconv.encode(name, encoding) } };
    expect((await importSights(toZip(layer([shape], cpg)))).sights[0].name).toBe(name);
  });

  // The positions are PROJ's for 45.46 N, 9.19 E.
  it.each<[string, string, [number, number]]>([
    [
      'ETRS89',
      projection('D_ETRS_1989', '"GRS_1980",6378137.0,298.257222101', 9, 0.9996, 500_000),
      [514854.6, 5034070.2],
    ],
    ['Monte Mario', projection('D_Monte_Mario', HAYFORD, 9, 0.9996, 1_500_000), [1514882.6, 5034090.2]],
  ])('is converted from a projection on %s', async (_, prj, position) => {
    const { sights } = await importSights(
      toZip(layer([{ ...TOWER, positions: [position] }], { 'sights.prj': prj })),
    );
    expect(metersBetween(sights[0].location, { lat: 45.46, lon: 9.19 })).toBeLessThan(1);
  });

  it.each<[string, string, [number, number], { lat: number; lon: number }]>([
    [
      'VN-2000, which has the ellipsoid of WGS-84 but not its place',
      projection('D_Vietnam_2000', '"WGS_1984",6378137.0,298.257223563', 105, 0.9996, 500_000),
      [582948.9, 2322463.8],
      { lat: 21, lon: 105.8 },
    ],
    [
      "New Zealand's map grid",
      projection('D_New_Zealand_1949', HAYFORD, 173, 1, 2_510_000)
        .replace('Transverse_Mercator', 'New_Zealand_Map_Grid')
        .replace('Central_Meridian', 'Longitude_Of_Origin')
        .replace('Northing",0.0', 'Northing",6023150')
        .replace('Latitude_Of_Origin",0.0', 'Latitude_Of_Origin",-41'),
      [2667348.0, 6482020.3],
      { lat: -36.85, lon: 174.76 },
    ],
  ])('lands where PROJ puts it on %s', async (_, prj, position, place) => {
    const { sights } = await importSights(
      toZip(layer([{ ...TOWER, positions: [position] }], { 'sights.prj': prj })),
    );
    expect(metersBetween(sights[0].location, place)).toBeLessThan(5);
  });

  it('does not make one sight of rows whose Id is 0', async () => {
    const shapes = ['Gate', 'Well'].map((NAME) => ({ ...TOWER, attributes: { ID: '0', NAME } }));
    const { sights } = await importSights(toZip(layer(shapes)));
    expect(sights.map(({ id }) => id)).toEqual(['Gate@34.2;108.9', 'Well@34.2;108.9']);
  });

  it("gives roads, with Geofabrik's flags", async () => {
    const road = (positions: Shape['positions'], oneway: string, tunnel: string) => ({
      positions,
      attributes: { osm_id: '7', fclass: 'primary', oneway, tunnel, maxspeed: '0' },
    });
    const shapes = [
      road(
        [
          [10, 50],
          [10.001, 50],
        ],
        'B',
        'F',
      ),
      road(
        [
          [10.001, 50],
          [10.002, 50],
        ],
        'T',
        'T',
      ),
    ];
    const { car } = await importRoads(toZip({ 'r.shp': toShp('line', shapes), 'r.dbf': toDbf(shapes) }));
    expect([0, 1, 2, 3].map((arc) => car.isOpen(arc))).toEqual([true, true, false, true]);
    expect([0, 1].map((road) => car.has(road, RoadFlag.Tunnel))).toEqual([false, true]);
  });

  const projected = { ...TOWER, positions: [[514_854, 5_034_070]] as Shape['positions'] };
  const withLength = (offset: number, value: number) => {
    const shp = toShp('line', [
      {
        ...TOWER,
        positions: [
          [10, 50],
          [11, 50],
        ],
      },
    ]);
    shp.writeInt32BE(value, offset);
    return shp;
  };
  it.each([
    ['has no .prj and is not in degrees', layer([projected]), /no \.prj.*ogr2ogr -s_srs/],
    [
      'is on a datum that is not known',
      layer([projected], { 'sights.prj': projection('D_Olden', HAYFORD, 9, 1, 0) }),
      /"Grid".*ogr2ogr/,
    ],
    [
      'has a .prj that is no projection',
      layer([projected], { 'sights.prj': 'unknown' }),
      /cannot be converted/,
    ],
    [
      'has the .dbf of another layer',
      { ...layer([TOWER]), 'sights.dbf': toDbf([TOWER, TOWER]) },
      /differ in their number/,
    ],
    [
      'is cut off between two records',
      { 'a.shp': toShp('point', [TOWER, TOWER]).subarray(0, 128) },
      /cut off/,
    ],
    [
      'has a cut-off .dbf',
      { ...layer([TOWER]), 'sights.dbf': toDbf([TOWER]).subarray(0, -9) },
      /sights\.dbf is cut off/,
    ],
    ['claims a huge shape', { 'a.shp': withLength(104, 2 ** 30) }, /longer than the limit/],
    ['claims a billion points', { 'a.shp': withLength(148, 0x3f) }, /more points than it holds/],
  ])('is refused if it %s', async (_, files, message) => {
    await expect(importSights(toZip(files))).rejects.toThrow(message);
  });
});

describe('a zip of several files', () => {
  const content = toZip({
    ...layer([TOWER]),
    ...layer([{ ...TOWER, attributes: { NAME: 'Pond' } }], {}, 'parks'),
  });
  const read = (name: string) => importRegion({ roads: ROAD, pois: file(content, name) });

  it('asks which is meant, in a way that works', async () => {
    await expect(read('city.zip')).rejects.toThrow(
      'holds sights.shp, parks.shp. Name one after the archive, as in "city.zip#sights.shp"',
    );
    expect((await read('city.zip#parks.shp')).data.sights[0].name).toBe('Pond');
    await expect(read('city.zip#roads.shp')).rejects.toThrow('holds no "roads.shp", but sights.shp');
  });

  it('is refused at once if it unpacks to too much', async () => {
    await expect(importSights(toZip({ 'doc.kml': new Uint8Array(40 * 2 ** 20) }))).rejects.toThrow(
      'unpacks to more than',
    );
  });
});

describe('KML', () => {
  const point = '<Point><coordinates> 108.9, 34.2,0 </coordinates></Point>';
  const sightsOf = async (content: string) => (await importSights(toKml(content))).sights;

  it.each([
    [
      'a folder',
      `<Folder><name>park</name><Placemark><name>Mill &amp; Pond</name>${point}</Placemark></Folder>`,
    ],
    [
      'Data',
      `<Placemark><name><![CDATA[Mill & Pond]]></name><ExtendedData><Data name="type"><displayName>Kind</displayName><value>park</value></Data></ExtendedData>${point}</Placemark>`,
    ],
    [
      'SimpleData',
      `<Folder><name>Layer</name><Placemark><name>kml_1</name><ExtendedData><SchemaData><SimpleData name="NOM">Mill &amp; Pond</SimpleData><SimpleData name="TYPE">park</SimpleData></SchemaData></ExtendedData>${point}</Placemark></Folder>`,
    ],
    [
      'a table in its balloon',
      `<Placemark><name>17</name><description><![CDATA[<table><tr><td>17</td></tr><tr><td><table><tr bgcolor="#eee"><td>NAME</td><td>Mill &amp; Pond</td></tr><tr><th>Category</th><td>park</td></tr></table></td></tr></table>]]></description>${point}</Placemark>`,
    ],
    [
      'a list in its balloon',
      `<Placemark><name>Mill &amp; Pond</name><description><ul><li><strong>type</strong>: <span>park</span></li></ul></description>${point}</Placemark>`,
    ],
  ])('gives a sight its type from %s', async (_, content) => {
    expect(await sightsOf(content)).toMatchObject([
      { name: 'Mill & Pond', types: ['park'], location: { lat: 34.2, lon: 108.9 } },
    ]);
  });

  it('gives an area its outer edge', async () => {
    const ring = (side: string, text: string) =>
      `<${side}BoundaryIs><LinearRing><coordinates>${text}</coordinates></LinearRing></${side}BoundaryIs>`;
    const [park] = await sightsOf(
      `<Placemark><name>Park</name><MultiGeometry><Polygon>${ring('outer', '108.9,34.2 108.902,34.2\n108.902,34.202 108.9,34.2')}${ring('inner', '1,1 2,2 1,2 1,1')}</Polygon></MultiGeometry></Placemark>`,
    );
    expect(park).toMatchObject({ location: { lat: 34.201, lon: 108.901 }, outlines: [{ length: 4 }] });
  });

  const street = toKml(
    '<Placemark><name>Mill Street</name><MultiGeometry><Point><coordinates>10,50</coordinates></Point><LineString><coordinates>10,50 10.001,50</coordinates></LineString></MultiGeometry></Placemark>',
  );
  const index = toKml('<NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink>');
  it.each([
    ['plain', street],
    ['a KMZ', toZip({ 'doc.kml': street, 'images/pin.png': 'x' })],
    ['a KMZ of linked layers', toZip({ 'doc.kml': index, 'layers/a.kml': street })],
  ])('gives roads as %s', async (_, content) => {
    const { car } = await importRoads(content);
    expect([car.roadCount, car.name(0)]).toEqual([1, 'Mill Street']);
  });

  it.each([
    ['only links elsewhere', index, /only links to other KML files/],
    ['is cut off', street.slice(0, -30), /cut off at line 2/],
    [
      'has decimal commas',
      toKml('<Placemark><name>A</name><Point><coordinates>9,18,45,46,0</coordinates></Point></Placemark>'),
      /not two numbers/,
    ],
    ['nests without end', toKml('<Folder>'.repeat(100)), /nested too deeply/],
    [
      'has a huge placemark',
      toKml(`<Placemark>${'<a>bcd</a>'.repeat(2 ** 20)}</Placemark>`),
      /longer than the limit/,
    ],
  ])('is refused if it %s', async (_, content, message) => {
    await expect(importSights(content)).rejects.toThrow(message);
  });
});

it('converts GeoJSON from the projection that it names', async () => {
  const geoJson = (coordinates: number[]) =>
    JSON.stringify({
      crs: { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25832' } },
      features: [{ type: 'Feature', properties: { name: 'A' }, geometry: { type: 'Point', coordinates } }],
    });
  for (const position of [
    [514854.6, 5034070.2],
    [9.19, 45.46],
  ]) {
    const { sights } = await importSights(geoJson(position));
    expect(metersBetween(sights[0].location, { lat: 45.46, lon: 9.19 })).toBeLessThan(1);
  }
});
