import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../src-common/input-error.ts';
import { packagePath } from '../files/package-path.ts';
import type { Services } from '../services/services.ts';
import { EventStream } from './event-stream.ts';
import { answer, type Site } from './routes.ts';

const HOST = '127.0.0.1';
const PORT_PROBLEMS: Record<string, string> = { EADDRINUSE: 'is in use', EACCES: 'is not open to you' };

export interface Server {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

/** Gives the window and its services to a browser on this machine. */
export async function startServer(
  services: Services,
  port = 0,
  pages = packagePath('dist', 'renderer'),
): Promise<Server> {
  const site: Site = { services, events: new EventStream(), token: randomBytes(24).toString('hex'), pages };
  // A large upload through a tunnel can take longer than any fixed time.
  const server = createServer({ requestTimeout: 0 }, (request, response) => void answer(site, request, response));
  await once(server.listen(port, HOST), 'listening').catch((error: NodeJS.ErrnoException) => {
    const problem = PORT_PROBLEMS[error.code ?? ''];
    throw problem
      ? new InputError(`Port ${port} ${problem}. Choose another, or give --port 0 for any free one.`)
      : error;
  });
  const stopListening = services.listen((event) => site.events.send(event));
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/?token=${site.token}`,
    async close() {
      stopListening();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
