import { setTimeout as sleep } from 'node:timers/promises';
import type { RouteJob, RouteResult } from '@byway/contracts';
import type { Point } from '@byway/network';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { BywayServer, type Environment, runByway } from '../support/byway-process';
import { found } from '../support/needs';
import { until } from '../support/until';

const SOFTWARE_WEBGL = ['--disable-gpu', '--enable-unsafe-swiftshader'];
/** With no graphics card, every pixel costs. */
export const DESKTOP = { viewport: { width: 1400, height: 860 }, deviceScaleFactor: 0.5 };
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** A server and a browser for the length of a suite. A fault that a page throws fails the test that opened it. */
export function useSite(setUp: () => { flags?: string[]; env?: Environment } = () => ({})) {
  let dataDir: string;
  let browser: Browser;
  const opened: MapPage[] = [];
  const site = {
    server: undefined as unknown as BywayServer,
    importRegion: (name: string, flags: string[]) =>
      runByway(['import', name, ...flags, '--data-dir', dataDir]),
    async open(hash = '', device: BrowserContextOptions = DESKTOP): Promise<MapPage> {
      const tab = new MapPage(await browser.newPage({ reducedMotion: 'reduce', ...device }), site.server);
      opened.push(tab);
      await tab.page.goto(`${site.server.api.url}/${hash}`);
      return tab;
    },
  };

  beforeAll(async () => {
    const { flags = [], env } = setUp();
    dataDir = mkdtempSync(join(tmpdir(), 'byway-page-'));
    site.server = await BywayServer.launch([...flags, '--data-dir', dataDir], { env });
    browser = await chromium.launch({ executablePath: found.chromium, args: SOFTWARE_WEBGL });
    await site.server.ready();
  }, 120_000);
  afterEach(async () => {
    const tabs = opened.splice(0);
    await Promise.all(tabs.map(({ page }) => page.close()));
    expect(tabs.flatMap(({ faults }) => faults)).toEqual([]);
  });
  afterAll(async () => {
    await Promise.all([site.server.stop(), browser.close()]);
    rmSync(dataDir, { recursive: true, force: true });
  });
  return site;
}

export class MapPage {
  readonly faults: string[] = [];
  readonly requestedUrls: string[] = [];
  private jobUrl = '';
  private shownJobUrl = '';

  constructor(
    readonly page: Page,
    private readonly server: BywayServer,
  ) {
    page.on('pageerror', (error) => this.faults.push(error.message));
    page.on('console', (message) => {
      if (/Content Security Policy|layers\[/.test(message.text())) this.faults.push(message.text());
    });
    page.on('request', (request) => {
      this.requestedUrls.push(request.url());
      this.jobUrl = /(\/v1\/routes\/.*)\/events$/.exec(request.url())?.[1] ?? this.jobUrl;
    });
  }

  /** Waits for the page to show a new route, and fetches that job for comparison. */
  async planned(api = this.server.api): Promise<RouteJob & { result: RouteResult }> {
    await until(
      'a new route',
      async () =>
        this.jobUrl !== this.shownJobUrl && (await this.page.getAttribute('main', 'aria-busy')) === 'false',
    );
    this.shownJobUrl = this.jobUrl;
    const { body } = await api.get<RouteJob>(this.jobUrl);
    if (!body.result) throw new Error(`No route: ${JSON.stringify(body)}`);
    return { ...body, result: body.result };
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async enter(label: string, text: string): Promise<void> {
    const field = this.page.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.press('Enter');
  }

  async shows(text: string | RegExp): Promise<void> {
    await this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Presses Tab, or Shift and Tab, until what matches has the focus. */
  async tabTo(selector: string, key = 'Tab'): Promise<void> {
    for (let presses = 0; presses < 60; presses++) {
      await this.page.keyboard.press(key);
      if ((await this.page.locator(`${selector}:focus`).count()) > 0) return;
    }
    throw new Error(`${key} never reaches ${selector}`);
  }

  get hash(): Promise<string> {
    return this.page.evaluate('location.hash');
  }

  itinerary(): Promise<string[]> {
    return this.page.locator('.itinerary .sight b').allTextContents();
  }

  async downloadGpx(): Promise<string> {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button('Download GPX').click(),
    ]);
    return Buffer.concat((await (await download.createReadStream()).toArray()) as Buffer[]).toString();
  }

  /** The properties of what a layer of the map's style now shows. */
  drawn(layer: string): Promise<Record<string, unknown>[]> {
    return this.onMap(
      `map.queryRenderedFeatures({ layers: ['${layer}'] }).map((it) => ({ ...it.properties }))`,
    );
  }

  async draws(layer: string, properties: Record<string, unknown> = {}): Promise<void> {
    const matches = (feature: Record<string, unknown>) =>
      Object.entries(properties).every(([name, value]) => feature[name] === value);
    await until(`${layer} to show ${JSON.stringify(properties)}`, async () =>
      (await this.drawn(layer)).some(matches),
    );
  }

  async rests(): Promise<void> {
    await until('the map to rest', () => this.onMap<boolean>('map.loaded() && !map.isMoving()'));
  }

  /** Until the camera has reached the route, and has asked for the tiles there. */
  async lands(): Promise<void> {
    let [requests, stillPolls] = [0, 0];
    await until('the camera to land', async () => {
      const isStill =
        requests === this.requestedUrls.length && !(await this.onMap<boolean>('map.isMoving()'));
      [requests, stillPolls] = [this.requestedUrls.length, isStill ? stillPolls + 1 : 0];
      await sleep(200);
      return stillPolls > 5;
    });
  }

  async clickAt({ lat, lon }: Point): Promise<void> {
    await this.rests();
    const position = await this.onMap<{ x: number; y: number }>(`({ ...map.project([${lon}, ${lat}]) })`);
    await this.page.locator('#map').click({ position });
  }

  private onMap<Value>(expression: string): Promise<Value> {
    return this.page.evaluate(`(({ map }) => ${expression})(document.querySelector('#map'))`);
  }
}
