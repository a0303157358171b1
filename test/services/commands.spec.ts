import { runByway } from '../support/byway-process';

const DOWN = { DATABASE_URL: 'postgres://byway:hunter2@127.0.0.1:1/byway' };

it.each<[string, string[], Record<string, string>, string]>([
  ['an open gateway beyond loopback', ['serve'], { HOST: '0.0.0.0' }, 'Set BYWAY_API_KEYS'],
  [
    'a setting that is not valid',
    ['serve'],
    { BYWAY_THREADS: 'many' },
    'BYWAY_THREADS: Expected a whole number',
  ],
  ['a single service without Redis', ['serve', 'scoring'], DOWN, 'DATABASE_URL and REDIS_URL'],
  ['a name that cannot stand in a path', ['import', 'a/b', '--roads', 'x'], DOWN, 'cannot name a region'],
  ['a file that is not there', ['import', 'town', '--roads', 'missing.osm'], DOWN, 'missing.osm'],
])('refuses %s, in one plain message', async (_what, args, env, message) => {
  const { code, stdout, stderr } = await runByway(args, { env });
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n +at |hunter2/);
});
