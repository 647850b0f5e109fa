import type { Host } from '../../src-common/api/host.ts';
import type { MessageName, Request, Responses } from '../../src-common/api/messages.ts';
import { InputError } from '../../src-common/input-error.ts';
import { browserHost } from './browser-host.ts';

declare global {
  interface Window {
    /** Set by Electron's preload script. */
    freshet?: Host<File>;
  }
}

export const host: Host<File> = window.freshet ?? browserHost();

/** Asks the services. A failure is thrown, with a message in plain words. */
export async function call<Name extends MessageName>(name: Name, request: Request<Name>): Promise<Responses[Name]> {
  const reply = await host.send(name, request);
  if ('value' in reply) return reply.value;
  throw reply.problems ? new InputError(reply.problems) : new Error(reply.error);
}
