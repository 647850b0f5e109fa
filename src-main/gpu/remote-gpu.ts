import type { Adapter } from '../../src-common/gpu.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { Model } from '../../src-common/model.ts';
import type { Outcome } from '../../src-common/results.ts';
import type { PoolParts } from '../../src-solver/checkpoint.ts';
import type { Reals } from '../../src-solver/passes/buffers.ts';
import type { SimulateOptions } from '../../src-solver/simulate.ts';
import { inbox } from './inbox.ts';
import { HOOKS, type FromPage, type PagePort } from './messages.ts';

/** A faulty driver may never answer the request for an adapter. */
const WAIT_FOR_ADAPTER_SECONDS = 20;

function errorOf(message: FromPage): Error {
  if (message.kind !== 'failure') return new Error('The GPU solver sent a message out of turn.');
  return message.problems ? new InputError(message.problems) : new Error(message.message);
}

async function gather(parts: PoolParts): Promise<Reals[]> {
  const all: Reals[] = [];
  for await (const part of parts) all.push(part);
  return all;
}

/** A GPU in another process, whose crash or hang is only an error here. After an error it is of no more use. */
export class RemoteGpu {
  private readonly take: () => Promise<FromPage>;
  private found?: Promise<Adapter | undefined>;

  constructor(private readonly port: PagePort) {
    this.take = inbox(port);
  }

  private next(seconds?: number): Promise<FromPage> {
    if (seconds === undefined) return this.take();
    return new Promise((resolve, reject) => {
      const silence = new Error(`The graphics driver did not answer within ${seconds} s.`);
      const timer = setTimeout(reject, 1000 * seconds, silence);
      void this.take()
        .then(resolve)
        .finally(() => clearTimeout(timer));
    });
  }

  adapter(): Promise<Adapter | undefined> {
    return (this.found ??= this.next(WAIT_FOR_ADAPTER_SECONDS).then((message) => {
      if (message.kind !== 'adapter') throw errorOf(message);
      return message.adapter;
    }));
  }

  /** As `simulate` on `gpu`. With `patience`, it fails after that many seconds without news. */
  async simulate(model: Model, options: Omit<SimulateOptions, 'backend'>, patience?: number): Promise<Outcome> {
    await this.adapter();
    const { platform, signal, checkpointEvery } = options;
    const resume = options.resume && { state: options.resume.state, pool: await gather(options.resume.pool) };
    // The answers to `onProgress` carry the signal to stop.
    const hooks = HOOKS.filter((hook) => options[hook] || hook === 'onProgress');
    const [wgsl, { memoryLimit }] = [await platform.loadWgsl(), platform];
    this.port.postMessage({ kind: 'start', model, wgsl, memoryLimit, hooks, resume, checkpointEvery });
    for (;;) {
      const message = await this.next(patience);
      if (message.kind === 'outcome') return message.outcome as unknown as Outcome;
      if (message.kind !== 'call') throw errorOf(message);
      await (options[message.hook] as ((...values: unknown[]) => unknown) | undefined)?.(...message.values);
      this.port.postMessage({ kind: 'answer', aborted: signal?.aborted ?? false });
    }
  }
}

/** Lends a GPU for the length of a task, and then ends its process, whatever state that is in. */
export type WithGpu = <Result>(task: (gpu: RemoteGpu) => Promise<Result>) => Promise<Result>;
