import { clamp } from '../../kernels/numbers.ts';
import { FILM } from '../../kernels/water.ts';
import { momentumJump, type RiemannSolver } from '../fan.ts';
import { fastestOf, slowestOf, spanBetween } from './hlle.ts';

/** HLLE with a standing jump in depth at the border (George 2004). */
export const george: RiemannSolver = {
  title: "George's solver",
  takesDry: true,
  mostCourant: 0.5,
  solve(left, right, { gravity, step }, fan) {
    const leftIsDry = left.depth <= FILM;
    const rightIsDry = right.depth <= FILM;
    const slow = leftIsDry ? right.velocity - 2 * Math.sqrt(gravity * right.depth) : slowestOf(left, right, gravity);
    const fast = rightIsDry ? left.velocity + 2 * Math.sqrt(gravity * left.depth) : fastestOf(left, right, gravity);
    // The thesis lets a dry bank push with its whole height, which would set a still pool moving.
    const felt = rightIsDry
      ? Math.min(step, left.depth - right.depth)
      : leftIsDry
        ? Math.max(step, left.depth - right.depth)
        : step;
    spanBetween(slow, fast, left, right, momentumJump(left, right, gravity, felt), fan);
    if (slow < 0 && fast > 0 && felt !== 0) {
      const middle = Math.max(left.depth + fan.slowFirst, 0);
      const leftShare = -slow / (fast - slow);
      const rightShare = 1 - leftShare;
      const force = (left.depth + right.depth) * felt;
      const root = Math.sqrt(Math.max(middle * middle - (leftShare - rightShare) * force, 0));
      // Neither side of the jump may have a negative depth.
      const jump = middle > 0 ? clamp(-force / (middle + root), -middle / leftShare, middle / rightShare) : 0;
      fan.slowFirst -= rightShare * jump;
      fan.fastFirst -= leftShare * jump;
    }
    fan.sendBySpeed();
  },
};
