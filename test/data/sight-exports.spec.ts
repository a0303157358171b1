import { importRegion } from '@byway/ingest';
import { metersBetween } from '@byway/network';
import { file, importCheckIns, importSights, ROAD, toCsv } from './files';

const HERE = { lat: 34.2, lon: 108.9 };
const feature = (properties: object) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates: [108.9, 34.2] },
});
const geoJson = (...rows: object[]) =>
  JSON.stringify({ type: 'FeatureCollection', features: rows.map(feature) });
const csvOf = (row: Record<string, string>) => toCsv([Object.keys(row), Object.values(row)]);

describe('Google Places', () => {
  const types = ['museum', 'point_of_interest', 'establishment'];
  const listed = "['museum', 'point_of_interest', 'establishment']";
  const counted = { rating: 4.5, photos: [{ name: 'places/ChIJa/photos/1' }], reviews: [{ rating: 5 }] };

  it.each([
    [
      'old',
      JSON.stringify({
        html_attributions: [],
        results: [
          {
            place_id: 'ChIJa',
            name: "Glass 'n' Clay",
            geometry: {
              viewport: { northeast: { lat: 1.25, lng: 2.25 } },
              location: { lat: 34.2, lng: 108.9 },
            },
            opening_hours: { open_now: true },
            types,
            user_ratings_total: 9924,
            ...counted,
          },
        ],
      }),
    ],
    [
      'new',
      JSON.stringify({
        places: [
          {
            name: 'places/ChIJa',
            id: 'ChIJa',
            displayName: { languageCode: 'en', text: "Glass 'n' Clay" },
            location: { latitude: 34.2, longitude: 108.9 },
            types,
            userRatingCount: 9924,
            ...counted,
          },
        ],
      }),
    ],
    [
      'flattened',
      csvOf({
        name: 'places/ChIJa',
        id: 'ChIJa',
        types: listed,
        rating: '4.5',
        userRatingCount: '9924.0',
        'displayName.text': "Glass 'n' Clay",
        'location.latitude': '34.2',
        'location.longitude': '108.9',
      }),
    ],
    [
      'printed',
      csvOf({
        id: 'ChIJa',
        types: listed,
        rating: '4.5',
        userRatingCount: '9924',
        displayName: `{'text': "Glass 'n' Clay", 'languageCode': 'en'}`,
        location: "{'latitude': 34.2, 'longitude': 108.9}",
      }),
    ],
    [
      'scraped',
      csvOf({
        placeId: 'ChIJa',
        title: "Glass 'n' Clay",
        'categories/0': 'museum',
        'categories/1': '',
        totalScore: '4.5',
        reviewsCount: '9924',
        'location/lat': '34.2',
        'location/lng': '108.9',
      }),
    ],
  ])('is read in its %s form', async (_, content) => {
    const { sights, report } = await importSights(content);
    expect(sights).toEqual([
      {
        id: 'ChIJa',
        name: "Glass 'n' Clay",
        location: HERE,
        kind: 'museum',
        types: ['museum'],
        rating: 4.5,
        reviews: 9924,
      },
    ]);
    expect(report).toMatchObject({ origin: 'Google Places', notes: [] });
  });

  it('does not name a place after the language of the name that it lacks', async () => {
    const { sights } = await importSights(
      geoJson({ id: 'ChIJa', displayName: { text: null, languageCode: 'en' }, types }),
    );
    expect(sights[0].name).toBe('museum');
  });

  it('keeps a place that has closed for good, as never open', async () => {
    const { sights, report } = await importSights(
      geoJson({ name: 'Inn', business_status: 'CLOSED_PERMANENTLY' }),
    );
    expect([sights[0].openingHours, report.notes.length]).toEqual(['closed', 1]);
  });
});

