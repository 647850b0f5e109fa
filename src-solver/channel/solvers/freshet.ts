import { isTall, solveDeepEdge, solveEdge, type Gravity } from '../../kernels/riemann.ts';
import { inverseDepth, type Water } from '../../kernels/water.ts';
import type { RiemannSolver, Side } from '../fan.ts';

// Filled in place, as a fan is.
const [before, after] = [0, 1].map((): Water => ({ depth: 0, velocity: 0, frictionHead: 0, celerity: 0, perDepth: 0 }));
const gravity: Gravity = { value: 1, inverse: 1 };

function fill(water: Water, { depth, velocity, frictionHead }: Side): void {
  water.depth = depth;
  water.velocity = velocity;
  water.frictionHead = frictionHead;
  water.celerity = Math.sqrt(gravity.value * depth);
  water.perDepth = inverseDepth(depth);
}

/** The very kernel of the 2D solver. */
export const freshet: RiemannSolver = {
  title: "Freshet's solver",
  hasFluxWaves: true,
  takesDry: true,
  solve(left, right, { gravity: value, step, ratio }, fan) {
    if (value !== gravity.value) Object.assign(gravity, { value, inverse: 1 / value });
    fill(before, left);
    fill(after, right);
    const edge = isTall(left.depth, right.depth, step)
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
