import * as z from 'zod';
import { DEFAULT_NUMERICS } from '../model.ts';
import { discharge } from '../project/edges.ts';
import { manning } from '../project/surface.ts';
import { coordinate, filePath, height, LARGEST, line, name, pair, series, table } from '../project/values.ts';
import { scheme } from './scheme.ts';

export const MOST_SCHEMES = 6;
export const CELL_RANGE = { fewest: 4, most: 20_000 };
export const MOST_CHANNEL_FRAMES = 500;
export const MOST_BED_POINTS = 100_000;
export const DEFAULT_REACH = { cells: 200, frames: 50, width: 1, manning: 0.035 };

const depth = z.number().nonnegative().max(12_000);
const speed = z.number().min(-1000).max(1000);
const scalar = z.number().min(-1e6).max(1e6);
const concentration = z.number().nonnegative().max(1e6).optional().describe('Of the tracer, kg/m³. Default: 0.');
const duration = z.number().min(1e-9).max(1e9).describe('Simulated seconds.');

const flow = z
  .strictObject({ depth, velocity: speed.default(0) })
  .refine(({ depth, velocity }) => depth > 0 || velocity === 0, {
    path: ['velocity'],
    error: 'must be 0 where the depth is 0. Give a depth, or leave the velocity out.',
  });

const common = {
  format: z.literal(1).optional(),
  name: name.optional(),
  cells: z.int().min(CELL_RANGE.fewest).max(CELL_RANGE.most).optional(),
  stretch: z.number().min(0.01).max(100).optional().describe("The last cell's width over the first's."),
  frames: z.int().min(1).max(MOST_CHANNEL_FRAMES).optional().describe('Profiles kept after t = 0, evenly in time.'),
  width: z.number().min(0.001).max(1e6).optional().describe('m. It turns m²/s into m³/s; the banks have no friction.'),
  schemes: z.array(scheme).min(1, 'is empty. Give a scheme, or leave it out.').max(MOST_SCHEMES).optional(),
  reference: z.boolean().optional().describe('Measure errors. Default: for a preset only, as a fine grid takes time.'),
};

/** What is left out is as the preset has it. `left` and `right` are for a Riemann problem. */
export const presetReach = z.strictObject({
  ...common,
  preset: name,
  duration: duration.optional(),
  left: flow.optional(),
  right: flow.optional(),
});

const bed = z.union(
  [
    table(pair(coordinate, height, '[distance, level]'), 'distances'),
    filePath,
    z.strictObject({ line, project: filePath.optional().describe('In the window, the open project is used.') }),
  ],
  'must be a list of [distance, level] pairs, a table\'s path, or { "project": …, "line": … }.',
);

/** A part of the reach at t = 0. Later ones override. Water takes `level` or `depth`; the other laws take `value`. */
const span = z.strictObject({
  from: coordinate.optional(),
  to: coordinate.optional(),
  level: height.optional(),
  depth: depth.optional(),
  velocity: speed.optional(),
  across: speed.optional().describe('The velocity across the reach, to the left, m/s.'),
  concentration,
  value: scalar.optional(),
});

const end = z.union(
  [
    z.enum(['wall', 'open', 'normal', 'periodic']),
    z.strictObject({ level: series(height) }),
    z.strictObject({ discharge: discharge.describe('m³/s over the whole width, coming in.'), concentration }),
    z.strictObject({ value: series(scalar) }),
  ],
  'must be "wall", "open", "normal", "periodic", { "level": … }, { "discharge": … } or { "value": … }.',
);

export const OWN_LAWS = ['shallow-water', 'kinematic', 'advection', 'burgers'] as const;
export type OwnLaw = (typeof OWN_LAWS)[number];

/** The keys that only some laws take. Any other law refuses them. */
export const LAW_KEYS = {
  'shallow-water': ['gravity', 'manning', 'rain', 'rotation'],
  kinematic: ['manning', 'rain'],
  advection: ['speed'],
  burgers: ['viscosity'],
} as const;

export const ownReach = z.strictObject({
  ...common,
  law: z.enum(OWN_LAWS).default('shallow-water'),
  bed: bed.describe('It also gives the reach its length.'),
  duration,
  initial: z.array(span).max(100).default([]),
  ends: z
    .strictObject({ left: end.optional(), right: end.optional() })
    .prefault({})
    .describe('Default: for water, a wall on the left and "normal" on the right; else "open".'),
  gravity: z.number().min(0.001).max(1000).optional().describe(`m/s². Default: ${DEFAULT_NUMERICS.gravity}.`),
  manning: manning.optional(),
  rain: series(z.number().nonnegative().max(LARGEST.rain)).optional().describe('mm/h.'),
  rotation: z
    .strictObject({ coriolis: z.number().min(-1000).max(1000).describe('1/s.'), current: speed.optional() })
    .optional(),
  speed: speed.optional().describe('Of advection, m/s. Default: 1.'),
  viscosity: z.number().nonnegative().max(1e6).optional().describe("Of Burgers' equation, m²/s."),
});

export type PresetReach = z.output<typeof presetReach>;
export type OwnReach = z.output<typeof ownReach>;
export type Reach = PresetReach | OwnReach;
/** A reach as it is written. */
export type ReachFile = z.input<typeof presetReach> | z.input<typeof ownReach>;
