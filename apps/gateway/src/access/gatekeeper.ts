import { ProblemError } from '@byway/contracts';
import { SETTINGS, type Settings, SetupError } from '@byway/runtime';
import { Inject, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { createHash, timingSafeEqual } from 'node:crypto';
import { isLoopback, namesLoopback } from './loopback';
import { RateLimiter } from './rate-limiter';

/** What a key may do: everything; plan for any user; or plan, and learn nothing of any user or other key. */
export type Rights = 'full' | 'planning' | 'public';

declare module 'fastify' {
  interface FastifyRequest {
    /** Tells API keys apart without giving them away. Empty where there are none. */
    clientId: string;
    rights: Rights;
  }

  interface FastifyContextConfig {
    /** A call that does not say so is closed to planning keys and public ones. */
    forPlanningKeys?: boolean;
  }
}

const digestOf = (key: string): Buffer => createHash('sha256').update(key).digest();

/** Call it before anything slow is started. */
export function checkExposure({ host, needsKey }: Settings): void {
  if (needsKey || isLoopback(host)) return;
  throw new SetupError(
    `The gateway would be open to anyone on ${host}. Set BYWAY_API_KEYS, or leave HOST unset.`,
  );
}

/** Decides who gets in, before a body is read. */
@Injectable()
export class Gatekeeper {
  private readonly keys: { digest: Buffer; rights: Rights }[];

  constructor(
    @Inject(SETTINGS) settings: Settings,
    private readonly rateLimiter: RateLimiter,
  ) {
    const granting = (rights: Rights, keys: string[]): Gatekeeper['keys'] =>
      keys.map((key) => ({ digest: digestOf(key), rights }));
    this.keys = [
      ...granting('full', settings.apiKeys),
      ...granting('planning', settings.planningKeys),
      ...granting('public', settings.publicKeys),
    ];
  }

  async admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const isOpen = this.keys.length === 0;
    if (isOpen) refuseForeigners(request);
    // By the route that matched, and not by the raw path, which has many spellings.
    if (isOpen || !request.routeOptions.url?.startsWith('/v1/')) return;

    this.identify(request);
    if (request.rights !== 'full' && !request.routeOptions.config.forPlanningKeys)
      throw new ProblemError('forbidden', 'This key may only plan, follow routes and read regions');
    const waitSeconds = await this.rateLimiter.count(request.clientId);
    if (waitSeconds === 0) return;
    reply.header('retry-after', waitSeconds);
    const detail = `This key has used its ${this.rateLimiter.perMinute} requests a minute. Wait ${waitSeconds} s`;
    throw new ProblemError('overloaded', detail, { status: 429 });
  }

  /** Undefined for a key that is not valid. */
  rightsOf(request: FastifyRequest): Rights | undefined {
    return this.keys.length === 0 ? 'full' : this.keyOf(request)?.rights;
  }

  private identify(request: FastifyRequest): void {
    const key = this.keyOf(request);
    if (!key) throw new ProblemError('unauthorized', 'Send a valid API key as "Authorization: Bearer KEY"');
    request.clientId = key.digest.toString('hex', 0, 8);
    request.rights = key.rights;
  }

  /** Digests have one length, and every one is compared, so the time taken says nothing about the keys. */
  private keyOf({ headers }: FastifyRequest): Gatekeeper['keys'][number] | undefined {
    const offered = digestOf(/^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '');
    return this.keys.filter(({ digest }) => timingSafeEqual(digest, offered)).at(0);
  }
}

function refuseForeigners({ headers: { host = '', origin } }: FastifyRequest): void {
  if (namesLoopback(`http://${host}`) && (origin === undefined || namesLoopback(origin))) return;
  const detail =
    'With no API keys, the Host and Origin must be localhost. Set BYWAY_API_KEYS to serve others';
  throw new ProblemError('forbidden', detail);
}
