import type { SightEdit } from '@byway/contracts';
import { buildRegion, Region, withSights } from '@byway/engine';
import { NetworkBuilder, type Point, unpackNetworks } from '@byway/network';
import { Random } from '@byway/planner';
import { type EditedSight, type Sight, type SightsAndViews, surveySight, unpackViews } from '@byway/scenery';
import { LocalPostgres } from '../../../../test/support/local-postgres';
import { type Database, openDatabase } from '../database';
import { RegionPublisher } from '../region-publisher';
import { RegionRepository, type StoredScenery } from '../region.repository';
import { type Editing, SightReviser } from './sight-reviser';
import { SightRepository } from './sight.repository';

const SIZE = 8;
const at = (east: number, north: number): Point => ({ lat: 45 + north / 1000, lon: 9 + east / 1000 });
const trace = { requestId: 'test' };

function grid() {
  const builder = new NetworkBuilder('car', null);
  const junctions = Array.from({ length: SIZE * SIZE }, (_, i) =>
    builder.addJunction({ id: String(i), ...at(i % SIZE, Math.floor(i / SIZE)) }),
  );
  const road = { shape: [], roadClass: 'residential' as const, forwardSeconds: 9, backwardSeconds: 9 };
  junctions.forEach((from, i) => {
    if (i % SIZE < SIZE - 1) builder.addRoad({ ...road, from, to: junctions[i + 1] });
    if (i + SIZE < SIZE * SIZE) builder.addRoad({ ...road, from, to: junctions[i + SIZE] });
  });
  return buildRegion({ networks: [builder.build()], sights: [] });
}

const bare = grid();
const postgres = new LocalPostgres();
let [database, regions, reviser, found]: [Database, RegionRepository, SightReviser, SightRepository] =
  [] as never;
let surveyed: string[] = [];

const editing: Editing = {
  region: 'town',
  trace,
  surveyor: (_region, sights) => {
    surveyed.push(...sights.map(({ id }) => id));
    return Promise.resolve(sights.map((sight) => surveySight(unpackNetworks(bare.roads), sight)));
  },
};

function importTown(sights: Sight[]) {
  const data = withSights(bare, sights);
  return new RegionPublisher(database).publishImport({
    summary: new Region('town', data).summary,
    data,
    trace,
  });
}

async function serving() {
  const region = await regions.serving('town');
  if (!region) throw new Error('There is no town');
  return region;
}

const sight = (id: string, more: Partial<Sight> = {}): Sight => ({
  id,
  name: id,
  location: at(1.3, 2),
  types: ['art'],
  ...more,
});
const idsOf = (sights: Sight[]) => sights.map(({ id }) => id);

beforeAll(async () => {
  database = await openDatabase((await postgres.start()).url);
  regions = new RegionRepository(database);
  reviser = new SightReviser(database, regions);
  found = new SightRepository(database);
});
beforeEach(async () => {
  await new RegionPublisher(database).withdraw('town', trace);
  surveyed = [];
});
afterAll(async () => {
  await database.destroy();
  await postgres.remove();
});

