import { coriolisStep } from '../../kernels/rotation.ts';
import type { ShallowWater } from '../problem.ts';
import type { Treatment } from './treatment.ts';

/** As in the 2D solver, the Coriolis force is the step in the bed that would push the water alike. */
export const inWaves = ({ coriolis = 0, gravity }: ShallowWater): Treatment => ({
  title: 'The bed in the Riemann problem',
  refines: true,
  turnsAlong: true,
  stepAt(cells, border, left, right) {
    const turning = (coriolis * cells.spacingAt(border)) / gravity;
    return cells.bed[border] - cells.bed[border - 1] + coriolisStep(turning, 0.5 * (left.across + right.across));
  },
});
