import * as z from 'zod';
import { DEFAULT_NUMERICS, LIMITERS } from '../model.ts';

export const SOLVERS = [
  'freshet',
  'exact',
  'roe',
  'roe-harten-hyman',
  'roe-harten',
  'roe-lax-friedrichs',
  'hlle',
  'hllc',
  'f-wave',
  'george',
] as const;
export type SolverName = (typeof SOLVERS)[number];

/** How the bed and rotation enter. `waves` puts them in the Riemann problem, which only BALANCED_SOLVERS can take. */
export const TREATMENTS = [
  'waves',
  'godunov',
  'strang',
  'quasi-steady',
  'jin',
  'buttner-jump',
  'buttner-still',
  'buttner-geostrophic',
] as const;
export type TreatmentName = (typeof TREATMENTS)[number];

export const BALANCED_SOLVERS: readonly SolverName[] = ['freshet', 'f-wave', 'george'];

export const MOST_CHANNEL_LEVELS = 5;

/** A scalar law and acoustics have their exact Riemann solver, and so ignore `solver` and all treatments but `strang`. */
export const scheme = z.strictObject({
  solver: z.enum(SOLVERS).default('freshet'),
  treatment: z.enum(TREATMENTS).optional().describe('Default: "waves" if the solver can take it, else "strang".'),
  order: z.union([z.literal(1), z.literal(2)], 'must be 1 or 2.').default(2),
  limiter: z.enum(LIMITERS).default(DEFAULT_NUMERICS.limiter),
  courant: z.number().min(0.01).max(1).default(DEFAULT_NUMERICS.courant),
  timeStep: z.number().positive().optional().describe('A fixed step, s, in place of the Courant number.'),
  levels: z.int().min(1).max(MOST_CHANNEL_LEVELS).default(1).describe('Each further one halves the cells.'),
  reflux: z.boolean().default(true).describe('Turn it off to see what it is for.'),
});

export type Scheme = z.output<typeof scheme>;

export const treatmentOf = ({ solver, treatment }: Scheme): TreatmentName =>
  treatment ?? (BALANCED_SOLVERS.includes(solver) ? 'waves' : 'strang');
