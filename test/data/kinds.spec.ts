import { gzipSync } from 'node:zlib';
import { Region } from '@byway/engine';
import { type OsmDocument, toOsmXml } from '@byway/formats';
import { type DataSources, importRegion } from '@byway/ingest';
import { drawOf, kindOf, NO_VISITS, type Sight, usualMinutesOf } from '@byway/scenery';
import { file, importSights, ROAD } from './files';

type Tags = Record<string, string>;
const HERE = { lat: 50, lon: 10 };
const corners = (first: number, side: number, tags: Record<number, Tags> = {}) =>
  [
    [0, 0],
    [0, side],
    [side, side],
    [side, 0],
  ].map(([lat, lon], i) => ({ id: first + i, lat: 50 + lat, lon: 10 + lon, tags: tags[i] }));

async function importMap(
  { nodes = [], ways = [] }: Partial<OsmDocument>,
  sources: Partial<DataSources> = {},
) {
  const ring = { id: 1, nodeIds: [1, 2, 3, 4, 1], tags: { highway: 'residential' } };
  return importRegion({
    roads: file(toOsmXml({ nodes: [...corners(1, 0.01), ...nodes], ways: [ring, ...ways] })),
    profiles: ['foot'],
    ...sources,
  });
}
const nodesWith = (...tagSets: Tags[]) =>
  tagSets.map((tags, i) => ({
    id: 10 + i,
    lat: 50,
    lon: 10 + i / 500,
    tags: { name: `Sight ${i}`, ...tags },
  }));
const sightWith = async (tags: Tags) => (await importMap({ nodes: nodesWith(tags) })).data.sights.at(0);

describe('from a map', () => {
  it.each<[Tags, string | undefined, string?]>([
    [{ tourism: 'museum', museum: 'art' }, 'museum', 'culture museum art'],
    [{ tourism: 'museum', historic: 'castle' }, 'museum'],
    [{ tourism: 'aquarium' }, 'zoo', 'entertainment nature family'],
    [{ building: 'cathedral', historic: 'monument', tourism: 'attraction' }, 'worship'],
    [{ building: 'office', wikipedia: 'en:X' }, 'institution'],
    [{ building: 'office', wikipedia: 'en:X', tourism: 'attraction', fee: 'yes' }, 'attraction'],
    [{ amenity: 'car_pooling', tourism: 'attraction' }, 'institution'],
    [{ place: 'town', tourism: 'attraction' }, 'area'],
    [{ natural: 'bay' }, 'area'],
    [{ place: 'quarter', name: 'Altstadt' }, 'district'],
    [{ place: 'suburb', wikipedia: 'en:X' }, undefined],
  ])('%j is a %s', async (...[tags, kind, types]) => {
    const sight = await sightWith(tags);
    expect(sight?.kind).toBe(kind);
    if (types) expect(sight?.types.join(' ')).toBe(types);
  });

  it.each<[Tags, string | undefined]>([
    [{ tourism: 'museum', disused: 'yes', opening_hours: '09:00-18:00' }, 'closed'],
    [{ natural: 'beach', access: 'private' }, 'closed'],
    [{ historic: 'fort', disused: 'yes' }, undefined],
    [{ historic: 'castle', access: 'private', fee: 'yes' }, undefined],
  ])('%j has the hours %s', async (tags, hours) => expect((await sightWith(tags))?.openingHours).toBe(hours));

  it('keeps names, links and access', async () => {
    const tags = {
      tourism: 'museum',
      'name:zh-Hant': '館',
      'name:etymology': 'x',
      wikidata: 'Q5;Q6',
      'contact:website': 'https://example.org',
      wheelchair: 'designated',
    };
    const { names, links, wheelchair } = (await sightWith(tags)) ?? {};
    expect([names, links, wheelchair]).toEqual([
      { 'zh-Hant': '館' },
      { website: 'https://example.org', wikidata: 'Q5' },
      'yes',
    ]);
  });

  it("keeps the visitors' entrances, the main one first", async () => {
    const nodes = corners(5, 0.005, {
      0: { entrance: 'yes' },
      1: { entrance: 'emergency' },
      2: { entrance: 'main', wheelchair: 'no' },
    });
    const { data } = await importMap({
      nodes,
      ways: [{ id: 2, nodeIds: [5, 6, 7, 8, 5], tags: { tourism: 'zoo', name: 'Zoo' } }],
    });
    expect(data.sights[0].entrances).toEqual([
      { location: { lat: 50.005, lon: 10.005 }, main: true, wheelchair: 'no' },
      { location: HERE },
    ]);
  });

  it.each([
    [30, 'High Street', 1],
    [5, 'High Street', 0],
    [0, 'Sea Promenade', 1],
  ])('with %i shops, %s is %i sight', async (count, name, sights) => {
    const shops = Array.from({ length: count }, (_, i) => ({
      id: 100 + i,
      lat: 50.0001,
      lon: 10 + i / 5000,
      tags: { shop: 'gift' },
    }));
    const ways = [
      [1, 9],
      [9, 2],
    ].map((nodeIds, i) => ({ id: 2 + i, nodeIds, tags: { highway: 'pedestrian', name } }));
    const { data } = await importMap({ nodes: [{ id: 9, lat: 50, lon: 10.003 }, ...shops], ways });
    expect(data.sights).toMatchObject(Array(sights).fill({ id: 'w3', name, kind: 'street' }));
  });
});

