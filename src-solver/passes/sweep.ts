import { rise } from '../kernels/bed.ts';
import { allowance, carried, correctionShare, waveCorrection } from '../kernels/corrections.ts';
import { MC } from '../kernels/limiters.ts';
import { signed, type Bit, type Int } from '../kernels/numbers.ts';
import { dryEdge, isTall, solveDeepEdge, solveEdge, type EdgeSolution, type Gravity } from '../kernels/riemann.ts';
import { FILM, inverseDepth, isAtRest, type Water } from '../kernels/water.ts';
import { given, links, scratch } from './buffers.ts';
import { isCut, isOnSphere } from './cell-shape.ts';
import { firstEntry, wallAt } from './faces.ts';
import { GRAVITY, LIMITER } from './layout.ts';
import {
  BAND_CELLS,
  BAND_LINES,
  bandStride,
  bandToPatch,
  CELL_ACROSS,
  CELL_ALONG,
  CELL_CELERITY,
  CELL_DEPTH,
  CELL_HEAD,
  CELL_PER_DEPTH,
  EDGE_ALONG,
  EDGE_FAST_SPEED,
  EDGE_FAST_WAVE,
  EDGE_INTO_LEFT,
  EDGE_INTO_RIGHT,
  EDGE_MASS,
  EDGE_SLOW_SPEED,
  EDGE_SLOW_WAVE,
  EDGE_SPEED_BOUND,
  EDGE_STEP,
  inBand,
  PATCH,
  PATCH_BED_HIGH,
  PATCH_BED_LOW,
  PATCH_CELLS,
  PATCH_DEPTH,
  PATCH_DRAG,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  patchStride,
  type Band,
} from './patch.ts';
import { isTurning, turnBand } from './rotation.ts';
import { fadeCutWaves } from './slanted-walls.ts';
import { ENTRY_FACE, ENTRY_POSITION, ENTRY_SIZE, FACE_BARRIER } from './structure-layout.ts';
import { anyLane, barrier, helpers, LANES, member, TEAM, teamMax, toInt, type Lanes } from './team.ts';
import { updateCells, updateShapedCells } from './update-cells.ts';

// The four stages of a sweep over one band, in the order of the method. Both axes use the same code.

/** The bed at one place in the patch above that at another. */
export function riseInPatch(from: Int, to: Int): number {
  const fromHigh = scratch[PATCH_BED_HIGH + from];
  return rise(fromHigh, scratch[PATCH_BED_LOW + from], scratch[PATCH_BED_HIGH + to], scratch[PATCH_BED_LOW + to]);
}

/** What a band holds: no water, only water that moves, or some at rest. */
const NO_WATER = 0;
const ALL_MOVING = 1;
const SOME_AT_REST = 2;

function prepareCells(axis: Int, firstLine: Int, cellSize: number): number {
  let holds: Lanes = NO_WATER;
  const gravity = given[GRAVITY];
  const turn = axis * PATCH_CELLS;
  const next = patchStride(axis);
  for (let item = member(); item < BAND_CELLS; item += LANES) {
    const at = bandToPatch(axis, firstLine, item);
    const depth = scratch[PATCH_DEPTH + at];
    const perDepth = inverseDepth(depth);
    const flow = scratch[PATCH_FLOW_X + at + turn];
    const across = flow * perDepth;
    scratch[CELL_DEPTH + item] = depth;
    scratch[CELL_ACROSS + item] = across;
    scratch[CELL_ALONG + item] = scratch[PATCH_FLOW_Y + at - turn] * perDepth;
    scratch[CELL_PER_DEPTH + item] = perDepth;
    scratch[CELL_CELERITY + item] = Math.sqrt(gravity * depth);
    scratch[CELL_HEAD + item] = scratch[PATCH_DRAG + at] * cellSize * across;
    scratch[EDGE_STEP + item] = riseInPatch(at, at + next);
    holds = Math.max(holds, depth > FILM && flow === 0 ? SOME_AT_REST : Math.min(Math.abs(depth), ALL_MOVING));
  }
  const most = teamMax(holds);
  // Along x a line's last cell has no edge after it. Lanes solve one all the same, and it must not pass for a tall step.
  for (let last = PATCH - 1; last < BAND_CELLS && axis === 0 && helpers() === 0; last += PATCH)
    scratch[EDGE_STEP + last] = 0;
  return most;
}

