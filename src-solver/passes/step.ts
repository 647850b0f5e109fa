import { TILE_CELLS } from '../../src-common/results.ts';
import type { Bit, Int } from '../kernels/numbers.ts';
import { marks, pool, tally } from './buffers.ts';
import { isCut, isOnSphere, narrowestOf } from './cell-shape.ts';
import { passCulverts } from './culverts.ts';
import { findDrag } from './drag.ts';
import { closeEdges, countEdgeFlow, openEdges } from './edges.ts';
import { hasFaces, passFaces } from './faces.ts';
import { gatherGhosts, gatherPatch, gatherTile } from './gather.ts';
import {
  COARSER,
  LINK_AROUND,
  LINK_BURIED,
  LINK_CHILDREN,
  LINK_DRIVEN,
  MARK_STEPS,
  MARK_WET,
  MARKS_SIZE,
  STATE_SIZE,
  STEP_END,
  TALLY_SIZE,
  TALLY_SPEED,
  TIME,
} from './layout.ts';
import { BAND_LINES, GHOSTS, PATCH, type Band } from './patch.ts';
import { unwrapPatch, wrapPatch, wraps } from './periodic.ts';
import { markStill, mayRest, restTile, STILL_STEPS } from './rest.ts';
import { crossesSeams, registerSeams } from './seams.ts';
import { settleTile } from './settle.ts';
import { reflectAtWalls, restoreDrag } from './slanted-walls.ts';
import { addSources, isRaining } from './sources.ts';
import { sweepBand } from './sweep.ts';
import { barrier, LANES, member, teamAgree, toFloat } from './team.ts';
import {
  cellSizeOf,
  clockOf,
  facingBlocks,
  levelOf,
  linkOf,
  parityOf,
  quadrantBlocks,
  stateOf,
  wetBlocks,
  workTile,
} from './tiles.ts';
import { gatherOwnTracer, gatherTracer } from './tracer-levels.ts';
import { carryTracer, colourEdges } from './tracer-sweep.ts';
import { hasTracer, tracerOf } from './tracer.ts';
import { blendOrders, isUnsplit } from './unsplit.ts';

function isNearWater(tile: Int): boolean {
  let wet = linkOf(tile, LINK_DRIVEN);
  for (let up = 0; up < 3 && wet === 0; up += 1) {
    for (let across = 0; across < 3; across += 1) {
      const other = linkOf(tile, LINK_AROUND + 3 * up + across);
      if (other >= 0) wet |= wetBlocks(other) & facingBlocks(across, up);
      if (other <= COARSER) wet |= wetBlocks((COARSER - other) >> 2) & quadrantBlocks((COARSER - other) & 3);
    }
  }
  return teamAgree(wet) !== 0;
}

/** The fastest wave in the coarser tiles that lend this one ghosts. It may enter within a step. */
function coarserSpeed(tile: Int): number {
  let fastest = 0;
  for (let side = 1; side < 9; side += 2) {
    const quarter = COARSER - linkOf(tile, LINK_AROUND + side);
    if (quarter >= 0) fastest = Math.max(fastest, tally[(quarter >> 2) * TALLY_SIZE + TALLY_SPEED]);
  }
  return fastest;
}

/** A buried tile keeps its water until its children's is averaged down, and is as fast as they are. */
function holdTile(tile: Int, parity: Int): void {
  const from = stateOf(tile, parity);
  const to = stateOf(tile, 1 - parity);
  for (let item = member(); item < STATE_SIZE; item += LANES) pool[to + item] = pool[from + item];
  for (let cell = member(); cell < TILE_CELLS && hasTracer(); cell += LANES) {
    pool[tracerOf(tile) + (1 - parity) * TILE_CELLS + cell] = pool[tracerOf(tile) + parity * TILE_CELLS + cell];
  }
  if (member() !== 0) return;
  let fastest = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    fastest = Math.max(fastest, tally[linkOf(tile, LINK_CHILDREN + quadrant) * TALLY_SIZE + TALLY_SPEED]);
  }
  tally[tile * TALLY_SIZE + TALLY_SPEED] = fastest;
  marks[tile * MARKS_SIZE + MARK_WET + 1 - parity] = wetBlocks(tile);
}

