// The entry point of a solver in a utility process.
import type { MessagePortMain } from 'electron';
import { serveSolver } from '../services/runs/serve-solver.ts';
import { simulateThroughPage } from './gpu/simulate-through-page.ts';

const { parentPort } = process;
/** It comes with the order to start. */
let gpuPort: MessagePortMain;

serveSolver(
  {
    send: (news) => parentPort.postMessage(news),
    onOrder: (listener) =>
      parentPort.on('message', ({ data, ports }) => {
        gpuPort ??= ports[0];
        listener(data);
      }),
  },
  { simulate: simulateThroughPage(() => gpuPort) },
);
