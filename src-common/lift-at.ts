import type { GroundMotion } from './ground-motion.ts';

export type Lattice = Omit<GroundMotion, 'times' | 'lifts'>;

/** A point this many spacings beyond the outer nodes is on them, but for rounding. */
const ROUNDING = 1e-6;

/** Bilinear between a lattice's nodes, and 0 outside them. */
export function liftAt(lattice: Lattice, values: ArrayLike<number>, x: number, y: number): number {
  const { columns, rows } = lattice;
  const across = (x - lattice.west) / lattice.spacingX;
  const up = (y - lattice.south) / lattice.spacingY;
  if (!(Math.min(across, up, columns - 1 - across, rows - 1 - up) >= -ROUNDING)) return 0;
  const column = Math.max(0, Math.min(columns - 2, Math.floor(across)));
  const row = Math.max(0, Math.min(rows - 2, Math.floor(up)));
  const node = row * columns + column;
  const south = values[node] + (across - column) * (values[node + 1] - values[node]);
  const north = values[node + columns] + (across - column) * (values[node + columns + 1] - values[node + columns]);
  return south + (up - row) * (north - south);
}
