import { isFinished, type RouteProgress } from '@byway/contracts';
import { Bus } from '@byway/messaging';
import { Chores } from '@byway/runtime';
import { RouteRepository } from '@byway/store';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';

const RECHECK_PAUSE_MS = 1000;

export interface Watch {
  /** Settles when the route has ended or is gone, when `stop` is called, or when the gateway stops. */
  ended: Promise<void>;
  stop: () => void;
}

interface Watcher {
  onChange?: (change: RouteProgress) => void;
  stop: () => void;
}

/** Follows routes that are planned anywhere, by signals. One query a second, for all watchers, makes up for lost ones. */
@Injectable()
export class RouteWatcher implements OnModuleDestroy {
  private readonly watchers = new Map<string, Set<Watcher>>();
  private isStopping = false;

  constructor(
    private readonly routes: RouteRepository,
    bus: Bus,
    chores: Chores,
  ) {
    bus.onSignal('route.changed', (change) => this.tell(change));
    chores.every(RECHECK_PAUSE_MS, 'Checking on watched routes', () => this.recheck());
  }

  watch(id: string, onChange?: Watcher['onChange']): Watch {
    const watchers = this.watchers.get(id) ?? new Set();
    let end: () => void;
    const ended = new Promise<void>((resolve) => (end = resolve));
    const stop = (): void => {
      if (watchers.delete(watcher) && watchers.size === 0) this.watchers.delete(id);
      end();
    };
    const watcher = { onChange, stop };
    this.watchers.set(id, watchers.add(watcher));
    if (this.isStopping) stop();
    return { ended, stop };
  }

  /** Lets waiting clients go, to ask another replica. */
  onModuleDestroy(): void {
    this.isStopping = true;
    for (const watchers of this.watchers.values()) for (const { stop } of watchers) stop();
  }

  private tell(change: RouteProgress): void {
    for (const { onChange, stop } of this.watchers.get(change.id) ?? []) {
      if (isFinished(change.status)) stop();
      else onChange?.(change);
    }
  }

  private async recheck(): Promise<void> {
    const ids = [...this.watchers.keys()];
    if (ids.length === 0) return;
    const statuses = await this.routes.statuses(ids);
    for (const id of ids) this.tell({ id, status: statuses.get(id) ?? 'cancelled' });
  }
}
