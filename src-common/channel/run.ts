export const LAWS = ['shallow-water', 'kinematic', 'advection', 'burgers', 'acoustics'] as const;
export type LawName = (typeof LAWS)[number];

/** A reach at one moment, in its finest cells. */
export interface Profile {
  time: number;
  /** The cells' borders, m. There is one more than there are cells. */
  borders: Float64Array;
  /** Each cell's mean. */
  bed: Float64Array;
  /**
   * Shallow water has depth, discharge for each metre of width, the same across the reach, and tracer mass (depth times
   * concentration). Acoustics has pressure and velocity. A scalar law has its one value, which for runoff is the depth.
   */
  values: Float64Array[];
}

export interface ChannelRun {
  /** From t = 0 on, as far as the run got. */
  profiles: Profile[];
  /** The flux of the first value through the last border, m²/s for water: `[the middle of an interval, its mean]`, up to about 1,000 times. */
  outflow: [number, number][];
  /** The integral of the first value, each term measured on its own. `inflow` is net, through both ends. */
  account: { initial: number; inflow: number; rain: number; final: number };
  steps: number;
  cellSteps: number;
  /** Why the method could not go on, as a sentence with the place, the time and the cure. */
  failure?: string;
}
