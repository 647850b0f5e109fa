import { allowance, carried, correctionShare, waveCorrection } from '../kernels/corrections.ts';
import { eddyPower, mostMixing } from '../kernels/eddies.ts';
import { MC } from '../kernels/limiters.ts';
import { signed, type Bit, type Int } from '../kernels/numbers.ts';
import { links, scratch } from './buffers.ts';
import { LIMITER } from './layout.ts';
import {
  BAND_CELLS,
  bandStride,
  bandToPatch,
  CELL_ACROSS,
  CELL_ALONG,
  CELL_DEPTH,
  CELL_PER_DEPTH,
  EDGE_ALONG,
  EDGE_FAST_SPEED,
  EDGE_FAST_WAVE,
  EDGE_INTO_LEFT,
  EDGE_INTO_RIGHT,
  EDGE_MASS,
  EDGE_SLOW_SPEED,
  EDGE_SLOW_WAVE,
  PATCH_DRAG,
  patchStride,
} from './patch.ts';
import { holdsAny } from './solve-edges.ts';
import { anyLane, LANES, member } from './team.ts';

// The third stage of a sweep: second order, the limit on what a cell may lose, and turbulent mixing.

/**
 * A neighbouring edge's wave, if it runs up the axis (`onward`) or down. An f-wave changes sign with its speed, so across critical flow
 * a trough would pass for a smooth slope, and the correction would hold up a shock that should spread.
 */
function waveFrom(speeds: Int, waves: Int, edge: Int, onward: Int): number {
  return (onward === 1 ? scratch[speeds + edge] > 0 : scratch[speeds + edge] < 0) ? scratch[waves + edge] : 0;
}

/** What all the edges of a band share. */
interface Pace {
  limiter: Int;
  /** Δt / Δx, and its inverse. */
  ratio: number;
  gridSpeed: number;
  /** The eddy viscosity's coefficient, times √g / Δx. */
  mixing: number;
}

/** The momentum that eddies take across an edge for each m/s of difference. `at` is the first cell's place in the patch. */
function exchangeAt(edge: Int, at: Int, axis: Int, pace: Pace): number {
  const after = edge + bandStride(axis);
  const across = scratch[CELL_ACROSS + edge] + scratch[CELL_ACROSS + after];
  const along = scratch[CELL_ALONG + edge] + scratch[CELL_ALONG + after];
  const speed = 0.5 * Math.sqrt(across * across + along * along);
  const left = eddyPower(scratch[CELL_DEPTH + edge], scratch[PATCH_DRAG + at]);
  const right = eddyPower(scratch[CELL_DEPTH + after], scratch[PATCH_DRAG + at + patchStride(axis)]);
  const shared = Math.min(scratch[CELL_DEPTH + edge], scratch[CELL_DEPTH + after]);
  const most = mostMixing(scratch[EDGE_SLOW_SPEED + edge], scratch[EDGE_FAST_SPEED + edge], pace.gridSpeed);
  return shared * Math.min(pace.mixing * Math.sqrt(0.5 * (left + right) * speed), most);
}

function correctEdge(edge: Int, next: Int, pace: Pace, exchange: number): void {
  const limiter = pace.limiter;
  const ratio = pace.ratio;
  const before = edge - next;
  const after = edge + next;
  const slowSpeed = scratch[EDGE_SLOW_SPEED + edge];
  const fastSpeed = scratch[EDGE_FAST_SPEED + edge];
  const slowUpwind =
    slowSpeed > 0
      ? waveFrom(EDGE_SLOW_SPEED, EDGE_SLOW_WAVE, before, 1)
      : waveFrom(EDGE_SLOW_SPEED, EDGE_SLOW_WAVE, after, 0);
  const fastUpwind =
    fastSpeed < 0
      ? waveFrom(EDGE_FAST_SPEED, EDGE_FAST_WAVE, after, 0)
      : waveFrom(EDGE_FAST_SPEED, EDGE_FAST_WAVE, before, 1);
  const leftDepth = scratch[CELL_DEPTH + edge];
  const rightDepth = scratch[CELL_DEPTH + after];
  const leftInverse = scratch[CELL_PER_DEPTH + edge];
  const rightInverse = scratch[CELL_PER_DEPTH + after];
  const share = correctionShare(Math.min(leftDepth, rightDepth), Math.min(leftInverse, rightInverse));
  const slowWave = share * scratch[EDGE_SLOW_WAVE + edge];
  const fastWave = share * scratch[EDGE_FAST_WAVE + edge];
  const slow = waveCorrection(limiter, slowWave, slowUpwind, ratio * slowSpeed, slowSpeed > 0 ? 1 : -1);
  const fast = waveCorrection(limiter, fastWave, fastUpwind, ratio * fastSpeed, fastSpeed < 0 ? -1 : 1);

  const wanted = scratch[EDGE_MASS + edge] + (slow + fast);
  const rightward = wanted > 0;
  const velocity = rightward ? scratch[CELL_ACROSS + edge] : scratch[CELL_ACROSS + after];
  const most = allowance(rightward ? leftDepth : rightDepth, signed(velocity, wanted), pace.gridSpeed);
  const passed = Math.min(Math.abs(wanted), most);
  const mass = signed(passed, wanted);
  // Water that is held back keeps its momentum.
  const heldBack = (mass - wanted) * velocity;
  const stress = exchange * (scratch[CELL_ACROSS + edge] - scratch[CELL_ACROSS + after]);
  const momentum = slow * slowSpeed + fast * fastSpeed + (heldBack + stress);
  scratch[EDGE_MASS + edge] = mass;
  scratch[EDGE_INTO_LEFT + edge] += momentum;
  scratch[EDGE_INTO_RIGHT + edge] -= momentum;

  const left = scratch[CELL_ALONG + edge];
  const right = scratch[CELL_ALONG + after];
  const behind = rightward ? scratch[CELL_ALONG + before] : scratch[CELL_ALONG + after + next];
  const drained = ratio * passed * (rightward ? leftInverse : rightInverse);
  scratch[EDGE_ALONG + edge] =
    mass * carried(limiter, behind, rightward ? left : right, rightward ? right : left, drained) +
    exchange * (left - right);
}

/** `isUsual` gives the default limiter a loop of its own, without branches. */
export function correctEdges(
  axis: Bit,
  isUsual: Bit,
  firstLine: Int,
  ratio: number,
  gridSpeed: number,
  mixing: number,
): void {
  const pace: Pace = { limiter: isUsual === 1 ? MC : links[LIMITER], ratio, gridSpeed, mixing };
  const next = bandStride(axis);
  // Along x the first edge is not wanted, but starting there keeps the lanes aligned.
  for (let edge = member() + axis * next; edge < BAND_CELLS - 2 * next; edge += LANES) {
    if (anyLane(holdsAny(edge, next)))
      correctEdge(edge, next, pace, exchangeAt(edge, bandToPatch(axis, firstLine, edge), axis, pace));
    else scratch[EDGE_ALONG + edge] = 0;
  }
}