it.each([
  [
    geoJson({
      id: 'a',
      names: { common: { fr: 'Tour' }, primary: 'Tower' },
      categories: { alternate: ['museum'], primary: 'castle' },
      brand: { names: { primary: 'B' } },
    }),
  ],
  [
    geoJson({
      id: 'a',
      names: { primary: 'Tower' },
      taxonomy: { primary: 'castle', hierarchy: ['culture', 'castle'], alternates: ['museum'] },
    }),
  ],
  [
    geoJson({
      id: 'a',
      names: '{"primary":"Tower"}',
      categories: '{"primary":"castle","alternate":["museum"]}',
    }),
  ],
  [
    csvOf({
      id: 'a',
      geometry: 'POINT (108.9 34.2)',
      names: "{'primary': Tower, 'common': NULL}",
      categories: "{'primary': castle, 'alternate': [museum]}",
    }),
  ],
  [
    csvOf({
      id: 'a',
      geometry: 'POINT (108.9 34.2)',
      names: "{'primary': 'Tower', 'rules': None}",
      categories: "{'primary': 'castle', 'alternate': array(['museum'], dtype=object)}",
    }),
  ],
])("reads Overture's names and categories from %s", async (content) => {
  expect((await importSights(content)).sights).toEqual([
    {
      id: 'a',
      name: 'Tower',
      location: HERE,
      kind: 'castle',
      types: ['castle', 'museum'],
      names: content.includes('"fr"') ? { fr: 'Tour' } : undefined,
    },
  ]);
});

describe('Amap', () => {
  const pois = [
    {
      id: 'B01',
      name: '江城馆',
      type: '科教文化服务;博物馆;博物馆|风景名胜;风景名胜;纪念馆',
      location: '108.900000,34.200000',
      biz_ext: { rating: '4.6', cost: [] },
      photos: [{ title: [], url: 'x' }],
    },
  ];
  const content = JSON.stringify({ status: '1', pois });

  it('has two levels of separators, and its own datum', async () => {
    const { sights, report } = await importSights(content);
    const [twin] = (await importSights('id,lat,lon\n1,34.2,108.9', { poisDatum: 'gcj02' })).sights;
    expect(sights).toMatchObject([
      { types: ['科教文化服务', '博物馆', '风景名胜', '纪念馆'], rating: 4.6, location: twin.location },
    ]);
    expect(metersBetween(twin.location, HERE)).toBeGreaterThan(300);
    expect(report).toMatchObject({ notes: [], warnings: [expect.stringContaining('datum gcj02')] });
  });

  it('is left where it is if the flag or the headers say so', async () => {
    expect((await importSights(content, { poisDatum: 'wgs84' })).sights[0].location).toEqual(HERE);
    const converted = 'name,typecode,lng,lat,wgs84_lng,wgs84_lat\n江城馆,140100,108.905,34.199,108.9,34.2';
    expect((await importSights(converted)).sights[0].location).toEqual(HERE);
  });
});

describe('hours', () => {
  const point = (day: number, hour: number) => ({ day, hour, minute: 0 });

  it.each([
    [{ Monday: '9:0-17:0', Tuesday: '9:0-17:30', Friday: '9:0-17:0' }, 'Mo,Fr 09:00-17:00; Tu 09:00-17:30'],
    [{ Saturday: '0:0-0:0', Sunday: '20:0-2:0' }, 'Mo 00:00-02:00; Sa 00:00-24:00; Su 20:00-24:00'],
    ["{'Monday': '9:0-17:0'}", 'Mo 09:00-17:00'],
    [[{ open: [{ day: 0, start: '0930', end: '1700' }], hours_type: 'REGULAR' }], 'Mo 09:30-17:00'],
    [
      { open_now: false, periods: [{ open: { day: 0, time: '1000' }, close: { day: 0, time: '1600' } }] },
      'Su 10:00-16:00',
    ],
    [{ periods: [{ open: point(6, 22), close: point(0, 3) }] }, 'Sa 22:00-24:00; Su 00:00-03:00'],
    [{ periods: [{ open: point(0, 0) }] }, '24/7'],
    [
      { weekday_text: ['Monday: Closed', 'Tuesday: 9:00\u202fAM\u2009–\u200912:00\u202fPM, 2:00 – 5:00 PM'] },
      'Tu 09:00-12:00,14:00-17:00',
    ],
    [[{ day: 'Monday', hours: '10 AM to 12 AM' }], 'Mo 10:00-24:00'],
    [{ regular: [{ day: 7, open: '0800', close: '1200' }] }, 'Su 08:00-12:00'],
    ['Tu-Su 09:00-17:00', 'Tu-Su 09:00-17:00'],
  ])('%j are %s', async (hours, expected) => {
    const { sights, report } = await importSights(
      `${JSON.stringify({ name: 'Inn', ...HERE, hours })}\n${JSON.stringify({ name: 'Hut', ...HERE, hours: null })}`,
    );
    expect(sights.map(({ openingHours }) => openingHours)).toEqual([expected, undefined]);
    expect(report.notes).toEqual([]);
  });

  it('that are understood only in part are noted, not cut short', async () => {
    const { report } = await importSights(
      JSON.stringify([{ name: 'Inn', ...HERE, hours: { Monday: '9:0-17:0', Tuesday: 'ask' } }]),
    );
    expect(report.notes).toMatchObject([{ reason: expect.stringContaining('taken as unknown') as string }]);
  });

  it('that go on and on are dropped with a note', async () => {
    const { sights, report } = await importSights(
      geoJson({ name: 'Inn', hours: 'Monday: 9:00 '.repeat(1000) }),
    );
    expect(sights[0].openingHours).toBeUndefined();
    expect(report.notes).toMatchObject([
      { reason: expect.stringContaining('over 1000 characters') as string },
    ]);
  });
});