function waterInBand(item: Int): Water {
  return {
    depth: scratch[CELL_DEPTH + item],
    velocity: scratch[CELL_ACROSS + item],
    celerity: scratch[CELL_CELERITY + item],
    perDepth: scratch[CELL_PER_DEPTH + item],
    frictionHead: scratch[CELL_HEAD + item],
  };
}

function holdsAny(edge: Int, next: Int): boolean {
  return scratch[CELL_DEPTH + edge] + scratch[CELL_DEPTH + edge + next] !== 0;
}

function keepSolution(edge: Int, solution: EdgeSolution): void {
  scratch[EDGE_SLOW_SPEED + edge] = solution.slowSpeed;
  scratch[EDGE_FAST_SPEED + edge] = solution.fastSpeed;
  scratch[EDGE_SLOW_WAVE + edge] = solution.slowWave;
  scratch[EDGE_FAST_WAVE + edge] = solution.fastWave;
  scratch[EDGE_MASS + edge] = solution.massFlux;
  scratch[EDGE_INTO_LEFT + edge] = solution.intoLeft;
  scratch[EDGE_INTO_RIGHT + edge] = solution.intoRight;
  scratch[EDGE_SPEED_BOUND + edge] = solution.speedBound;
  scratch[EDGE_STEP + edge] = solution.submerged;
}

function solveEdges(axis: Bit, ratio: number, value: number, inverse: number): void {
  const next = bandStride(axis);
  const gravity: Gravity = { value, inverse };
  for (let edge = member(); edge < BAND_CELLS - next; edge += LANES) {
    const step = scratch[EDGE_STEP + edge];
    if (!anyLane(holdsAny(edge, next))) keepSolution(edge, dryEdge());
    else if (anyLane(isTall(scratch[CELL_DEPTH + edge], scratch[CELL_DEPTH + edge + next], step)))
      keepSolution(edge, solveEdge(waterInBand(edge), waterInBand(edge + next), step, gravity, ratio));
    else keepSolution(edge, solveDeepEdge(waterInBand(edge), waterInBand(edge + next), step, gravity));
  }
}

function closeFaces(tile: Int, band: Band): void {
  for (let line = member(); line < BAND_LINES; line += TEAM) {
    const end = firstEntry(tile, band.axis, band.firstLine + line + 1);
    for (let entry = firstEntry(tile, band.axis, band.firstLine + line); entry < end; entry += ENTRY_SIZE) {
      const edge = inBand(band.axis, line, toInt(given[entry + ENTRY_POSITION]));
      const isWall = given[toInt(given[entry + ENTRY_FACE]) + FACE_BARRIER] >= 0;
      if (isWall) keepSolution(edge, wallAt(edge, edge + bandStride(band.axis)));
    }
  }
  barrier();
}

/**
 * A neighbouring edge's wave, if it runs up the axis (`onward`) or down. An f-wave changes sign with its speed, so across critical flow
 * a trough would pass for a smooth slope, and the correction would hold up a shock that should spread.
 */
function waveFrom(speeds: Int, waves: Int, edge: Int, onward: Int): number {
  return (onward === 1 ? scratch[speeds + edge] > 0 : scratch[speeds + edge] < 0) ? scratch[waves + edge] : 0;
}

