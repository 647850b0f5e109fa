// The hidden page that runs the gpu back end on Chromium's own WebGPU. It is handed a port, and does one run.
import { InputError } from '../../../src-common/input-error.ts';
import { isSoftware } from '../../../src-solver/backends/gpu/kernels.ts';
import { findAdapter } from '../../../src-solver/backends/open-backend.ts';
import type { Platform } from '../../../src-solver/platform.ts';
import { simulate } from '../../../src-solver/simulate.ts';
import type { FromPage, Hook, ToPage } from '../gpu/messages.ts';

type Start = Extract<ToPage, { kind: 'start' }>;

function pagePlatform({ wgsl, memoryLimit }: Start): Platform {
  const gpuOnly = (): never => {
    throw new Error('This page runs only the gpu back end.');
  };
  return {
    loadWasm: gpuOnly,
    startThread: gpuOnly,
    loadWgsl: async () => wgsl,
    findGpu: async () => navigator.gpu,
    // Waiting for the answer to `onProgress` has already let the event loop turn.
    breathe: async () => {},
    cores: 1,
    memoryLimit,
  };
}

function serve(port: MessagePort): void {
  const send = (message: FromPage): void => port.postMessage(message);
  const fail = (error: Error): void =>
    send({
      kind: 'failure',
      message: error.message,
      problems: error instanceof InputError ? [...error.problems] : undefined,
    });
  const signal = { aborted: false };
  const unanswered: (() => void)[] = [];
  const caller =
    (hook: Hook) =>
    (...values: unknown[]) =>
      new Promise<void>((resolve) => {
        unanswered.push(resolve);
        send({ kind: 'call', hook, values });
      });

  async function run(start: Start): Promise<void> {
    const { resume, checkpointEvery } = start;
    const hooks = Object.fromEntries(start.hooks.map((hook) => [hook, caller(hook)]));
    const outcome = await simulate(start.model, {
      ...hooks,
      resume,
      checkpointEvery,
      platform: pagePlatform(start),
      backend: 'gpu',
      signal,
    });
    port.postMessage({ kind: 'outcome', outcome });
  }

  port.onmessage = ({ data }: MessageEvent<ToPage>) => {
    if (data.kind === 'start') return run(data).catch(fail);
    signal.aborted = data.aborted;
    unanswered.shift()?.();
  };
  findAdapter(navigator.gpu).then(
    (adapter) => send({ kind: 'adapter', adapter: !adapter ? 'none' : isSoftware(adapter) ? 'software' : 'hardware' }),
    fail,
  );
}

window.addEventListener('message', ({ source, ports: [port] }) => {
  if (source === window && port) serve(port);
});
