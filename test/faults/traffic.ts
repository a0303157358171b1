import type { RouteJob } from '@byway/contracts';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Answer, Api } from '../support/api';
import { TRIP } from '../support/twin-town';

const PAUSE_MS = 40;
const MAX_ROUNDS = 2000;
const USERS = 7;
const CHECK_INS_A_BATCH = 5;

/**
 * A well-behaved backend: it sends routes and check-ins without pause, and repeats a request until it gets its 202.
 * Whatever happens to the system, each should then have had its effect exactly once.
 */
export class Traffic {
  readonly routeIds: string[] = [];
  readonly checkInsByUser = new Map<string, number>();
  /** Every status that came back, and the longest that any took. */
  readonly statuses = new Set<number>();
  slowestMs = 0;
  private isWanted = true;
  private isAbandoned = false;
  private readonly loops: Promise<void>[];

  constructor(
    private readonly api: Api,
    readonly name: string,
  ) {
    this.loops = [
      this.repeat((round) => this.askForRoute(round)),
      this.repeat((round) => this.checkIn(round)),
    ];
  }

  /** Sends nothing new, and waits until what was begun has been accepted. */
  async finish(): Promise<void> {
    this.isWanted = false;
    await Promise.all(this.loops);
  }

  abandon(): Promise<void> {
    this.isAbandoned = true;
    return this.finish();
  }

  private async askForRoute(round: number): Promise<void> {
    const request = {
      ...TRIP,
      seed: round,
      userId: this.userOf(round),
      objective: round % 3 ? 'scenic' : 'fastest',
    };
    const job = await this.insist<RouteJob>(() =>
      this.api.submit(request, { 'idempotency-key': `${this.name}-${round}` }),
    );
    if (job) this.routeIds.push(job.id);
  }

  private async checkIn(round: number): Promise<void> {
    const userId = this.userOf(round);
    const poiId = round % 2 ? 'park-1' : 'temple-3';
    const batch = Array.from({ length: CHECK_INS_A_BATCH }, (_, i) => ({
      id: `${this.name}-${round}-${i}`,
      userId,
      poiId,
    }));
    await this.insist(() => this.api.checkIn('town', batch));
    this.checkInsByUser.set(userId, (this.checkInsByUser.get(userId) ?? 0) + batch.length);
  }

  private userOf(round: number): string {
    return `${this.name}-${round % USERS}`;
  }

  private async repeat(send: (round: number) => Promise<void>): Promise<void> {
    for (let round = 0; this.isWanted && round < MAX_ROUNDS; round++)
      await send(round).then(() => sleep(PAUSE_MS));
  }

  private async insist<Body>(send: () => Promise<Answer<Body>>): Promise<Body | undefined> {
    for (let attempt = 0; !this.isAbandoned && attempt < MAX_ROUNDS; attempt++) {
      const sentMs = performance.now();
      // It rejects while the gateway itself is down.
      const answer = await send().catch(() => undefined);
      if (answer) {
        this.statuses.add(answer.status);
        this.slowestMs = Math.max(this.slowestMs, performance.now() - sentMs);
        if (answer.status === 202) return answer.body;
      }
      await sleep(PAUSE_MS);
    }
    return undefined;
  }
}