/** Silences the edges whose two sides are at rest and level but for rounding, so that still water stays exactly still. */
function calmEdges(axis: Bit, firstLine: Int): void {
  const next = bandStride(axis);
  for (let edge = member(); edge < BAND_CELLS - next; edge += LANES) {
    const at = bandToPatch(axis, firstLine, edge);
    const across = Math.abs(scratch[CELL_ACROSS + edge]) + Math.abs(scratch[CELL_ACROSS + edge + next]);
    const along = Math.abs(scratch[CELL_ALONG + edge]) + Math.abs(scratch[CELL_ALONG + edge + next]);
    const step = riseInPatch(at, at + patchStride(axis));
    const calm = isAtRest(scratch[CELL_DEPTH + edge], scratch[CELL_DEPTH + edge + next], step, across + along);
    for (let field = EDGE_SLOW_WAVE; field <= EDGE_INTO_RIGHT; field += EDGE_FAST_WAVE - EDGE_SLOW_WAVE) {
      scratch[field + edge] = calm ? 0 : scratch[field + edge];
    }
  }
}

function correctEdge(edge: Int, next: Int, limiter: Int, ratio: number, gridSpeed: number): void {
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
  const most = allowance(rightward ? leftDepth : rightDepth, signed(velocity, wanted), gridSpeed);
  const passed = Math.min(Math.abs(wanted), most);
  const mass = signed(passed, wanted);
  // Water that is held back keeps its momentum.
  const momentum = slow * slowSpeed + fast * fastSpeed + (mass - wanted) * velocity;
  scratch[EDGE_MASS + edge] = mass;
  scratch[EDGE_INTO_LEFT + edge] += momentum;
  scratch[EDGE_INTO_RIGHT + edge] -= momentum;

  const left = scratch[CELL_ALONG + edge];
  const right = scratch[CELL_ALONG + after];
  const behind = rightward ? scratch[CELL_ALONG + before] : scratch[CELL_ALONG + after + next];
  const drained = ratio * passed * (rightward ? leftInverse : rightInverse);
  scratch[EDGE_ALONG + edge] =
    mass * carried(limiter, behind, rightward ? left : right, rightward ? right : left, drained);
}

/** `isUsual` gives the default limiter a loop of its own, without branches. */
function correctEdges(axis: Bit, isUsual: Bit, ratio: number, gridSpeed: number): void {
  const limiter = isUsual === 1 ? MC : links[LIMITER];
  const next = bandStride(axis);
  // Along x the first edge is not wanted, but starting there keeps the lanes aligned.
  for (let edge = member() + axis * next; edge < BAND_CELLS - 2 * next; edge += LANES) {
    if (anyLane(holdsAny(edge, next))) correctEdge(edge, next, limiter, ratio, gridSpeed);
    else scratch[EDGE_ALONG + edge] = 0;
  }
}

/**
 * Advances four lines of the patch along an axis, and leaves their edges' fluxes in the band.
 * Gives false, and leaves no fluxes, if the lines are dry.
 */
export function sweepBand(tile: Int, band: Band, atFaces: boolean): boolean {
  const holds = prepareCells(band.axis, band.firstLine, band.cellSize);
  const wet = holds !== NO_WATER;
  if (wet) {
    if (isTurning()) turnBand(tile, band.axis, band.firstLine);
    solveEdges(band.axis, band.ratio, given[GRAVITY], 1 / given[GRAVITY]);
    if (holds === SOME_AT_REST) calmEdges(band.axis, band.firstLine);
    if (isCut(tile)) fadeCutWaves(tile, band.axis, band.firstLine);
    barrier();
    if (atFaces) closeFaces(tile, band);
    correctEdges(band.axis, links[LIMITER] === MC ? 1 : 0, band.ratio, 1 / band.ratio);
    barrier();
    if (isOnSphere() || isCut(tile)) updateShapedCells(tile, band.axis, band.firstLine, band.ratio * band.width);
    else updateCells(tile, band.axis, band.firstLine, band.ratio);
    barrier();
  }
  return wet;
}
