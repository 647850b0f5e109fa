// The page's end of `messages.ts`. It runs in a browser too, so it imports nothing of Node.
import type { Adapter } from '../../src-common/gpu.ts';
import { InputError } from '../../src-common/input-error.ts';
import { isSoftware } from '../../src-solver/backends/gpu/kernels.ts';
import { findAdapter } from '../../src-solver/backends/gpu/find-adapter.ts';
import type { Platform } from '../../src-solver/platform.ts';
import type { Hook, PageNews, ToPage } from './messages.ts';

type Start = Extract<ToPage, { kind: 'start' }>;

function gpuPlatform(findGpu: Platform['findGpu'], { wgsl, memoryLimit }: Start): Platform {
  const gpuOnly = (): never => {
    throw new Error('This page runs only the gpu back end.');
  };
  return {
    loadWasm: gpuOnly,
    startThread: gpuOnly,
    loadWgsl: async () => wgsl,
    findGpu,
    // Waiting for the answer to `onProgress` has already let the event loop turn.
    breathe: async () => {},
    cores: 1,
    memoryLimit,
  };
}

function identify(adapter: GPUAdapter, knownDriver: string): Adapter {
  const { vendor, architecture, device, description } = adapter.info;
  return {
    name: [vendor, architecture, device].filter(Boolean).join(' ') || 'unnamed adapter',
    driver: [description, knownDriver].filter(Boolean).join('; '),
    isSoftware: isSoftware(adapter),
  };
}

/**
 * Says which adapter there is, and then does runs on it, one at a time. Gives the function that takes messages.
 * `knownDriver` is for a runtime that tells only its host which driver it has.
 */
export function serveGpu(
  send: (message: PageNews) => void,
  findGpu: Platform['findGpu'],
  knownDriver = '',
): (message: ToPage) => void {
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
    const { simulate } = await import('../../src-solver/simulate.ts');
    const { resume, checkpointEvery } = start;
    const hooks = Object.fromEntries(start.hooks.map((hook) => [hook, caller(hook)]));
    const platform = gpuPlatform(findGpu, start);
    signal.aborted = false;
    const outcome = await simulate(start.model, {
      ...hooks,
      resume,
      checkpointEvery,
      platform,
      backend: 'gpu',
      signal,
    });
    send({ kind: 'outcome', outcome });
  }

  findGpu()
    .then(findAdapter)
    .then((adapter) => send({ kind: 'adapter', adapter: adapter && identify(adapter, knownDriver) }))
    .catch(fail);
  return (message) => {
    if (message.kind === 'start') return void run(message).catch(fail);
    signal.aborted = message.aborted;
    unanswered.shift()?.();
  };
}