describe('rows with OpenStreetMap tags', () => {
  const museum = { name: 'Glass Museum', tourism: 'museum', opening_hours: 'Tu 09:00-17:00' };

  it.each([
    [
      'overpass-turbo',
      geoJson({ '@id': 'way/2', ...museum, type: 'multipolygon', level: '4', '@geometry': 'center' }),
      'way/2',
    ],
    ['nested tags', geoJson({ type: 'way', id: 2, tags: museum }), 'w2'],
    [
      'Overpass CSV',
      '@type\t@id\t@lat\t@lon\tname\ttourism\topening_hours\nway\t2\t34.2\t108.9\tGlass Museum\tmuseum\tTu 09:00-17:00',
      'w2',
    ],
    [
      'GDAL',
      geoJson({
        osm_id: '2',
        name: museum.name,
        other_tags: '"tourism"=>"museum","opening_hours"=>"Tu 09:00-17:00"',
      }),
      '2',
    ],
  ])('are judged as in an OpenStreetMap file: %s', async (_, content, id) => {
    const { sights, report } = await importSights(content);
    const [twin] = (
      await importSights(JSON.stringify({ elements: [{ type: 'node', id: 1, ...HERE, tags: museum }] }))
    ).sights;
    expect(twin.types).toEqual(['culture', 'museum']);
    expect(sights).toEqual([{ ...twin, id }]);
    expect(report).toMatchObject({ origin: 'OpenStreetMap', warnings: [] });
  });

  it('leave out what is no sight, and say how to keep it', async () => {
    const content = geoJson({ ...museum, rating: 4.5 }, { name: 'Grand', tourism: 'hotel' });
    const { sights, report } = await importSights(content);
    expect(sights).toMatchObject([{ name: 'Glass Museum', rating: 4.5 }]);
    expect(report.warnings).toEqual([expect.stringContaining('--column pois.types=tourism')]);
    const all = await importSights(content, { columns: { pois: { types: 'tourism' } } });
    expect(all.sights.map(({ types }) => types)).toEqual([['museum'], ['hotel']]);
  });

  it('are all kept if none is a sight, or if they have types of their own', async () => {
    expect((await importSights(geoJson({ name: 'Bean', amenity: 'cafe' }))).sights).toMatchObject([
      { types: ['cafe'] },
    ]);
    expect((await importSights(geoJson({ ...museum, category: 'glass' }))).sights).toMatchObject([
      { types: ['glass'] },
    ]);
  });

  it('may have more keys than a table has columns', async () => {
    const rare = Array.from({ length: 1200 }, (_, i) => ({
      '@id': `node/${i}`,
      ...museum,
      [`ref:${i}`]: 'x',
      name: `M${i}`,
    }));
    expect((await importSights(geoJson(...rare))).sights).toHaveLength(1200);
  });
});

it('drops a label that nearly every sight has', async () => {
  const rows = Array.from(
    { length: 30 },
    (_, i) => `${i},S,34.2,108.9,${i === 0 ? 'spot' : `spot|${i % 2 ? 'park' : 'art'}`}`,
  );
  const { sights, report } = await importSights(['id,name,lat,lon,types', ...rows].join('\n'));
  expect(sights.slice(0, 3).map(({ types }) => types)).toEqual([['spot'], ['park'], ['art']]);
  expect(report.warnings).toEqual([expect.stringContaining('"spot"')]);
});

