import { Agent, request } from 'node:http';

export interface Reply {
  status: number;
  retryAfterSeconds: number;
  text: string;
}

const LIMIT_MS = 70_000;

/** Plain node:http over kept connections. It shares the cores with what it measures, and fetch would cost more of them. */
export class Client {
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    private readonly port: number,
    private readonly apiKey: string,
  ) {}

  send(method: string, path: string, body?: object, waitSeconds?: number): Promise<Reply> {
    const headers = {
      authorization: `Bearer ${this.apiKey}`,
      ...(body && { 'content-type': 'application/json' }),
      ...(waitSeconds && { prefer: `wait=${waitSeconds}` }),
    };
    const { port, agent } = this;
    return new Promise((resolve, reject) => {
      const call = request(
        { host: '127.0.0.1', port, agent, method, path, headers, timeout: LIMIT_MS },
        (response) => {
          const {
            statusCode: status = 0,
            headers: { 'retry-after': retryAfter },
          } = response;
          let text = '';
          response.setEncoding('utf8').on('error', reject);
          response.on('data', (chunk: string) => (text += chunk));
          response.on('end', () => resolve({ status, retryAfterSeconds: Number(retryAfter ?? 0), text }));
        },
      );
      call.on('timeout', () => call.destroy(new Error('No answer'))).on('error', reject);
      call.end(body && JSON.stringify(body));
    });
  }

  close(): void {
    this.agent.destroy();
  }
}
