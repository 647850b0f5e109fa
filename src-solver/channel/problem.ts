import type { Series } from '../../src-common/series.ts';

export type Field = (x: number) => number;

/**
 * `open` lets waves out of water that lies level beyond it; `normal` lets the bed run on, and so gives normal depth.
 * Both ends are `periodic` or neither. `discharge` comes in, m²/s. A scalar law takes `value` in place of those two.
 */
export type End =
  | 'wall'
  | 'open'
  | 'normal'
  | 'periodic'
  | { level: Series }
  | { discharge: Series; concentration?: number }
  | { value: Series };

interface Reach {
  /** The two ends, m. */
  from: number;
  to: number;
  /** Of the coarsest level. */
  cells: number;
  /** The last cell's width over the first's; each grows by the same factor. 1 if absent. */
  stretch?: number;
  ends: [End, End];
  /** The values of the cell between two borders at t = 0, in a profile's order. Those left out are 0. */
  initial(from: number, to: number): number[];
  /** Rising, s. A profile is kept at 0 and at each, and the last ends the run. */
  times: number[];
}

export interface ShallowWater extends Reach {
  law: 'shallow-water';
  gravity: number;
  /** It is taken at the borders, and a cell has the mean of its two. Level at 0 if absent. */
  bed?: Field;
  manning?: number;
  /** m/s. */
  rain?: Series;
  /** The Coriolis parameter, 1/s, and the current along the reach that a slope across it keeps up, m/s. */
  coriolis?: number;
  current?: number;
  /** The surface of the geostrophic current that `buttner-geostrophic` is to keep. It too is taken at the borders. */
  equilibrium?: Field;
}

/** h_t + (a hᵐ)_x = rain. Manning's law has a = √slope / n and m = 5/3. */
export interface Kinematic extends Reach {
  law: 'kinematic';
  /** a, at a cell's middle. */
  conveyance: Field;
  /** m, at least 1. */
  exponent: number;
  rain?: Series;
  /** Only to be drawn. */
  bed?: Field;
}

/** q_t + u q_x = 0, or q_t + (u q)_x = 0 if it is `conservative`. */
export interface Advection extends Reach {
  law: 'advection';
  speed: Field;
  conservative?: boolean;
}

export interface Burgers extends Reach {
  law: 'burgers';
  viscosity?: number;
}

export interface Acoustics extends Reach {
  law: 'acoustics';
  density: number;
  modulus: number;
}

/** What `solveChannel` takes, beside a scheme. */
export type Problem = ShallowWater | Kinematic | Advection | Burgers | Acoustics;