describe('revisions', () => {
  /** By sight's id: its home, and each road that it is seen from. */
  function viewsById({ sights, views }: SightsAndViews) {
    const [{ first, sight: seen, fraction, homeRoad }] = unpackViews(views);
    const byId = new Map(sights.map(({ id }, i) => [id, [`home ${homeRoad[i]}`]]));
    for (let road = 0; road < first.length - 1; road++) {
      for (let view = first[road]; view < first[road + 1]; view++)
        byId.get(sights[seen[view]].id)?.push(`${road} at ${fraction[view].toFixed(1)}`);
    }
    return byId;
  }

  it('give what an import of the same sights would, whatever is put, edited, deleted, pruned or imported', async () => {
    const random = new Random(5);
    const ids = Array.from('abcdefgh');
    const place = () => at(random.pick([0.2, 1.4, 3.3, 5.6]), random.pick([0.1, 2.3, 6.4]));
    const fields = (): SightEdit =>
      random.pick<SightEdit>([
        { hidden: true },
        { boost: 3 },
        { location: place() },
        { radiusMeters: 150 },
        { partOf: random.pick(ids) },
        { types: [random.pick(['park', 'Park', 'zoo'])] },
      ]);
    const anySight = (id: string): Sight => {
      const { hidden, ...more } = fields();
      return sight(id, { location: place(), ...more });
    };
    const originals = new Map<string, Sight>();
    const edits = new Map<string, SightEdit>();
    let followed: StoredScenery | undefined;

    for (let step = 0; step < 90; step++) {
      const id = random.pick(ids);
      const action = random.pick(['edit', 'edit', 'edit', 'put', 'delete', 'take back']);
      if (step % 30 === 0) {
        originals.clear();
        for (const kept of ids.filter(() => random.chance(0.8))) originals.set(kept, anySight(kept));
        await importTown([...originals.values()]);
      } else if (action === 'put' || !originals.has(id)) {
        originals.set(id, anySight(id));
        await reviser.put(
          editing,
          [...originals.values()].filter((put) => put.id === id),
        );
      } else if (action === 'delete') {
        originals.delete(id);
        await reviser.delete(editing, id);
      } else if (action === 'take back' && edits.delete(id)) {
        await reviser.takeBack(editing, id);
      } else {
        const added = fields();
        edits.set(id, { ...edits.get(id), ...added });
        await reviser.edit(editing, id, added, []);
      }
      if (step % 7 === 0) await regions.pruneChanges(0);

      const all = [...originals.values()].map((original): EditedSight => ({
        ...original,
        ...edits.get(original.id),
      }));
      const hidden = new Set<string | undefined>(idsOf(all.filter((edited) => edited.hidden)));
      const shown = all.filter((edited) => !hidden.has(edited.id) && !hidden.has(edited.partOf));
      const region = await serving();
      const fresh = await regions.loadScenery(region.edition);
      followed = await regions.loadScenery(region.edition, followed);
      expect(followed.sights).toEqual(fresh.sights);
      expect(new Set(fresh.sights)).toEqual(new Set(shown));
      for (const loaded of [fresh, followed])
        expect(viewsById(loaded)).toEqual(viewsById(withSights(bare, shown)));
      expect(idsOf(await found.page('town', { limit: 10 }))).toEqual(idsOf(shown).sort());
      expect(region.types).toEqual([...new Set(all.flatMap(({ types }) => types))].sort());
      expect(region.sightCount).toBe(all.length - hidden.size);
    }
  });

  it('store no roads, and survey only a sight that is new or has moved', async () => {
    await importTown([sight('a'), sight('b')]);
    const parts = await postgres.count('region_parts');
    await reviser.put(editing, [sight('wide', { radiusMeters: 10_000 })]);
    await reviser.put(editing, [sight('wide', { radiusMeters: 10_000, name: 'Renamed' })]);
    await reviser.edit(editing, 'a', { hidden: true }, []);
    await reviser.edit(editing, 'a', {}, ['hidden']);
    await reviser.edit(editing, 'b', { location: at(4, 4) }, []);
    expect([surveyed, await postgres.count('region_parts')]).toEqual([['wide', 'b'], parts]);
  });

  it('leave an earlier edition as it was', async () => {
    await importTown([sight('a'), sight('b')]);
    const { edition } = await serving();
    await reviser.edit(editing, 'a', { hidden: true }, []);
    const later = await regions.loadScenery((await serving()).edition);
    expect(idsOf(later.sights)).toEqual(['b']);
    expect(idsOf((await regions.loadScenery(edition, later)).sights)).toEqual(['a', 'b']);
  });

  it('lose none of the edits that are made at once, during an import too', async () => {
    await importTown([sight('a')]);
    const added = [{ boost: 2 }, { name: 'A' }, { rating: 4 }, { location: at(3, 3) }];
    await Promise.all([
      importTown([sight('a', { level: 1 })]),
      ...added.map((edit) => reviser.edit(editing, 'a', edit, [])),
    ]);
    const { sights } = await regions.loadScenery((await serving()).edition);
    expect(sights).toEqual([Object.assign(sight('a', { level: 1 }), ...added)]);
  });

  it('keep the edit of a sight that an import lacks, for the one that has it again', async () => {
    await importTown([sight('a')]);
    await reviser.edit(editing, 'a', { boost: 2 }, []);
    await importTown([]);
    expect(await found.edits('town', 10)).toMatchObject([{ id: 'a', name: null, edit: { boost: 2 } }]);
    await importTown([sight('a', { name: 'Back' })]);
    expect(await found.find('town', 'a')).toMatchObject({ sight: { name: 'Back', boost: 2 } });
  });
});

