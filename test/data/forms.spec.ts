import { importRegion } from '@byway/ingest';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { file, importCheckIns, importSights, toCsv, toXlsx } from './files';
import { SIGHT_FORMS, TABLE_FORMS } from './table-forms';

describe('a file gives the same as its clean twin', () => {
  const sights = [
    ['id', 'name', 'lat', 'lon', 'types', 'rating', 'reviews', 'level'],
    ['007', '西安钟楼', '34.26104', '108.942338', 'historic|architecture', '4.5', '9924', '4'],
    [
      '9007199254740993',
      'The "Old" Wall, south; gate',
      '34.253226',
      '108.943583',
      'historic',
      '3.9',
      '1236418',
      '5',
    ],
    ['7', '大雁塔', '34.2196', '108.959', 'religion', '', '12', ''],
  ];

  it('which is read as written', async () => {
    expect((await importSights(toCsv(sights))).sights).toEqual([
      {
        id: '007',
        name: '西安钟楼',
        kind: 'attraction',
        location: { lat: 34.26104, lon: 108.942338 },
        types: ['historic', 'architecture'],
        rating: 4.5,
        reviews: 9924,
        level: 4,
      },
      expect.objectContaining({
        id: '9007199254740993',
        name: 'The "Old" Wall, south; gate',
        reviews: 1236418,
      }),
      {
        id: '7',
        name: '大雁塔',
        kind: 'worship',
        location: { lat: 34.2196, lon: 108.959 },
        types: ['religion'],
        reviews: 12,
      },
    ]);
  });

  it.each(Object.entries(SIGHT_FORMS))('sights: %s', async (_, save) => {
    const [clean, twin] = await Promise.all([importSights(toCsv(sights)), importSights(save(sights))]);
    expect(twin.sights).toEqual(clean.sights);
    expect(twin.report).toMatchObject({ read: 3, skipped: 0, notes: [] });
  });

  it.each(Object.entries(TABLE_FORMS))('check-ins: %s', async (_, save) => {
    const rows = [
      ['user_id', 'poi_id', 'at', 'count'],
      ['007', '1', '2024-03-04T05:06:07Z', ''],
      ['u2', '2', '', '3'],
    ];
    expect((await importCheckIns(save(rows))).checkIns).toMatchObject([
      { userId: '007', poiId: '1', at: new Date('2024-03-04T05:06:07Z'), count: 1 },
      { userId: 'u2', poiId: '2', at: undefined, count: 3 },
    ]);
  });

  it.each(Object.entries(TABLE_FORMS))('a road table: %s', async (_, save) => {
    const rows = [
      ['from', 'to', 'from_lon', 'from_lat', 'to_lon', 'to_lat', 'seconds', 'oneway', 'score'],
      ['01', '1', '7.4259959', '43.7389205', '7.4251499', '43.7397216', '12.875', 'no', '1.21'],
      ['1', 'x', '7.4251499', '43.7397216', '7.43', '43.74', '1033', 'yes', ''],
    ];
    const [clean, twin] = await Promise.all(
      [toCsv(rows), save(rows)].map((content) => importRegion({ roads: file(content) })),
    );
    expect(Buffer.from(twin.data.roads).equals(Buffer.from(clean.data.roads))).toBe(true);
  });
});

