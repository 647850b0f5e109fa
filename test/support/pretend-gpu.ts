import { EventEmitter } from 'node:events';
import { simulate } from '../../src-solver/simulate.ts';

export const CARD = { name: 'acme model-9', driver: '1.0', isSoftware: false };

/** The port of a page that says these things, and then dies or falls silent. */
export function scriptedPort(said, { dies = true } = {}) {
  const port = Object.assign(new EventEmitter(), {
    postMessage() {},
    start() {
      for (const data of said) port.emit('message', { data });
      if (dies) port.emit('close');
    },
  });
  return port;
}

/** A GPU that is really the cpu back end, with what `spoil` does to its model, its outcome or its hooks. */
export function pretendGpu({ model = (given) => given, outcome = (given) => given, options = (given) => given } = {}) {
  return {
    simulate: async (given, hooks) => outcome(await simulate(model(given), { ...options(hooks), backend: 'cpu' })),
  };
}