describe('the search', () => {
  const SIGHTS = [
    sight('museum', {
      name: 'Musée Océanographique',
      names: { en: 'Oceanographic Museum' },
      level: 4,
      types: ['Museum'],
    }),
    sight('kiosk', { name: 'Kiosque du Musée Océanographique', location: at(6, 6) }),
    sight('temple', { name: 'Ħaġar Qim', location: at(2, 2) }),
    sight('church', { name: "St John's Co-Cathedral", level: 5, location: at(0, 7) }),
    sight('chapel', { name: 'St John', location: at(7, 0) }),
    sight('army', {
      name: '秦始皇兵马俑博物馆',
      names: { ru: 'Терракотовая армия', ja: 'ヘイバヨウ' },
      location: at(5, 2),
    }),
    sight('wall', {
      name: "Xi'an City Wall",
      names: { zh: '西安城墙', ko: '시안성벽' },
      location: at(1.3, 3),
    }),
    sight('street', { name: 'Große Straße', location: at(7, 7) }),
  ];
  const search = async (text: string, more = {}, near?: Point) =>
    idsOf(await found.matching('town', { limit: 5, ...more }, text, near));

  it('forgives case, accents, punctuation, language and unfinished words', async () => {
    await importTown(SIGHTS);
    const expected = {
      'musee oceano': ['museum', 'kiosk'],
      'MUSEUM oceanog': ['museum'],
      'hagar q': ['temple'],
      'st johns': ['church'],
      'St John’s cocath': ['church'],
      cathedral: ['church'],
      'st jo': ['church', 'chapel'],
      兵马俑: ['army'],
      兵马博: ['army'],
      城墙: ['wall'],
      xian: ['wall'],
      성벽: ['wall'],
      ТЕРРАКОТ: ['army'],
      ﾍｲﾊﾞ: ['army'],
      'grosse strasse': ['street'],
      'museum zoo': [],
      "':* | !\\ \0 %": [],
    };
    for (const [text, ids] of Object.entries(expected))
      expect([text, await search(text)]).toEqual([text, ids]);
  });

  it('heeds type and nearness, and follows edits', async () => {
    await importTown([...SIGHTS, sight('twin', { name: 'St John', location: at(0, 0) })]);
    expect(await search('musee', { type: 'MUSEUM' })).toEqual(['museum']);
    expect(await search('st john', { limit: 1 }, at(7, 0))).toEqual(['chapel']);
    expect(await search('st john', { limit: 1 }, at(0, 0))).toEqual(['twin']);
    // A degree of latitude is the longer.
    expect(idsOf(await found.nearest('town', { limit: 3 }, at(1.2, 2.3)))).toEqual([
      'museum',
      'temple',
      'wall',
    ]);

    await reviser.edit(editing, 'kiosk', { partOf: 'museum' }, []);
    await reviser.edit(editing, 'museum', { hidden: true }, []);
    await reviser.edit(editing, 'temple', { name: 'Mnajdra' }, []);
    expect([await search('musee'), await search('hagar'), await search('mnaj')]).toEqual([
      [],
      [],
      ['temple'],
    ]);
    expect(await found.find('town', 'kiosk')).toMatchObject({ isHidden: true });
  });
});
