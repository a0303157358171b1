import { Redis } from 'ioredis';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../../apps/cli/src/ports';
import { until } from './until';

/** A real Redis, set up as in production. It keeps its port across restarts, and nothing else. */
export class LocalRedis {
  private running?: { server: ChildProcess; folder: string };
  private port = 0;

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  async start(...moreFlags: string[]): Promise<this> {
    this.port ||= await freePort();
    const folder = mkdtempSync(join(tmpdir(), 'byway-redis-'));
    const flags = `--bind 127.0.0.1 --port ${this.port} --appendonly yes --maxmemory-policy noeviction`;
    const server = spawn('redis-server', [...flags.split(' '), '--save', '', ...moreFlags], {
      cwd: folder,
      stdio: 'ignore',
    });
    await once(server, 'spawn');
    this.running = { server, folder };
    await until('Redis to start', () => this.use((redis) => redis.ping()));
    return this;
  }

  async kill(): Promise<void> {
    if (!this.running) return;
    const { server, folder } = this.running;
    this.running = undefined;
    if (server.kill('SIGKILL')) await once(server, 'exit');
    rmSync(folder, { recursive: true, force: true });
  }

  /** A frozen server keeps its connections and answers none of them. */
  freeze(): () => void {
    this.running?.server.kill('SIGSTOP');
    return () => this.running?.server.kill('SIGCONT');
  }

  /** Every write since it started. */
  history(): string {
    const folder = this.running?.folder ?? '';
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.aof'),
    );
    return files.map((name) => readFileSync(join(folder, name), 'latin1')).join('');
  }

  async use<T>(work: (redis: Redis) => Promise<T>): Promise<T> {
    const redis = new Redis(this.url, { retryStrategy: () => null, disconnectTimeout: 0 }).on(
      'error',
      () => undefined,
    );
    return work(redis).finally(() => redis.disconnect());
  }
}
