import { momentumJump, type Fan, type RiemannSolver, type Side } from '../fan.ts';
import { characteristic, roeCelerity, roeVelocity } from './roe.ts';

export const slowestOf = (left: Side, right: Side, gravity: number): number =>
  Math.min(characteristic(-1, left, gravity), roeVelocity(left, right) - roeCelerity(left, right, gravity));

export const fastestOf = (left: Side, right: Side, gravity: number): number =>
  Math.max(characteristic(1, right, gravity), roeVelocity(left, right) + roeCelerity(left, right, gravity));

/** The two waves around the one middle state that conserves mass, and momentum with the jump `push`. */
export function spanBetween(slow: number, fast: number, left: Side, right: Side, push: number, fan: Fan): void {
  const deepening = right.depth - left.depth;
  const quickening = right.flow - left.flow;
  const first = (fast * deepening - quickening) / (fast - slow);
  const second = (fast * quickening - push) / (fast - slow);
  fan.setSlow(slow, first, second);
  fan.setFast(fast, deepening - first, quickening - second);
}

export const hlle: RiemannSolver = {
  title: 'HLLE',
  takesDry: true,
  smears: true,
  solve(left, right, { gravity }, fan) {
    const push = momentumJump(left, right, gravity, 0);
    spanBetween(slowestOf(left, right, gravity), fastestOf(left, right, gravity), left, right, push, fan);
    fan.sendBySpeed();
  },
};
