import { MethodFailure, type Cells } from '../cells.ts';
import type { ShallowWater } from '../problem.ts';
import { riseOver, type Halves, type Treatment } from './treatment.ts';

const MOST_ITERATIONS = 30;
/** Below this share of the current's own flow, the jump that stands for its force would be mostly error. */
const LEAST_FLOW = 0.01;

/**
 * Gives the cell a jump in depth whose difference of flux is the force of a `fall` in the bed. It exists only while both
 * halves lie on the cell's own side of critical flow.
 */
function placeJump(
  title: string,
  cells: Cells,
  cell: number,
  { left, right }: Halves,
  fall: number,
  gravity: number,
): void {
  const { depth, flow } = left;
  const inertia = (flow * flow) / (gravity * depth);
  const isSlow = (half: number): boolean => flow * flow < gravity * half ** 3;
  let jump = fall / 2;
  let found = flow === 0 || fall === 0;
  for (let turn = 0; turn < MOST_ITERATIONS && !found; turn++) {
    const product = depth * depth - jump * jump;
    const residual = jump - fall / 2 - (inertia * jump) / product;
    const step = residual / (1 - (inertia * (depth * depth + jump * jump)) / (product * product));
    jump -= step;
    found = Math.abs(step) <= 1e-14 * depth;
  }
  if (
    !found ||
    Math.abs(jump) >= depth ||
    isSlow(depth - jump) !== isSlow(depth) ||
    isSlow(depth + jump) !== isSlow(depth)
  ) {
    const what = `${title} finds no jump to balance the bed, as happens near critical flow and in water thinner than the bed's rise`;
    throw new MethodFailure(what, 'Use the treatment "waves", "jin" or "strang".', cells.middleOf(cell));
  }
  left.set(depth - jump, flow);
  right.set(depth + jump, flow);
}

/** LeVeque (1998). */
export function quasiSteady({ gravity }: ShallowWater): Treatment {
  const title = 'The quasi-steady method';
  return {
    title,
    needsWater: true,
    shape: (cells, cell, halves) => placeJump(title, cells, cell, halves, -riseOver(cells, cell), gravity),
  };
}

/** Büttner's (2015) solver A, which has a jump in the current across as well. */
export function buttnerJump({ gravity, coriolis = 0, current = 0 }: ShallowWater): Treatment {
  const title = "Büttner's solver A";
  return {
    title,
    needsWater: true,
    turnsAlong: true,
    turnsAcross: true,
    shape(cells, cell, halves) {
      const { depth, flow, across } = halves.left;
      const turning = coriolis * cells.width[cell];
      if (coriolis !== 0 && Math.abs(flow) < LEAST_FLOW * Math.abs(depth * current)) {
        const what = `${title} is singular where the water stands still against a background current`;
        throw new MethodFailure(what, 'Use the treatment "waves".', cells.middleOf(cell));
      }
      placeJump(title, cells, cell, halves, (turning * across) / gravity - riseOver(cells, cell), gravity);
      const shear = turning === 0 ? 0 : 0.5 * turning * ((current === 0 ? 0 : (depth * current) / flow) - 1);
      halves.left.across -= shear;
      halves.right.across += shear;
    },
    inside(_, cell, { left, right }, __, inside) {
      if (inside.length > 2) inside[2][cell] = left.flow * (left.across - right.across);
    },
  };
}
