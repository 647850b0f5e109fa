import { exactRiemann, type ExactWave, type Flow } from '../../../src-common/channel/exact-riemann.ts';
import { FILM } from '../../kernels/water.ts';
import { momentumFlux, type RiemannSolver, type Side } from '../fan.ts';

const flowOf = ({ depth, velocity }: Side): Flow => ({ depth: depth > FILM ? depth : 0, velocity });

/** A fan's second-order correction is that of one wave at its mean speed. */
const meanSpeed = ({ kind, head, tail }: ExactWave): number => (kind === 'none' ? 0 : 0.5 * (head + tail));

const reachOf = ({ kind, head, tail }: ExactWave): number =>
  kind === 'none' ? 0 : Math.max(Math.abs(head), Math.abs(tail));

/** Godunov's method: the flux is that of the exact solution on the border. */
export const exact: RiemannSolver = {
  title: 'The exact solver',
  takesDry: true,
  givesDepth: true,
  solve(left, right, { gravity }, fan) {
    const { middle, waves, at } = exactRiemann(flowOf(left), flowOf(right), gravity);
    const flow = middle.depth * middle.velocity;
    fan.setSlow(meanSpeed(waves[0]), middle.depth - left.depth, flow - left.flow);
    fan.setFast(meanSpeed(waves[1]), right.depth - middle.depth, right.flow - flow);
    fan.bound = Math.max(reachOf(waves[0]), reachOf(waves[1]));
    const { depth, velocity } = at(0);
    const flux = momentumFlux(depth, velocity, gravity);
    fan.depth = depth;
    fan.leftFirst = depth * velocity - left.flow;
    fan.rightFirst = right.flow - depth * velocity;
    fan.leftSecond = flux - momentumFlux(left.depth, left.velocity, gravity);
    fan.rightSecond = momentumFlux(right.depth, right.velocity, gravity) - flux;
  },
};
