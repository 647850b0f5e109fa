import { isTall, solveDeepEdge, solveEdge } from '../../kernels/riemann.ts';
import { inverseDepth, type Water } from '../../kernels/water.ts';
import type { RiemannSolver, Side } from '../fan.ts';

const waterOf = ({ depth, velocity, frictionHead }: Side): Water => ({
  depth,
  velocity,
  frictionHead,
  inverseRoot: Math.sqrt(inverseDepth(depth)),
});

/** The very kernel of the 2D solver. */
export const freshet: RiemannSolver = {
  title: "Freshet's solver",
  hasFluxWaves: true,
  takesDry: true,
  solve(left, right, { gravity: value, step, ratio }, fan) {
    const gravity = { value, root: Math.sqrt(value), inverse: 1 / value };
    const before = waterOf(left);
    const after = waterOf(right);
    const edge = isTall(before, after, step)
      ? solveEdge(before, after, step, gravity, ratio)
      : solveDeepEdge(before, after, step, gravity);
    fan.setSlow(edge.slowSpeed, edge.slowWave, edge.slowWave * edge.slowSpeed);
    fan.setFast(edge.fastSpeed, edge.fastWave, edge.fastWave * edge.fastSpeed);
    fan.submerged = edge.submerged;
    fan.bound = edge.speedBound;
    fan.leftFirst = edge.massFlux - left.flow;
    fan.rightFirst = right.flow - edge.massFlux;
    fan.leftSecond = edge.intoLeft;
    fan.rightSecond = edge.intoRight;
  },
};