/** Sweeps all but `margin` lines at each side of the patch. */
function sweepPatch(tile: Int, axis: Bit, margin: Int, stepLength: number, share: number): void {
  const atSeams = crossesSeams(tile, axis);
  if (hasTracer()) colourEdges(tile, axis);
  for (let line = margin; line < PATCH - margin; line += BAND_LINES) {
    let width = 1;
    if (isOnSphere() && axis === 0) width = narrowestOf(tile, line * PATCH, (line + BAND_LINES - 1) * PATCH);
    const cellSize = width * cellSizeOf(levelOf(tile));
    const band: Band = { axis, firstLine: line, ratio: stepLength / cellSize, cellSize, width, share };
    const atFaces = hasFaces(tile, axis, line);
    const wet = sweepBand(tile, band, atFaces);
    if (wet) {
      if (hasTracer()) carryTracer(tile, band);
      countEdgeFlow(tile, band);
      if (atSeams) registerSeams(tile, band);
    }
    if (atFaces) passFaces(tile, band, wet);
  }
}

/** Advances one tile by one step: two sweeps, sources, friction and maxima, all while it is in the team's memory. */
export function stepTile(index: Int): void {
  const tile = workTile(index);
  const level = levelOf(tile);
  const parity = teamAgree(parityOf(level));
  if (linkOf(tile, LINK_BURIED) === 1) {
    holdTile(tile, parity);
    return;
  }
  const raining = isRaining();
  const outerSpeed = coarserSpeed(tile);
  if (!isNearWater(tile) && !raining) {
    marks[tile * MARKS_SIZE + MARK_WET + 1 - parity] = 0;
    markStill(tile, 1 - parity, STILL_STEPS);
    tally[tile * TALLY_SIZE + TALLY_SPEED] = outerSpeed;
    return;
  }
  const end = clockOf(level, STEP_END);
  const length = end - clockOf(level, TIME);
  if (mayRest(tile, parity) && !raining) {
    restTile(tile, parity, length);
    return;
  }
  const orders: Int = isUnsplit() ? 2 : 1;
  let edgeSpeed = 0;
  for (let order = 0; order < orders; order += 1) {
    gatherPatch(tile);
    if (hasTracer()) gatherTracer(tile, parity);
    if (wraps(tile)) wrapPatch(tile, parity);
    findDrag();
    if (isCut(tile)) restoreDrag(tile);
    for (let sweep = 0; sweep < 2; sweep += 1) {
      // The order of the axes alternates, which makes the splitting second order over each pair of steps.
      const axis = sweep ^ parity ^ order;
      edgeSpeed = Math.max(edgeSpeed, openEdges(tile, axis));
      // The first sweep takes the ghost lines too, because the second reads them.
      sweepPatch(tile, axis, sweep * GHOSTS, length, 1 / toFloat(orders));
      closeEdges(tile, axis);
    }
    if (wraps(tile)) unwrapPatch(tile);
    if (isCut(tile)) reflectAtWalls(tile, parity, length / cellSizeOf(level));
    if (isUnsplit()) blendOrders(order);
  }
  passCulverts(tile, parity);
  addSources(tile, parity, length, raining);
  settleTile(tile, { length, end, parity }, edgeSpeed, outerSpeed);
  if (member() === 0) marks[tile * MARKS_SIZE + MARK_STEPS] += 1;
}

/** Only the ghost cells' part of `stepTile`, so that it can be timed. */
export function ghostTile(index: Int): void {
  const tile = workTile(index);
  const resting = mayRest(tile, parityOf(levelOf(tile)));
  if (linkOf(tile, LINK_BURIED) === 0 && isNearWater(tile) && !resting) gatherGhosts(tile);
}

/** Makes a new tile ready to step, by a step of no length from the spare copy of its state. */
export function primeTile(index: Int): void {
  const tile = workTile(index);
  const parity = 1 - teamAgree(parityOf(levelOf(tile)));
  gatherTile(tile, parity);
  barrier();
  if (hasTracer()) gatherOwnTracer(tile, parity);
  settleTile(tile, { length: 0, end: 0, parity }, 0, coarserSpeed(tile));
}
