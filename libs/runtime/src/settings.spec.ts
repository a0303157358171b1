import { readSettings } from './settings';

describe('readSettings', () => {
  it('needs nothing, and takes an empty setting as unset', () => {
    expect(readSettings({ REDIS_URL: '', BYWAY_API_KEYS: ' ' })).toMatchObject({
      host: '127.0.0.1',
      redisUrl: undefined,
      apiKeys: [],
      leaseMs: 10_000,
    });
  });

  it('reads lists, units and the address of a socket', () => {
    const databaseUrl = 'postgres://byway@/byway?host=/run/postgresql';
    const env = { BYWAY_API_KEYS: 'one, two', BYWAY_RETENTION_HOURS: '0.5', DATABASE_URL: databaseUrl };
    expect(readSettings(env)).toMatchObject({ apiKeys: ['one', 'two'], retentionMs: 1_800_000, databaseUrl });
  });

  it('names every setting at fault, and none of their values', () => {
    const read = () =>
      readSettings({ PORT: 'http', DATABASE_URL: 'mysql://root:hunter2@db', BYWAY_API_KEYS: 'a,,b' });
    expect(read).toThrow(/^DATABASE_URL: .*postgres:\/\/.*\nPORT: .*0 to 65535\nBYWAY_API_KEYS: /);
    expect(read).not.toThrow(/hunter2/);
  });

  it('will not send webhooks unsigned', () => {
    expect(() => readSettings({ BYWAY_WEBHOOK_URL: 'http://127.0.0.1/hook' })).toThrow(
      'BYWAY_WEBHOOK_SECRET: Required',
    );
  });
});
