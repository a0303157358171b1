import { ProblemError, type RouteReceipt, type RouteRequest, type Trace } from '@byway/contracts';
import { Bus } from '@byway/messaging';
import { BacklogRepository, type NewRoute, RouteRepository } from '@byway/store';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { Rights } from '../access/gatekeeper';
import { batched } from '../http/batched';
import { RegionCatalog } from '../regions/region-catalog';
import { inEarlierWords } from './earlier-release';
import { workloadOf } from './workload';

interface Sender {
  clientId: string;
  rights: Rights;
  trace: Trace;
  idempotencyKey?: string;
}

/** The rest of a trip depends on the time and on check-ins, so a repeat is known by what was asked. */
const asAsked = (request: RouteRequest): string => JSON.stringify(request.keepTo?.source ?? request);

/** Takes route requests in: first the row, then the job. */
@Injectable()
export class RouteIntake {
  private readonly inserts = batched((routes: NewRoute[]) => this.store(routes));
  private readonly firstUses = batched((keys: string[]) => this.routes.findByKeys(keys));

  constructor(
    private readonly catalog: RegionCatalog,
    private readonly backlog: BacklogRepository,
    private readonly routes: RouteRepository,
    private readonly bus: Bus,
  ) {}

  async submit(request: RouteRequest, sender: Sender): Promise<RouteReceipt> {
    const { clientId, rights, trace } = sender;
    if (rights === 'public' && request.userId !== undefined)
      throw new ProblemError('forbidden', 'A public key may not plan for a user. Give interests instead', {
        field: 'userId',
      });
    const idempotencyKey = storedKeyOf(sender);
    const { name: region, servesEarlierRelease } = await this.catalog.serving(request);
    const id = randomUUID();
    const workload = workloadOf(request);
    const earlier = servesEarlierRelease ? inEarlierWords(request) : undefined;
    const pattern = `${workload.isUrgent ? 'urgent-' : ''}route.requested${earlier ? '' : '.v3'}` as const;
    const message = { id: randomUUID(), pattern, payload: { routeId: id }, ...trace } as const;
    const isStored = await this.inserts.add({
      id,
      region,
      request: earlier ?? request,
      clientId,
      ...workload,
      idempotencyKey,
      message,
    });
    if (isStored) return { id, status: 'queued' };

    const first = idempotencyKey === undefined ? undefined : await this.firstUses.add(idempotencyKey);
    if (!first)
      throw new ProblemError('overloaded', 'Too many routes are waiting. Try again after Retry-After');
    if (asAsked(first.request) === asAsked(request)) return { id: first.id, status: first.status };
    throw new ProblemError(
      'idempotency_key_reused',
      'This Idempotency-Key came with another request. Use a new one',
    );
  }

  private async store(routes: NewRoute[]): Promise<boolean[]> {
    const turns = await this.backlog.admit(routes);
    this.bus.emit(
      routes
        .filter(({ id }) => turns.has(id))
        .map(({ id, message }) => ({ ...message, turn: turns.get(id) })),
    );
    return routes.map(({ id }) => turns.has(id));
  }
}

/** A public key's are its own, or it could probe for the requests of others. No header holds a line break. */
function storedKeyOf({ rights, clientId, idempotencyKey }: Sender): string | undefined {
  return rights === 'public' && idempotencyKey !== undefined
    ? `${clientId}\n${idempotencyKey}`
    : idempotencyKey;
}
