import { isFinished, type RouteProgress, type RouteStatus } from '@byway/contracts';
import type { StoredRoute } from '@byway/store';
import { PassThrough } from 'node:stream';
import { jobJson } from './job-json';

/** Keeps proxies from closing a quiet stream. */
const HEARTBEAT_MS = 15_000;

/** A route's life as server-sent events: `status` and `progress`, then `outcome`. */
export class RouteStream extends PassThrough {
  private readonly heartbeat = setInterval(() => this.send(':\n\n'), HEARTBEAT_MS);
  private status?: RouteStatus;

  /** Changes come by two ways and so out of order, but the stream only moves forward. */
  report({ id, status, progress }: RouteProgress): void {
    if (isFinished(status)) return;
    if (status !== this.status && this.status !== 'running') {
      this.status = status;
      this.event('status', JSON.stringify({ id, status }));
    }
    if (progress !== undefined) this.event('progress', JSON.stringify({ id, status, progress }));
  }

  /** Without an outcome it just ends, and an EventSource connects again. */
  close(route?: StoredRoute): void {
    if (route && isFinished(route.status)) this.event('outcome', jobJson(route));
    clearInterval(this.heartbeat);
    this.end();
  }

  private event(name: string, json: string): void {
    this.send(`event: ${name}\ndata: ${json}\n\n`);
  }

  private send(text: string): void {
    if (this.writable) this.write(text);
  }
}
