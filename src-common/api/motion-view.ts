import type { Point } from '../geometry.ts';
import type { Lattice } from '../lift-at.ts';

/** What a source says of itself, whatever the grid. */
export interface MotionFacts {
  /** From above: of the faults, or of a slide at its start and at rest, or of a file's lattice. */
  outlines: Point[][];
  /** When the ground comes to rest, s. */
  end: number;
  /** The moment magnitude. */
  magnitude?: number;
  /** The rows of a table. */
  subfaults?: number;
  /** Of a slide at its middle, m. */
  thickness?: number;
}

/** One of a project's motions, as it leaves the ground of the grid. */
export interface MotionView extends MotionFacts {
  lattice: Lattice;
  lift: Float32Array;
  /** m. */
  highest: number;
  lowest: number;
}
