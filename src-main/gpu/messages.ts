// What passes between a solver's process, which has the files, and the page that has WebGPU: Electron's hidden window,
// or a process with the addon.
import * as z from 'zod';
import type { Adapter } from '../../src-common/gpu.ts';
import type { Model } from '../../src-common/model.ts';
import type { Outcome } from '../../src-common/results.ts';
import type { SimulateOptions } from '../../src-solver/simulate.ts';
import { MAP_FILES } from '../run/run-files.ts';

export type Hook = Exclude<Extract<keyof SimulateOptions, `on${string}`>, 'onNote'>;

// A run that breaks down reports values that are not finite.
const real = z.custom<number>((value) => typeof value === 'number');
const reals = (...names: string[]): Record<string, typeof real> =>
  Object.fromEntries(names.map((name) => [name, real]));
const arrays = (values: z.ZodType, ...names: string[]): Record<string, z.ZodType> =>
  Object.fromEntries(names.map((name) => [name, values]));
const tiles = z.array(z.looseObject(reals('coarsening', 'x', 'y')));
const frame = (values: z.ZodType): z.ZodType =>
  z.looseObject({
    time: real,
    tiles,
    ...arrays(values, 'depth', 'level', 'velocityX', 'velocityY'),
    concentration: values.optional(),
    lift: values.optional(),
  });
const volume = z.looseObject(reals('initial', 'inflow', 'outflow', 'final'));
const progress = reals('time', 'steps', 'cellSteps');
const reading = z.looseObject({
  list: z.enum(['barriers', 'culverts', 'flowLines']),
  index: z.int().nonnegative(),
  ...reals('time', 'level', 'tailwater', 'discharge', 'volume'),
});
const gaugeReading = z.looseObject({
  ...reals('gauge', 'time', 'depth', 'level', 'velocityX', 'velocityY'),
  concentration: real.optional(),
});
const tracer = z.looseObject({
  account: z.looseObject(reals('initial', 'added', 'removed', 'decayed', 'final')),
  maxConcentration: z.instanceof(Float32Array),
});
const totals = z.array(z.looseObject(reals('peak', 'peakTime', 'volume', 'peakLevel')));
const device = { backend: z.literal('gpu'), device: z.string() };

const adapter = z.object({
  name: z.string(),
  driver: z.string(),
  isSoftware: z.boolean(),
}) satisfies z.ZodType<Adapter>;

const ARGUMENTS: Record<Hook, z.ZodType<unknown[]>> = {
  onStart: z.tuple([z.looseObject(device)]),
  onFirstStep: z.tuple([]),
  onFrame: z.tuple([frame(z.instanceof(Float32Array))]),
  onGauges: z.tuple([z.array(gaugeReading)]),
  onStructures: z.tuple([z.array(reading)]),
  onVolume: z.tuple([volume]),
  onProgress: z.tuple([z.looseObject(progress)]),
  onMesh: z.tuple([tiles, real]),
  onWarning: z.tuple([z.string()]),
  onPoolPart: z.tuple([z.instanceof(Float32Array)]),
  onCheckpoint: z.tuple([
    z.looseObject({ frames: z.int().nonnegative(), simulation: z.looseObject(reals('time')) }),
    z.boolean().optional(),
  ]),
  onEnd: z.tuple([frame(z.instanceof(Float64Array))]),
};

export const HOOKS = Object.keys(ARGUMENTS) as Hook[];

export const FROM_PAGE = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('adapter'), adapter: adapter.optional() }),
  /** The page goes on when the call is answered, which is how a slow disk or a pause holds the solver back. */
  z
    .object({ kind: z.literal('call'), hook: z.enum(HOOKS), values: z.array(z.unknown()) })
    .refine(({ hook, values }) => ARGUMENTS[hook].safeParse(values).success),
  z.object({
    kind: z.literal('outcome'),
    outcome: z.looseObject({
      ...progress,
      ...device,
      status: z.enum(['finished', 'cancelled', 'failed']),
      volume,
      maps: z.looseObject(arrays(z.instanceof(Float32Array), ...Object.keys(MAP_FILES))),
      tracer: tracer.optional(),
      timeZero: real,
      structures: z.looseObject(arrays(totals, 'barriers', 'culverts', 'flowLines')),
      capped: z.array(z.looseObject(reals('x', 'y'))),
      warnings: z.array(z.string()),
    }),
  }),
  z.object({
    kind: z.literal('failure'),
    message: z.string(),
    problems: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  }),
]);

export type FromPage = z.infer<typeof FROM_PAGE>;

/** The same, before it has been checked. */
export type PageNews = FromPage | { kind: 'outcome'; outcome: Outcome };

export type ToPage =
  | ({ kind: 'start'; model: Model; wgsl: string; memoryLimit: number; hooks: Hook[] } & Pick<
      SimulateOptions,
      'resume' | 'checkpointEvery'
    >)
  | { kind: 'answer'; aborted: boolean };

/** The part of Electron's MessagePortMain that the solver's process uses. */
export interface PagePort {
  postMessage(message: ToPage): void;
  on(event: 'message', listener: (event: { data: unknown }) => void): unknown;
  on(event: 'close', listener: () => void): unknown;
  start(): void;
}
