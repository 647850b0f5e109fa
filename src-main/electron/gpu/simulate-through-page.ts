import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../../src-common/input-error.ts';
import type { Model } from '../../../src-common/model.ts';
import type { Outcome } from '../../../src-common/results.ts';
import type { PoolParts } from '../../../src-solver/checkpoint.ts';
import type { Reals } from '../../../src-solver/passes/buffers.ts';
import { cpuInsteadWarning } from '../../../src-solver/warnings.ts';
import { simulate, type SimulateOptions } from '../../../src-solver/simulate.ts';
import { inbox } from './inbox.ts';
import { HOOKS, type FromPage, type PagePort } from './messages.ts';

/** A faulty driver may never answer the request for an adapter. */
const WAIT_FOR_ADAPTER_MS = 20_000;
const NO_ANSWER: FromPage = { kind: 'failure', message: 'The graphics driver did not answer.' };

type Next = () => Promise<FromPage>;

function errorOf(message: FromPage): Error {
  if (message.kind !== 'failure') return new Error('The GPU solver sent a message out of turn.');
  return message.problems ? new InputError(message.problems) : new Error(message.message);
}

async function findAdapter(next: Next): Promise<string> {
  const message = await Promise.race([next(), setTimeout(WAIT_FOR_ADAPTER_MS, NO_ANSWER, { ref: false })]);
  if (message.kind !== 'adapter') throw errorOf(message);
  return message.adapter;
}

async function gather(parts: PoolParts): Promise<Reals[]> {
  const all: Reals[] = [];
  for await (const part of parts) all.push(part);
  return all;
}

async function runInPage(port: PagePort, next: Next, model: Model, options: SimulateOptions): Promise<Outcome> {
  const { platform, signal, checkpointEvery } = options;
  const resume = options.resume && { state: options.resume.state, pool: await gather(options.resume.pool) };
  // The answers to `onProgress` carry the signal to stop.
  const hooks = HOOKS.filter((hook) => options[hook] || hook === 'onProgress');
  port.postMessage({
    kind: 'start',
    model,
    wgsl: await platform.loadWgsl(),
    memoryLimit: platform.memoryLimit,
    hooks,
    resume,
    checkpointEvery,
  });
  for (;;) {
    const message = await next();
    if (message.kind === 'outcome') return message.outcome as unknown as Outcome;
    if (message.kind !== 'call') throw errorOf(message);
    await (options[message.hook] as ((...values: unknown[]) => unknown) | undefined)?.(...message.values);
    port.postMessage({ kind: 'answer', aborted: signal?.aborted ?? false });
  }
}

/**
 * Stands in for `simulate` where WebGPU is in a page, for one run. `auto` takes the page only if it has a hardware GPU
 * that starts; all else is solved here.
 */
export function simulateThroughPage(pagePort: () => PagePort): typeof simulate {
  return async (model, options) => {
    const { backend } = options;
    if (backend !== 'gpu' && backend !== 'auto') return simulate(model, options);
    let started = false;
    const onStart: SimulateOptions['onStart'] = (info) => {
      started = true;
      return options.onStart?.(info);
    };
    const warnings: string[] = [];
    try {
      const port = pagePort();
      const next = inbox(port);
      const adapter = await findAdapter(next);
      if (backend === 'gpu' && adapter === 'none')
        throw new Error('No WebGPU adapter was found. Update the graphics driver, or use the CPU.');
      if (backend === 'gpu' || adapter === 'hardware')
        return await runInPage(port, next, model, { ...options, onStart });
    } catch (error) {
      if (backend === 'gpu' || started || error instanceof InputError) throw error;
      warnings.push(cpuInsteadWarning(error as Error));
      options.onWarning?.(warnings[0]);
    }
    const outcome = await simulate(model, { ...options, backend: 'cpu' });
    return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
  };
}