describe('encodings', () => {
  const table = (name: string) => `id,name,lat,lon,types\n1,${name},34.2,108.9,park\n`;
  const nameIn = async (content: Uint8Array, encoding?: string) =>
    (await importSights(content, { encoding })).sights.at(-1)?.name;

  it.each([
    ['windows-1252', 'Café Müller – “Œuvre” €5'],
    ['windows-1252', 'Praça da Conceição'],
    ['windows-1252', 'Größe'],
    ['windows-1252', 'St Mary’s “Old” Inn’s yard'],
    ['shift_jis', '青葉城のさくら公園'],
    ['gbk', '钟楼'],
    ['gbk', '塔'],
    ['gbk', '真人CS基地'],
  ])('%s is recognised in %s, with a warning', async (encoding, name) => {
    const { sights, report } = await importSights(iconv.encode(table(name), encoding));
    expect(sights[0].name).toBe(name);
    expect(report.warnings).toEqual([expect.stringContaining(`read as ${encoding}`)]);
  });

  it('are recognised however late the first accent comes', async () => {
    const plain = Array.from({ length: 9000 }, (_, i) => `p${i},Plain,34.2,108.9,park\n`).join('');
    expect(await nameIn(iconv.encode(table('Café').replace('\n', `\n${plain}`), 'windows-1252'))).toBe(
      'Café',
    );
  });

  it('that look like neither need --encoding', async () => {
    const content = iconv.encode(table('Красная площадь'), 'windows-1251');
    await expect(nameIn(content)).rejects.toThrow('--encoding');
    expect(await nameIn(content, 'windows-1251')).toBe('Красная площадь');
    await expect(nameIn(content, 'klingon')).rejects.toThrow('"klingon" is unknown');
  });

  it('that are mixed are read with a note of the line, or refused where the other is not known', async () => {
    const content = Buffer.concat([
      Buffer.from(table('西安钟楼广场')),
      Buffer.from('2,Caf\xe9,34.2,108.9,food\n', 'latin1'),
    ]);
    const { sights, report } = await importSights(content);
    expect(sights.map(({ name }) => name)).toEqual(['西安钟楼广场', 'Café']);
    expect(report.notes).toMatchObject([{ count: 1, examples: ['line 3'] }]);

    const russian = Buffer.concat([
      Buffer.from(table('西安钟楼广场'.repeat(5))),
      iconv.encode('2,Кремль,34.2,108.9,fort\n', 'windows-1251'),
    ]);
    await expect(nameIn(russian)).rejects.toThrow(/line 3 holds text in another encoding.*--encoding/);
    expect(await nameIn(russian, 'windows-1251')).toBe('Кремль');
  });

  it('may change from Latin-1 to UTF-8 far down a file', async () => {
    const plain = Array.from({ length: 9000 }, (_, i) => `p${i},Plain,34.2,108.9,park\n`).join('');
    const content = Buffer.concat([
      Buffer.from(table('Café') + plain, 'latin1'),
      Buffer.from('2,Théâtre,34.2,108.9,art'),
    ]);
    const { sights } = await importSights(content);
    expect([sights[0].name, sights.at(-1)?.name]).toEqual(['Café', 'Théâtre']);
  });
});

it('keeps every digit of an id that JSON gives as a number', async () => {
  const record = '{"id":9007199254740993,"name":"12345678901234567","lat":34.20000000000000001,"lon":108.9}';
  for (const content of [`[${record}]`, `${record}\n`]) {
    expect((await importSights(content)).sights).toMatchObject([
      { id: '9007199254740993', name: '12345678901234567' },
    ]);
  }
});

it("reads a workbook's shared and styled texts, formulas, gaps and far corners", async () => {
  const parts = unzipSync(toXlsx({ Sights: [] }));
  const header = ['id', 'name', 'rating', 'lat', 'lon']
    .map((name) => `<x:c t="str"><x:v>${name}</x:v></x:c>`)
    .join('');
  const sheet = `<x:worksheet><x:sheetData><x:row>${header}</x:row>
    <x:row r="7"><x:c r="A7"><x:v>12</x:v></x:c><x:c r="B7" t="s"><x:v>1</x:v></x:c>
      <x:c r="D7"><x:f>34+0.2</x:f><x:v>34.2</x:v></x:c><x:c><x:v>108.9</x:v></x:c></x:row>
    <x:row r="1048576"><x:c r="XFD1048576"><x:v>1</x:v></x:c></x:row></x:sheetData></x:worksheet>`;
  const relations = '<r><r Id="s0" Target="/xl/s.xml"/><r Type="x/sharedStrings" Target="texts.xml"/></r>';
  const texts =
    '<sst><si><t/></si><si><r><t>東京</t></r><r><t> &amp; Co</t></r><rPh><t>トウキョウ</t></rPh></si></sst>';
  const workbook = zipSync({
    ...parts,
    'xl/_rels/workbook.xml.rels': strToU8(relations),
    'xl/s.xml': strToU8(sheet),
    'xl/texts.xml': [strToU8(texts), { level: 0 }],
  });
  expect((await importSights(workbook)).sights).toEqual([
    { id: '12', name: '東京 & Co', kind: 'other', types: [], location: { lat: 34.2, lon: 108.9 } },
  ]);
});
