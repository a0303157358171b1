import type {
  CheckInBatch,
  CheckInPage,
  CheckInQuery,
  CheckInReceipt,
  EditPage,
  EditQuery,
  ExportQuery,
  Preferences,
  RegionInfo,
  RegionList,
  RegionMap,
  ReplanRequest,
  RouteJob,
  RouteProgress,
  RouteReceipt,
  RouteRequestInput,
  RouteResult,
  SightBatchInput,
  SightInfo,
  SightPage,
  SightPatch,
  SightQuery,
  SightReceipt,
} from '@byway/contracts';
import { ApiError, errorOf } from './api-error';
import { awaitOutcome } from './route-events';

export interface ClientOptions {
  /** Where the gateway is, such as `http://localhost:3000`. It may end in a path. */
  baseUrl: string;
  apiKey?: string;
  /** For time limits, retries or tracing of your own. */
  fetch?: typeof fetch;
}

export interface SubmitOptions {
  /** A repeat with the same key gets the first route back. */
  idempotencyKey?: string;
}

export interface FollowOptions {
  onProgress?: (progress: RouteProgress) => void;
  signal?: AbortSignal;
}

export type PlannedRoute = RouteJob & { status: 'succeeded'; result: RouteResult };

type DatumQuery = Partial<Pick<SightQuery, 'datum'>>;

interface Call {
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** The HTTP API, for Node and browsers. A refused call throws an {@link ApiError}. */
export class BywayClient {
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.#options = options;
  }

  /** Submits a request and waits for its route. Throws if it fails. Aborting cancels the job. */
  planRoute(request: RouteRequestInput, options: SubmitOptions & FollowOptions = {}): Promise<PlannedRoute> {
    return this.#plan('/routes', request, options);
  }

  /** Like {@link planRoute}, for the rest of a trip that is under way. */
  async replanRoute(
    id: string,
    request: ReplanRequest,
    options: SubmitOptions & FollowOptions = {},
  ): Promise<PlannedRoute> {
    return this.#plan(path`/routes/${id}/replan`, request, options);
  }

  submitRoute(request: RouteRequestInput, options: SubmitOptions = {}): Promise<RouteReceipt> {
    return this.#submit('/routes', request, options);
  }

  getRoute(id: string): Promise<RouteJob> {
    return this.#json('GET', path`/routes/${id}`);
  }

