import type { Cells } from '../cells.ts';
import type { Fan, Side } from '../fan.ts';

/** A cell's water as its left border sees it, and as its right one does. */
export interface Halves {
  left: Side;
  right: Side;
}

/** How the bed and rotation enter a step. Whatever it does not take is split from the waves. */
export interface Treatment {
  /** As at the start of a sentence. */
  title: string;
  needsWater?: boolean;
  /** It may be used with refinement. */
  refines?: boolean;
  isSemiDiscrete?: boolean;
  /** It has put the Coriolis force along the reach into the waves; and that across it too. */
  turnsAlong?: boolean;
  turnsAcross?: boolean;
  /** Changes the halves, which both start as the cell's own water. */
  shape?(cells: Cells, cell: number, halves: Halves): void;
  /** The step in the bed that a border's Riemann problem is to have. */
  stepAt?(cells: Cells, border: number, left: Side, right: Side): number;
  /** Sets the fluctuations inside a cell. */
  inside?(cells: Cells, cell: number, halves: Halves, fans: Fan[], inside: Float64Array[]): void;
  /** The force for each m² that is split from the waves, beside friction and rotation. */
  push?(cells: Cells, cell: number): number;
}

/** The bed's rise from a cell's left border to its right one. */
export const riseOver = ({ borderBed }: Cells, cell: number): number => borderBed[cell + 1] - borderBed[cell];
