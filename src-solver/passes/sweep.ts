import { rise } from '../kernels/bed.ts';
import { allowance, carried, correctionShare, waveCorrection } from '../kernels/corrections.ts';
import { clamp, type Int } from '../kernels/numbers.ts';
import { dryEdge, isTall, solveDeepEdge, solveEdge, type EdgeSolution, type Gravity } from '../kernels/riemann.ts';
import { inverseDepth, type Water } from '../kernels/water.ts';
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
  CELL_DEPTH,
  CELL_HEAD,
  CELL_INVERSE_ROOT,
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
import { anyLane, barrier, LANES, member, TEAM, teamMax, toInt, type Lanes } from './team.ts';
import { updateCells, updateShapedCells } from './update-cells.ts';

// The four stages of a sweep over one band, in the order of the method. Both axes use the same code.

/** The bed at one place in the patch above that at another. */
export function riseInPatch(from: Int, to: Int): number {
  const fromHigh = scratch[PATCH_BED_HIGH + from];
  return rise(fromHigh, scratch[PATCH_BED_LOW + from], scratch[PATCH_BED_HIGH + to], scratch[PATCH_BED_LOW + to]);
}

/** Gives whether the band holds any water. */
function prepareCells(axis: Int, firstLine: Int, cellSize: number): boolean {
  let deepest: Lanes = 0;
  const turn = axis * PATCH_CELLS;
  const next = patchStride(axis);
  for (let item = member(); item < BAND_CELLS; item += LANES) {
    const at = bandToPatch(axis, firstLine, item);
    const depth = scratch[PATCH_DEPTH + at];
    const perDepth = inverseDepth(depth);
    const across = scratch[PATCH_FLOW_X + at + turn] * perDepth;
    scratch[CELL_DEPTH + item] = depth;
    scratch[CELL_ACROSS + item] = across;
    scratch[CELL_ALONG + item] = scratch[PATCH_FLOW_Y + at - turn] * perDepth;
    scratch[CELL_INVERSE_ROOT + item] = Math.sqrt(perDepth);
    scratch[CELL_HEAD + item] = scratch[PATCH_DRAG + at] * cellSize * across;
    scratch[EDGE_STEP + item] = riseInPatch(at, at + next);
    deepest = Math.max(deepest, depth);
  }
  return teamMax(deepest) !== 0;
}