  /** Waits for a job to end in any way. Aborting leaves it running. */
  followRoute(id: string, { onProgress, signal }: FollowOptions = {}): Promise<RouteJob> {
    return awaitOutcome(() => this.#send('GET', path`/routes/${id}/events`, { signal }), onProgress);
  }

  cancelRoute(id: string): Promise<RouteJob> {
    return this.#json('DELETE', path`/routes/${id}`);
  }

  /** The text of a file, with every day and alternative unless one is named. */
  async exportRoute(id: string, format: 'gpx' | 'geojson', query: ExportQuery = {}): Promise<string> {
    return (await this.#send('GET', path`/routes/${id}/${format}` + search(query))).text();
  }

  recordCheckIns(region: string, checkIns: CheckInBatch['checkIns']): Promise<CheckInReceipt> {
    return this.#json('POST', path`/regions/${region}/check-ins`, { body: { checkIns } });
  }

  listCheckIns(userId: string, query: Partial<CheckInQuery> = {}): Promise<CheckInPage> {
    return this.#json('GET', path`/users/${userId}/check-ins` + search(query));
  }

  async deleteCheckIn(region: string, id: string): Promise<void> {
    await this.#send('DELETE', path`/regions/${region}/check-ins/${id}`);
  }

  getOverallPreferences(userId: string): Promise<Preferences> {
    return this.#json('GET', path`/users/${userId}/preferences`);
  }

  getPreferences(region: string, userId: string): Promise<Preferences> {
    return this.#json('GET', path`/regions/${region}/users/${userId}/preferences`);
  }

  async eraseUser(userId: string): Promise<void> {
    await this.#send('DELETE', path`/users/${userId}`);
  }

  async listRegions(): Promise<RegionInfo[]> {
    return (await this.#json<RegionList>('GET', '/regions')).regions;
  }

  /** With `roads: false` the answer has none, and is far smaller. */
  getRegionMap(region: string, { roads = true } = {}): Promise<RegionMap> {
    return this.#json('GET', path`/regions/${region}/map` + (roads ? '' : '?roads=false'));
  }

  /** With `q` or `near` it is a search, whose best match comes first. */
  listSights(region: string, { near, ...query }: Partial<SightQuery> = {}): Promise<SightPage> {
    return this.#json(
      'GET',
      path`/regions/${region}/pois` + search({ ...query, near: near && `${near.lat},${near.lon}` }),
    );
  }

  getSight(region: string, id: string, query: DatumQuery = {}): Promise<SightInfo> {
    return this.#json('GET', path`/regions/${region}/pois/${id}` + search(query));
  }

  /** Lays fields over a sight, through every later import. Null takes a field's edit back. */
  editSight(region: string, id: string, patch: SightPatch, query: DatumQuery = {}): Promise<SightInfo> {
    return this.#json('PATCH', path`/regions/${region}/pois/${id}` + search(query), { body: patch });
  }

  listEdits(region: string, query: Partial<EditQuery> = {}): Promise<EditPage> {
    return this.#json('GET', path`/regions/${region}/edits` + search(query));
  }

  /** Takes back all of a sight's edit. */
  async deleteEdit(region: string, id: string): Promise<void> {
    await this.#send('DELETE', path`/regions/${region}/edits/${id}`);
  }

  putSights(region: string, batch: SightBatchInput): Promise<SightReceipt> {
    return this.#json('PUT', path`/regions/${region}/pois`, { body: batch });
  }

  async deleteSight(region: string, id: string): Promise<void> {
    await this.#send('DELETE', path`/regions/${region}/pois/${id}`);
  }

  async deleteRegion(region: string): Promise<void> {
    await this.#send('DELETE', path`/regions/${region}`);
  }

  async #plan(target: string, body: unknown, options: SubmitOptions & FollowOptions): Promise<PlannedRoute> {
    options.signal?.throwIfAborted();
    // The submission is never aborted, since only its answer says what there is to cancel.
    const { id } = await this.#submit(target, body, options);
    try {
      const { result, error, ...job } = await this.followRoute(id, options);
      if (result) return { ...job, status: 'succeeded', result };
      throw error ? new ApiError(error) : new Error(`The route ${id} was cancelled`);
    } finally {
      // A job that cannot be cancelled just runs to its end.
      if (options.signal?.aborted) await this.cancelRoute(id).catch(() => undefined);
    }
  }

  #submit(target: string, body: unknown, { idempotencyKey }: SubmitOptions): Promise<RouteReceipt> {
    const headers = idempotencyKey === undefined ? undefined : { 'idempotency-key': idempotencyKey };
    return this.#json('POST', target, { body, headers });
  }

  async #json<Answer>(method: string, target: string, call?: Call): Promise<Answer> {
    return (await (await this.#send(method, target, call)).json()) as Answer;
  }

  async #send(method: string, target: string, { body, headers, signal }: Call = {}): Promise<Response> {
    const { baseUrl, apiKey, fetch = globalThis.fetch } = this.#options;
    const response = await fetch(`${baseUrl.replace(/\/$/, '')}/v1${target}`, {
      method,
      signal,
      body: body === undefined ? undefined : JSON.stringify(body),
      headers: {
        ...(apiKey && { authorization: `Bearer ${apiKey}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    if (!response.ok) throw await errorOf(response);
    return response;
  }
}

/** Keeps each id within its own segment of a path. */
function path(parts: TemplateStringsArray, ...ids: string[]): string {
  const unusable = ids.find((id) => /^\.{0,2}$/.test(id));
  if (unusable !== undefined) throw new RangeError(`The id "${unusable}" cannot stand in a URL`);
  return String.raw(parts, ...ids.map(encodeURIComponent));
}

function search(query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  return `?${new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)])).toString()}`;
}
