import { Injectable } from '@nestjs/common';
import { within } from './outage';

const CHECK_LIMIT_MS = 1500;

export interface Health {
  status: 'up' | 'down';
  checks: Record<string, 'up' | 'down'>;
}

/** What must work for this process to serve a request sent now. */
@Injectable()
export class Readiness {
  private readonly checks = new Map<string, () => Promise<unknown>>();

  /** The check fails by rejecting, or by taking too long. */
  require(name: string, check: () => Promise<unknown>): void {
    this.checks.set(name, check);
  }

  async report(): Promise<Health> {
    const states = await Promise.all(
      [...this.checks].map(([name, check]) =>
        within(CHECK_LIMIT_MS, name, check()).then(
          () => [name, 'up'] as const,
          () => [name, 'down'] as const,
        ),
      ),
    );
    const status = states.every(([, state]) => state === 'up') ? 'up' : 'down';
    return { status, checks: Object.fromEntries(states) };
  }
}
