import { type Bit, type Int } from '../kernels/numbers.ts';
import { dryEdge, isTall, solveDeepEdge, solveEdge, type EdgeSolution, type Gravity } from '../kernels/riemann.ts';
import { isAtRest, type Water } from '../kernels/water.ts';
import { given, scratch } from './buffers.ts';
import { firstEntry, wallAt } from './faces.ts';
import { riseInPatch } from './patch-cells.ts';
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
  patchStride,
  type Band,
} from './patch.ts';
import { ENTRY_FACE, ENTRY_POSITION, ENTRY_SIZE, FACE_BARRIER } from './structure-layout.ts';
import { anyLane, barrier, LANES, member, TEAM, toInt } from './team.ts';

// The second stage of a sweep: the first-order solution at each edge.

function waterInBand(item: Int): Water {
  return {
    depth: scratch[CELL_DEPTH + item],
    velocity: scratch[CELL_ACROSS + item],
    celerity: scratch[CELL_CELERITY + item],
    perDepth: scratch[CELL_PER_DEPTH + item],
    frictionHead: scratch[CELL_HEAD + item],
  };
}

export function holdsAny(edge: Int, next: Int): boolean {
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

export function solveEdges(axis: Bit, ratio: number, value: number, inverse: number): void {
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

export function closeFaces(tile: Int, band: Band): void {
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

/** Silences the edges whose two sides are at rest and level but for rounding, so that still water stays exactly still. */
export function calmEdges(axis: Bit, firstLine: Int): void {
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
