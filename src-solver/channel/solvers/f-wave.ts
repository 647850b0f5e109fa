import { momentumJump, type RiemannSolver } from '../fan.ts';
import { splitByRoe } from './roe.ts';

/** A wave that stands goes half each way. */
const leftShare = (speed: number): number => 0.5 * (1 - Math.sign(speed));

/** Splits the jump in the flux, less the bed's force (LeVeque 2002, chapter 17). */
export const fWave: RiemannSolver = {
  title: 'The f-wave solver',
  hasFluxWaves: true,
  solve(left, right, { gravity, step }, fan) {
    splitByRoe(left, right, gravity, right.flow - left.flow, momentumJump(left, right, gravity, step), fan);
    fan.sendLeft(leftShare(fan.slowSpeed), leftShare(fan.fastSpeed));
    fan.sendRight(leftShare(-fan.slowSpeed), leftShare(-fan.fastSpeed));
  },
};
