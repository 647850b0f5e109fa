import type { Scheme } from '../../../src-common/channel/scheme.ts';
import { LIMITERS } from '../../../src-common/model.ts';
import { halfLimited } from '../../kernels/limiters.ts';
import { momentumJump } from '../fan.ts';
import type { ShallowWater } from '../problem.ts';
import { riseOver, type Treatment } from './treatment.ts';

/** Jin (2001): the bed pushes on the depths that the Riemann problems give at the borders. */
export function jin({ gravity }: ShallowWater, { order, limiter }: Scheme): Treatment {
  const kind = LIMITERS.indexOf(limiter);
  const toBorder = (values: Float64Array, cell: number): number =>
    cell > 0 && cell + 1 < values.length
      ? halfLimited(kind, values[cell + 1] - values[cell], values[cell] - values[cell - 1])
      : 0;
  return {
    title: "Jin's method",
    needsWater: true,
    isSemiDiscrete: true,
    shape({ values: [depth, flow] }, cell, { left, right }) {
      if (order === 1) return;
      const [deeper, quicker] = [toBorder(depth, cell), toBorder(flow, cell)];
      left.set(depth[cell] - deeper, flow[cell] - quicker);
      right.set(depth[cell] + deeper, flow[cell] + quicker);
    },
    inside(cells, cell, { left, right }, fans, inside) {
      const weight = 0.5 * gravity * (fans[cell].depth + fans[cell + 1].depth);
      inside[0][cell] = right.flow - left.flow;
      inside[1][cell] = momentumJump(left, right, gravity, 0) + weight * riseOver(cells, cell);
    },
  };
}
