import type { Message } from '@byway/contracts';
import { log, OutageError, readSettings, RuntimeModule } from '@byway/runtime';
import { type Database, openDatabase, StoreModule } from '@byway/store';
import { Controller, type INestApplication, Logger, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { randomUUID } from 'node:crypto';
import { LocalPostgres } from '../../../test/support/local-postgres';
import { until } from '../../../test/support/until';
import { Bus, MessagingModule, OnEvent, OnQuestion, QueueServer } from '.';

const handle = jest.fn<Promise<unknown>, [Message]>();

@Controller()
class Handlers {
  @OnEvent('region.switched')
  event(message: Message) {
    return handle(message);
  }

  @OnQuestion('scores.requested')
  question(message: Message) {
    return handle(message);
  }
}

@Module({ controllers: [Handlers] })
class TestModule {}

const postgres = new LocalPostgres();
let database: Database;
let app: INestApplication;

const event = { pattern: 'region.switched', payload: { region: 'town' }, requestId: 'test' } as const;
const question: Message<'scores.requested'> = {
  pattern: 'scores.requested',
  payload: { region: 'town', version: randomUUID(), revision: 0, profile: 'car', interests: [] },
  requestId: 'test',
};

const store = (payload: object = event.payload) =>
  postgres.query(
    `INSERT INTO outbox (id, pattern, payload, request_id) VALUES ($1, $2, $3, 'test')`,
    randomUUID(),
    event.pattern,
    payload,
  );
const untilSettled = () => until('an empty outbox', async () => (await postgres.count('outbox')) === 0);

beforeAll(async () => {
  log.level = 'silent';
  Logger.overrideLogger(false);
  await postgres.start();
  database = await openDatabase(postgres.url);
  const settings = readSettings({ BYWAY_LEASE_SECONDS: '2' });
  const imports = [RuntimeModule.with(settings), StoreModule.on(database), MessagingModule.on(postgres.url)];
  app = await NestFactory.create({ module: TestModule, imports }, new FastifyAdapter());

  app.connectMicroservice({ strategy: app.get(QueueServer) });
  await app.init();
});
afterEach(() => handle.mockReset());
afterAll(async () => {
  await app.close();
  await database.destroy();
  await postgres.remove();
});

describe('the transport, on Postgres', () => {
  it('works although the database was down when its queues were first opened', async () => {
    await postgres.crash();
    await app.startAllMicroservices();
    await expect(app.get(Bus).ask(question, 30_000)).rejects.toThrow();
    await postgres.start();

    handle.mockResolvedValue('an answer');
    expect(await app.get(Bus).ask(question, 30_000)).toBe('an answer');
  });

  it("gives the asker a handler's error, and says whether it was an outage", async () => {
    handle.mockRejectedValueOnce(new Error('A fault')).mockRejectedValueOnce(new OutageError('Down'));
    await expect(app.get(Bus).ask(question, 30_000)).rejects.toThrow('A fault');
    await expect(app.get(Bus).ask(question, 30_000)).rejects.toThrow(OutageError);
  });

  it('delivers a message that was stored but never sent, and counts faults against it but not outages', async () => {
    const attemptsSeen: unknown[] = [];
    const errors = [new OutageError('Down'), new Error('A fault')];
    handle.mockImplementation(async () => {
      attemptsSeen.push((await postgres.query('SELECT attempts FROM outbox'))[0].attempts);
      const error = errors.shift();
      if (error) throw error;
    });
    await store();
    await untilSettled();
    expect(attemptsSeen.slice(0, 3)).toEqual([0, 0, 1]);
    expect(handle).toHaveBeenLastCalledWith(expect.objectContaining(event));
  });

  it('shows no handler a payload that breaks its contract', async () => {
    await store({ region: 7 });
    await until('a failure', () => postgres.count('outbox WHERE attempts > 0'));
    expect(handle).not.toHaveBeenCalled();
  });
});
