import type { ShallowWater } from '../problem.ts';
import { riseOver, type Treatment } from './treatment.ts';

/** Godunov's and Strang's splittings differ only in the stepper. */
export const split = ({ gravity }: ShallowWater): Treatment => ({
  title: 'Splitting',
  refines: true,
  push: (cells, cell) => (-gravity * cells.values[0][cell] * riseOver(cells, cell)) / cells.width[cell],
});
