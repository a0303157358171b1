import type { Server } from 'node:http';
import type { Socket } from 'node:net';

const MOST_HELD = 64;

/**
 * Node accepts one connection for each turn of the event loop, so under load new clients queue behind the work of
 * old ones. While more keep coming, this puts off reading from them, which keeps those turns short.
 */
export function acceptInBursts(server: Server): void {
  const listeners = server.listeners('connection') as ((socket: Socket) => void)[];
  const held: Socket[] = [];
  const releaseAfter = (count: number): void => {
    if (held.length > count && held.length < MOST_HELD) {
      setImmediate(releaseAfter, held.length);
      return;
    }
    for (const socket of held.splice(0)) {
      for (const listener of listeners) listener.call(server, socket);
      socket.resume();
    }
  };
  Object.assign(server, { pauseOnConnect: true })
    .removeAllListeners('connection')
    .on('connection', (socket: Socket) => {
      if (held.push(socket) === 1) setImmediate(releaseAfter, 0);
    });
}
