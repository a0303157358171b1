import { BywayClient } from '@byway/client';
import type { RegionInfo } from '@byway/contracts';
import { Random } from '@byway/planner';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Api } from '../../test/support/api';
import { BywayServer, type Environment, runByway } from '../../test/support/byway-process';
import { LocalPostgres } from '../../test/support/local-postgres';
import { GeneratedCity } from '../roads/generated-city';

export const REGION = 'bench';

const KINDS = [
  'Museum',
  'Park',
  'Church',
  'Gallery',
  'Tower',
  'Fountain',
  'Théâtre',
  'Garden',
  'Palace',
  'Market',
];
const SYLLABLES =
  'ba be ca co da del é fa go han i ka lo lu ma mon na o pe ri san ser ta to u va ville zo'.split(' ');
const IDEOGRAPHS = Array.from(
  '东西南北中大小山水河湖园寺塔楼门桥宫博物馆文化历史古城天安长永福和平春秋花林石龙凤金玉',
);

export interface SiteOptions {
  /** An OpenStreetMap file. Without one, a city is generated. */
  roads?: string;
  junctions: number;
  sights: number;
  profiles?: string;
}

/** One region, served by one process with one planning thread, on a Postgres of its own. */
export class Site {
  readonly postgres = new LocalPostgres();
  api!: Api;
  client!: BywayClient;
  region!: RegionInfo;
  private server?: BywayServer;
  private readonly folder = mkdtempSync(join(tmpdir(), 'byway-bench-'));

  async open(options: SiteOptions, settings: Environment = {}): Promise<void> {
    const env = { DATABASE_URL: (await this.postgres.start()).url, BYWAY_THREADS: '1', ...settings };
    const data = options.roads ? ['--roads', options.roads] : await this.generate(options);
    const profiles = options.profiles ? ['--profiles', options.profiles] : [];
    const { code, stderr } = await runByway(['import', REGION, ...data, ...profiles], { env });
    if (code !== 0) throw new Error(`The import failed: ${stderr}`);
    this.server = await BywayServer.launch([], { env });
    this.api = (await this.server.ready()).api;
    this.client = new BywayClient({ baseUrl: this.api.url });
    [this.region] = await this.client.listRegions();
  }

  async close(): Promise<void> {
    await this.server?.stop('SIGKILL');
    await this.postgres.remove();
    rmSync(this.folder, { recursive: true });
  }

  /** Sights with made-up names, a fifth of them in Chinese, and half of them with hours. */
  private async generate({ junctions, sights }: SiteOptions): Promise<string[]> {
    const city = new GeneratedCity(junctions);
    const random = new Random(1);
    const some = (parts: string[], count: number): string =>
      Array.from({ length: count }, () => random.pick(parts)).join('');
    const rows = Array.from({ length: sights }, (_, i) => {
      const { lat, lon } = city.pointAt(random.next() * (city.side - 1), random.next() * (city.side - 1));
      const kind = random.pick(KINDS);
      const name = i % 5 === 0 ? some(IDEOGRAPHS, 5) : `${some(SYLLABLES, 3)} ${some(SYLLABLES, 2)} ${kind}`;
      const hours = i % 2 === 0 ? `Tu-Su 09:${10 + (i % 50)}-17:00` : '';
      return [`s${i}`, name, lat, lon, kind.toLowerCase(), i % 6, hours].join();
    });
    const [roads, pois] = ['city.osm.pbf', 'sights.csv'].map((name) => join(this.folder, name));
    await writeFile(roads, city.pbfBlocks());
    writeFileSync(pois, ['id,name,lat,lon,types,level,opening_hours', ...rows].join('\n'));
    return ['--roads', roads, '--pois', pois];
  }
}

export const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

export function printHeader(...columns: string[]): void {
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const startedMs = performance.now();
  await work();
  return performance.now() - startedMs;
}