describe('headers', () => {
  it.each([
    "Nom de la commune;Nom de l'offre;Type de voie;Catégorie;Latitude;Longitude",
    'Nombre del municipio;NOMBRE;Tipo de vía;TIPOLOGIA;Latitud;Longitud',
    'Ort;Name der Sehenswürdigkeit;Straße;Kategorie;Breitengrad;Längengrad',
    'Nome comune;Denominazione;Via;Tipo struttura;Latitudine;Longitudine',
    'Concelho;Designação;Morada;Tipo;Latitude (WGS84);Longitude (WGS84)',
    '市区町村名;観光スポット名;住所;ジャンル;緯度;経度',
    'CITY_NAME;PARK_NAME;STREET_TYPE;SITE_TYPE;GIS_LATITUDE;GIS_LONGITUDE',
  ])('%s are known', async (header) => {
    const { sights } = await importSights(
      `${header}\nTown;Mill;Lane;park;34,2;108,9\nTown;Well;Lane;park;34,2;108,9`,
    );
    expect(sights).toMatchObject(['Mill', 'Well'].map((name) => ({ name, types: ['park'], location: HERE })));
  });

  it('that name nothing known are asked about, and either answer works', async () => {
    const content =
      'Kohteen nimi,vuosi,lat,lon\nMylly,1890,34.2,108.9\nKaivo,1890,34.2,108.9\nKaivo,1890,34.2,108.9';
    await expect(importSights(content)).rejects.toThrow(
      /pass --column "pois\.name=Kohteen nimi"\. If none does, pass --column pois\.name=\.$/,
    );
    const namesWith = async (name: string) =>
      (await importSights(content, { columns: { pois: { name } } })).sights.map(({ name }) => name);
    expect(await namesWith('Kohteen nimi')).toEqual(['Mylly', 'Kaivo']);
    expect(await namesWith('')).toEqual(['Unnamed sight', 'Unnamed sight']);
  });

  it.each([
    ['name,address\nMill,1 High Street', /None of the rest holds what is missing\.$/],
    ['Mill,34.25,108.95\nWell,34.26,108.96', /It seems to have no header row/],
  ])('are not advised where none can work: %j', async (content, message) => {
    await expect(importSights(content)).rejects.toThrow(message);
  });
});

it.each([
  'POINT Z (108.9 34.2 410)',
  'SRID=4326;POINT(108.9 34.2)',
  '12 Mill Street\nTown, 71000\n(34.20000, 108.90000)',
  'lat: 34.2, lng: 108.9',
  "{'type': 'Point', 'coordinates': (108.9, 34.2)}",
  'https://maps.example/place/Mill/@34.25,108.95,17z/data=!3d34.200!4d108.900',
  'https://maps.example/?q=34.2000,108.9000',
  `Mill, 34°12'0"N 108°54'0"E`,
  'c(108.9000, 34.2000)',
])('finds coordinates in %j, under any header', async (cell) => {
  const { sights } = await importSights(csvOf({ name: 'Mill', location: 'by the river', Waar: cell }));
  expect(sights[0].location).toEqual(HERE);
});

it.each([
  'id,name,notes,wkt\n1,Mill,"Old; ""restored"".\n",POINT (108.9 34.2)',
  'id,name,notes,lat,lon\n1,Mill,"""Quoted"" first,\nthen more",34.2,108.9',
  'id,name,path,lat,lon\n1,Mill,"1,2,0\n3,4,0\n5,6,0",34.2,108.9',
])('takes no sound quote for an open one in %j', async (content) => {
  expect((await importSights(content)).sights).toMatchObject([{ name: 'Mill', location: HERE }]);
});

