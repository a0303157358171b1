import { SERVICE_NAMES, type ServiceName } from '../../apps/cli/src/serve/service-names';
import { BywayServer, type Environment, runByway } from './byway-process';
import { LocalPostgres } from './local-postgres';
import { LocalRedis } from './local-redis';

/** Byway as in production: Postgres, Redis, and a process for each service. */
export class Cluster {
  readonly postgres = new LocalPostgres();
  readonly redis = new LocalRedis();
  private readonly launched: BywayServer[] = [];

  constructor(readonly settings: Environment = {}) {}

  get env(): Environment {
    return { DATABASE_URL: this.postgres.url, REDIS_URL: this.redis.url, ...this.settings };
  }

  async open(): Promise<void> {
    await Promise.all([this.postgres.start(), this.redis.start()]);
  }

  async import(region: string, dataFlags: string[]): Promise<string> {
    const { code, stdout, stderr } = await runByway(['import', region, ...dataFlags], { env: this.env });
    if (code !== 0) throw new Error(`The import failed: ${stderr}`);
    return stdout;
  }

  /** Does not wait for it to be ready. */
  async launch(
    service: ServiceName,
    settings: Environment = {},
    port?: number,
    program?: string,
  ): Promise<BywayServer> {
    const server = await BywayServer.launch([service], { env: { ...this.env, ...settings }, program }, port);
    this.launched.push(server);
    return server;
  }

  async start(service: ServiceName, settings?: Environment, port?: number): Promise<BywayServer> {
    return (await this.launch(service, settings, port)).ready();
  }

  async startAll(): Promise<Record<ServiceName, BywayServer>> {
    const started = await Promise.all(
      SERVICE_NAMES.map(async (name) => [name, await this.start(name)] as const),
    );
    return Object.fromEntries(started) as Record<ServiceName, BywayServer>;
  }

  async killServices(): Promise<void> {
    await Promise.all(this.launched.splice(0).map((server) => server.stop('SIGKILL')));
  }

  async close(): Promise<void> {
    await this.killServices();
    await Promise.all([this.postgres.remove(), this.redis.kill()]);
  }
}