describe('from a table, or stored without one', () => {
  const sight = (types: string, name = ''): Sight => ({
    id: 'a',
    name,
    location: HERE,
    types: types.split('|'),
  });
  it.each([
    ['Art Museum', '', 'museum'],
    ['Coffee Shop', 'Museum Café', 'food'],
    ['amusement_park', '', 'theme_park'],
    ['Barber', '', 'other'],
    ['culture', '西安交通大学', 'institution'],
    ['historic|architecture', '西安城墙', 'castle'],
    ['entertainment|nature', '', 'zoo'],
    ['art', 'Statue by the Museum', 'artwork'],
  ])('%s called %j is a %s', (types, name, kind) => expect(kindOf(sight(types, name))).toBe(kind));

  it("has a visitor's stay, and a small museum less than a great one", () => {
    expect([0.2, 0.7].map((standing) => usualMinutesOf(sight('museum'), standing))).toEqual([50, 115]);
    expect(usualMinutesOf(sight('zoo'), 0.9)).toBe(180);
  });

  it('is no visit if it is an office or a nameless view, unless it is famous; a town never is', () => {
    const drawsAt = (standing: number) =>
      [sight('Office'), sight('viewpoint', 'Viewpoint'), sight('City')].map((one) => drawOf(one, standing));
    expect([drawsAt(0.5), drawsAt(0.9)]).toEqual([
      [0, 0, 0],
      [1, 1, 0],
    ]);
  });

  it('has names, links and access from columns, and a kind from its labels before they are mapped', async () => {
    const table =
      'id,name,name_zh,name_id,lat,lon,category,website,wikidata,wheelchair\n1,A,甲,7,34.2,108.9,Aquarium,a.org,https://www.wikidata.org/wiki/Q7,TRUE';
    const { sights } = await importSights(table, { typeMap: file('label,types\n*,fun') });
    expect(sights).toMatchObject([
      { kind: 'zoo', types: ['fun'], links: { website: 'a.org', wikidata: 'Q7' }, wheelchair: 'yes' },
    ]);
    expect(sights[0].names).toEqual({ zh: '甲' });
  });
});

describe('popularity', () => {
  const nodes = nodesWith(
    { building: 'cathedral' },
    { tourism: 'gallery' },
    { tourism: 'museum', wikidata: 'Q77' },
    { shop: 'mall' },
    { historic: 'memorial' },
  );
  const rank = async (counts: string | Uint8Array) => {
    const { data, report } = await importMap({ nodes }, { popularity: file(counts, 'counts') });
    const shares = new Region('map', data).scenery.shares('foot', [], NO_VISITS);
    const ids = data.sights.map(({ id }, i) => ({ id, share: shares[i] })).sort((a, b) => b.share - a.share);
    return { ids: ids.map(({ id }) => id), report: report.files[1] };
  };

  it('leads, makes a sight of what is counted, and leaves the rest their places', async () => {
    const { ids, report } = await rank('id,count\nn11,"9,000"\nQ77,5000\nnode/13,2500\nn999,1\nn14,many');
    expect(ids).toEqual(['n11', 'n12', 'n13', 'n10', 'n14']);
    expect(report).toMatchObject({ read: 5, matched: 3, skipped: 1 });
  });

  it("is sieved out of the world's", async () => {
    const rows = Array.from({ length: 300_000 }, (_, i) => `Q${(i * 7919) % 300_000},${1e7 - 13 * i}\n`);
    const { ids, report } = await rank(gzipSync(`Entity,QRank\n${rows.join('')}`));
    expect(ids[0]).toBe('n12');
    expect(report).toMatchObject({ read: 300_000, matched: 1, skipped: 0 });
  });

  it('leads the ratings of a table too', async () => {
    const pois = file('id,name,lat,lon,types,rating\na,A,34.2,108.9,park,5\nb,B,34.2,108.91,park,3');
    const { scenery } = new Region(
      '',
      (await importRegion({ roads: ROAD, pois, popularity: file('id,count\nb,10') })).data,
    );
    expect(scenery.standingOf(1)).toBeGreaterThan(scenery.standingOf(0));
    expect(scenery.plainScoreOf(1, []).score).toBeGreaterThan(scenery.plainScoreOf(0, []).score);
  });

  it('is refused if no row matches', () =>
    expect(rank('id,count\nQ1,5')).rejects.toThrow('No row of counts matches the region'));
});