describe('visit minutes', () => {
  const minutesOf = async (header: string, ...cells: string[]) => {
    const { sights, report } = await importSights(
      toCsv([
        ['id', 'name', 'lat', 'lon', 'types', header],
        ...cells.map((cell, i) => [`${i + 1}`, 'S', '34.2', '108.9', 'park', cell]),
      ]),
    );
    return { minutes: sights.map(({ visitMinutes }) => visitMinutes), report };
  };

  it('are read with or without a unit', async () => {
    const { minutes, report } = await minutesOf(
      'Visit minutes',
      '90',
      '0',
      '1,5 h',
      '1h30',
      '1:30',
      '1-2 hours',
      '2小时',
      '45 min',
      '',
      'long',
      '-5',
      '9999',
    );
    expect(minutes).toEqual([90, 0, 90, 90, 90, 90, 120, 45, undefined, undefined, undefined, undefined]);
    expect(report.notes).toMatchObject([{ count: 3 }]);
  });

  it('are not guessed from a bare number under a header with no unit', async () => {
    const { minutes, report } = await minutesOf('duration', '2', '2 h');
    expect(minutes).toEqual([undefined, 120]);
    expect(report.warnings).toEqual([expect.stringContaining('--column pois.visit_minutes=duration')]);
  });
});

it('knows a feature in any letter case', async () => {
  const { sights } = await importSights(geoJson({ id: 'a', name: 'Inn' }).replace('"Feature"', '"feature"'));
  expect(sights).toEqual([{ id: 'a', name: 'Inn', location: HERE, kind: 'other', types: [] }]);
});

describe('from pandas and Python', () => {
  it('a tag of Overpass that has become null is no tag', async () => {
    const tags = { tourism: 'viewpoint', name: null };
    const { sights } = await importSights(
      JSON.stringify({ elements: [{ type: 'node', id: 1, ...HERE, tags }] }),
    );
    expect(sights.map(({ name }) => name)).toEqual(['Viewpoint']);
  });

  it('ids that were written as decimals are whole again', async () => {
    const { checkIns } = await importCheckIns('user_id,poi_id\n7.0,1.0\n007,"2,0"\n8,');
    expect(checkIns).toMatchObject([
      { userId: '7', poiId: '1' },
      { userId: '007', poiId: '2' },
    ]);
  });

  it.each([(record: string) => `[${record}]`, (record: string) => `${record}\n`])(
    'NaN is no value',
    async (save) => {
      const { sights, report } = await importSights(
        save('{"name":"NaN \\" Infinity","lat":34.2,"lon":108.9,"rating":NaN,"radius":-Infinity}'),
      );
      expect(sights).toMatchObject([{ name: 'NaN " Infinity', rating: undefined, radiusMeters: undefined }]);
      expect(report.notes).toEqual([]);
    },
  );
});

describe('research sets with no header', () => {
  const read = (...rows: string[]) =>
    importCheckIns(Buffer.from(rows.join('\n'), 'latin1'), { pois: undefined });
  const [venue, category] = ['4a', '4b'].map((start) => start.padEnd(24, 'e'));

  it('Foursquare TSMC2014 gives venues and check-ins, from its first row on', async () => {
    const { sights, checkIns, report } = await read(
      `7\t${venue}\t${category}\tCaf\xe9\t34.2\t108.9\t480\tTue Apr 03 18:00:09 +0000 2012`,
    );
    expect(sights).toMatchObject([{ id: venue, types: ['Café'], location: HERE }]);
    expect(checkIns).toMatchObject([{ userId: '7', at: new Date('2012-04-03T18:00:09Z') }]);
    expect(report.origin).toBe('Foursquare TSMC2014');
  });

  it.each(['22847', '88c46bf20db295831bd2d1718ad7e6f5'])(
    'Gowalla and Brightkite keep the venues near the roads',
    async (id) => {
      const rows = [`34.2\t108.9\t${id}`, `34.2\t108.9\t${id}`, '30.23\t-97.79\t5', '0.0\t0.0\t0'];
      const { sights, checkIns, report } = await read(
        ...rows.map((row, i) => `0\t2010-10-1${i}T23:55:27Z\t${row}`),
      );
      expect(sights).toMatchObject([{ id, location: HERE }]);
      expect(checkIns).toHaveLength(2);
      expect(report.skips.map(({ reason }) => reason)).toEqual([
        expect.stringContaining('far from the roads'),
        expect.stringContaining('no usable coordinates'),
      ]);
    },
  );

  it('but coordinates beside the ids of OpenStreetMap sights make no venues', async () => {
    await expect(
      importRegion({ roads: ROAD, checkIns: file('user,poi,lat,lon\nann,n1,34.2,108.9') }),
    ).rejects.toThrow('no sight has this poi_id');
  });
});
