import type { SightQuery } from '@byway/contracts';
import { Random } from '@byway/planner';
import type { Sight } from '@byway/scenery';
import { median, quantile } from '../planner/report';
import { millisecondsOf, printHeader, printRow, REGION, type Site } from './site';

const SEARCHES = 200;
const EDITS = 20;

const figuresOf = (milliseconds: number[]): string[] =>
  [median(milliseconds), quantile(milliseconds, 0.95)].map((figure) => figure.toFixed(1));

/** Through HTTP, ten results at a time, as a search box asks. */
export async function measureSearch({ client, region }: Site): Promise<void> {
  const { pois } = await client.listSights(REGION, { limit: 1000 });
  const random = new Random(1);
  const queries: Record<string, (sight: Sight) => Partial<SightQuery>> = {
    'A whole name': ({ name }) => ({ q: name }),
    'A name, cut off anywhere': ({ name }) => ({
      q: name.slice(0, 1 + Math.floor(random.next() * name.length)),
    }),
    'One letter': ({ name }) => ({ q: name[0] }),
    'Four letters, near a point': ({ name, location }) => ({ q: name.slice(0, 4), near: location }),
    'Near a point': ({ location }) => ({ near: location }),
    'Near a point, of a type': ({ location, types }) => ({ near: location, type: types[0] }),
  };
  console.log(`\n## A search among ${region.sightCount.toLocaleString('en')} sights\n`);
  printHeader('Query', 'Median, ms', '95th percentile, ms');
  const named = pois.filter(({ name }) => /^\p{L}/u.test(name));
  for (const [name, queryOf] of Object.entries(queries)) {
    const milliseconds = [];
    for (let i = 0; i < SEARCHES; i++) {
      const query = { ...queryOf(random.pick(named)), limit: 10 };
      milliseconds.push(
        await millisecondsOf(async () => {
          if ((await client.listSights(REGION, query)).pois.length === 0)
            throw new Error(`Nothing matches ${JSON.stringify(query)}`);
        }),
      );
    }
    printRow(name, ...figuresOf(milliseconds));
  }
}

export async function measureEdits({ client, postgres }: Site): Promise<void> {
  const { pois } = await client.listSights(REGION, { limit: EDITS });
  const { location } = pois[0];
  const circle = (points: number): Sight['outlines'] => [
    Array.from({ length: points }, (_, i) => ({
      lat: Number((location.lat + 0.01 * Math.sin((2 * Math.PI * i) / points)).toFixed(7)),
      lon: Number((location.lon + 0.01 * Math.cos((2 * Math.PI * i) / points)).toFixed(7)),
    })),
  ];
  const put = (id: string, more: Partial<Sight>): Promise<unknown> =>
    client.putSights(REGION, { pois: [{ id, name: id, location, types: ['art'], ...more }] });
  const putNew = (prefix: string) => (i: number) => put(`${prefix}-${i}`, { location: pois[i].location });
  const edits: [name: string, count: number, edit: (i: number) => Promise<unknown>][] = [
    ['PATCH of a boost', EDITS, (i) => client.editSight(REGION, pois[i].id, { boost: 2 })],
    ['The first PUT, which reads the roads', 1, putNew('first')],
    ['PUT of a new sight', EDITS, putNew('new')],
    ['PUT of one seen from 10 km', 1, () => put('wide', { radiusMeters: 10_000, outlines: circle(40) })],
    [
      'The same, with 40,000 points',
      1,
      () => put('fine', { radiusMeters: 10_000, outlines: circle(40_000) }),
    ],
    ['PUT of a new sight, after those', EDITS, putNew('later')],
  ];
  const storedBytes = async (): Promise<number> =>
    (
      await postgres.query<{ bytes: number }>('SELECT pg_database_size(current_database())::float AS bytes')
    )[0].bytes;

  console.log('\n## Edits\n');
  printHeader('Edit', 'Median, ms', '95th percentile, ms', 'Stored, KiB each');
  for (const [name, count, edit] of edits) {
    const before = await storedBytes();
    const milliseconds = [];
    for (let i = 0; i < count; i++) milliseconds.push(await millisecondsOf(() => edit(i)));
    printRow(name, ...figuresOf(milliseconds), (((await storedBytes()) - before) / count / 1024).toFixed(0));
  }
}
