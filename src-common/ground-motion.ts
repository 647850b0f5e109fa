/**
 * How far the ground has risen above the model's bed, m, at the nodes of a lattice in the grid's own coordinates. It is
 * bilinear between nodes and 0 outside them; linear between times, 0 before the first and constant after the last.
 * The water rides on the ground, and so keeps its depth.
 */
export interface GroundMotion {
  /** The south-west node, and the distances between nodes. */
  west: number;
  south: number;
  spacingX: number;
  spacingY: number;
  columns: number;
  rows: number;
  /** Rising, s, and not negative. */
  times: number[];
  /** For each time, row by row from the south-west. */
  lifts: Float32Array[];
}