function waterInBand(item: Int): Water {
  return {
    depth: scratch[CELL_DEPTH + item],
    velocity: scratch[CELL_ACROSS + item],
    inverseRoot: scratch[CELL_INVERSE_ROOT + item],
    frictionHead: scratch[CELL_HEAD + item],
  };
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

function solveEdges(next: Int, ratio: number): void {
  const value = given[GRAVITY];
  const gravity: Gravity = { value, root: Math.sqrt(value), inverse: 1 / value };
  for (let edge = member(); edge < BAND_CELLS - next; edge += LANES) {
    const left = waterInBand(edge);
    const right = waterInBand(edge + next);
    const step = scratch[EDGE_STEP + edge];
    if (!anyLane(left.depth + right.depth !== 0)) keepSolution(edge, dryEdge());
    else if (anyLane(isTall(left, right, step))) keepSolution(edge, solveEdge(left, right, step, gravity, ratio));
    else keepSolution(edge, solveDeepEdge(left, right, step, gravity));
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
 * A neighbouring edge's wave, if it runs in `direction`. An f-wave changes sign with its speed, so across critical flow
 * a trough would pass for a smooth slope, and the correction would hold up a shock that should spread.
 */
function waveFrom(speeds: Int, waves: Int, edge: Int, direction: number): number {
  return direction * scratch[speeds + edge] > 0 ? scratch[waves + edge] : 0;
}

function correctEdges(next: Int, ratio: number): void {
  const limiter = links[LIMITER];
  const gridSpeed = 1 / ratio;
  for (let edge = member() + next; edge < BAND_CELLS - 2 * next; edge += LANES) {
    const before = edge - next;
    const after = edge + next;
    const slowSpeed = scratch[EDGE_SLOW_SPEED + edge];
    const fastSpeed = scratch[EDGE_FAST_SPEED + edge];
    const slowUpwind =
      slowSpeed > 0
        ? waveFrom(EDGE_SLOW_SPEED, EDGE_SLOW_WAVE, before, 1)
        : waveFrom(EDGE_SLOW_SPEED, EDGE_SLOW_WAVE, after, -1);
    const fastUpwind =
      fastSpeed < 0
        ? waveFrom(EDGE_FAST_SPEED, EDGE_FAST_WAVE, after, -1)
        : waveFrom(EDGE_FAST_SPEED, EDGE_FAST_WAVE, before, 1);
    const leftDepth = scratch[CELL_DEPTH + edge];
    const rightDepth = scratch[CELL_DEPTH + after];
    const leftRoot = scratch[CELL_INVERSE_ROOT + edge];
    const rightRoot = scratch[CELL_INVERSE_ROOT + after];
    const share = correctionShare(Math.min(leftDepth, rightDepth), Math.min(leftRoot, rightRoot));
    const slowWave = share * scratch[EDGE_SLOW_WAVE + edge];
    const fastWave = share * scratch[EDGE_FAST_WAVE + edge];
    const slow = waveCorrection(limiter, slowWave, slowUpwind, ratio * slowSpeed, slowSpeed > 0 ? 1 : -1);
    const fast = waveCorrection(limiter, fastWave, fastUpwind, ratio * fastSpeed, fastSpeed < 0 ? -1 : 1);

    const leftVelocity = scratch[CELL_ACROSS + edge];
    const rightVelocity = scratch[CELL_ACROSS + after];
    const wanted = scratch[EDGE_MASS + edge] + (slow + fast);
    const mostLeftward = allowance(rightDepth, -rightVelocity, gridSpeed);
    const mass = clamp(wanted, -mostLeftward, allowance(leftDepth, leftVelocity, gridSpeed));
    const rightward = wanted > 0;
    // Water that is held back keeps its momentum.
    const momentum = slow * slowSpeed + fast * fastSpeed + (mass - wanted) * (rightward ? leftVelocity : rightVelocity);
    scratch[EDGE_MASS + edge] = mass;
    scratch[EDGE_INTO_LEFT + edge] += momentum;
    scratch[EDGE_INTO_RIGHT + edge] -= momentum;

    const left = scratch[CELL_ALONG + edge];
    const right = scratch[CELL_ALONG + after];
    const behind = rightward ? scratch[CELL_ALONG + before] : scratch[CELL_ALONG + after + next];
    const inverseRoot = rightward ? leftRoot : rightRoot;
    const drained = ratio * Math.abs(mass) * inverseRoot * inverseRoot;
    const along = carried(limiter, behind, rightward ? left : right, rightward ? right : left, drained);
    scratch[EDGE_ALONG + edge] = mass * along;
  }
}

/**
 * Advances four lines of the patch along an axis, and leaves their edges' fluxes in the band.
 * Gives false, and leaves no fluxes, if the lines are dry.
 */
export function sweepBand(tile: Int, band: Band, atFaces: boolean): boolean {
  const wet = prepareCells(band.axis, band.firstLine, band.cellSize);
  if (wet) {
    if (isTurning()) turnBand(tile, band.axis, band.firstLine);
    solveEdges(bandStride(band.axis), band.ratio);
    if (isCut(tile)) fadeCutWaves(tile, band.axis, band.firstLine);
    barrier();
    if (atFaces) closeFaces(tile, band);
    correctEdges(bandStride(band.axis), band.ratio);
    barrier();
    if (isOnSphere() || isCut(tile)) updateShapedCells(tile, band.axis, band.firstLine, band.ratio * band.width);
    else updateCells(tile, band.axis, band.firstLine, band.ratio);
    barrier();
  }
  return wet;
}
