import type { Cells, Run } from './cells.ts';
import { Fan } from './fan.ts';

/** The working arrays of a step, which all levels share. The lists have one array for each of the law's values. */
export class Waves {
  readonly fans: Fan[];
  /** For each border, the fluctuations with their second-order corrections. */
  readonly intoLeft: Float64Array[];
  readonly intoRight: Float64Array[];
  /** The corrections alone, of the first two values. */
  readonly corrections: Float64Array[];
  /** For each cell, the fluctuation that arises inside it. */
  readonly inside: Float64Array[];

  constructor(length: number, size: number) {
    const arrays = (count: number): Float64Array[] => Array.from({ length: count }, () => new Float64Array(length + 1));
    this.fans = Array.from({ length: length + 1 }, () => new Fan());
    [this.intoLeft, this.intoRight, this.inside, this.corrections] = [size, size, size, 2].map(arrays);
  }
}

/** One cell, apart from its level. */
export interface Sample {
  x: number;
  bed: number;
  values: number[];
}

export interface Stride {
  time: number;
  length: number;
}

/** A conservation law, as the stepper sees it. */
export interface Law {
  /** How many values a cell has. */
  size: number;
  /** Its waves are jumps of the flux. */
  hasFluxWaves?: boolean;
  /** The second-order correction may not take the first value below 0. */
  staysPositive?: boolean;
  /** The first value is a depth on the cells' bed, and the others go with it. */
  liesLevel?: boolean;
  /** It is stepped by Heun's method, without corrections. */
  isSemiDiscrete?: boolean;
  mostCourant?: number;
  /** The sign of each value in a wall's mirror. */
  mirror: number[];
  /** Sets what copying the last cell does not, in a ghost beyond an end that is not a wall or periodic. */
  fillGhost?(cells: Cells, side: number, ghost: number, time: number): void;
  /** The fastest wave at a border, if rain had added this depth. */
  speedAt(cells: Cells, border: number, rained: number): number;
  /** Fills the fans of a run's borders, and of two more on each side. */
  solve(cells: Cells, run: Run, stride: Stride, waves: Waves): void;
  /** Once the first two values have their fluctuations: gives those of the others, and those inside cells. */
  complete?(cells: Cells, run: Run, stride: Stride, waves: Waves): void;
  /** After the update. It throws a MethodFailure for water that the method cannot have. */
  settle?(cells: Cells, run: Run, waves: Waves): void;
  /** The sources that are split from the waves, but for rain. It may return what it let in through the ends. */
  source?(cells: Cells, run: Run, stride: Stride): number | void;
  /** The first value's flux through a border, after `complete`. */
  fluxAt(cells: Cells, border: number, waves: Waves): number;
  /** For each value, the sum of the fluctuations that a Riemann problem between two cells would give. */
  jump(left: Sample, right: Sample): number[];
}
