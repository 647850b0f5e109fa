import type { Int } from '../kernels/numbers.ts';
import { marks, pool, tally } from './buffers.ts';
import { passCulverts } from './culverts.ts';
import { closeEdges, countEdgeFlow, openEdges } from './edges.ts';
import { hasFaces, passFaces, type Band } from './faces.ts';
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
import { BAND_LINES, GHOSTS, PATCH } from './patch.ts';
import { crossesSeams, registerSeams } from './seams.ts';
import { settleTile } from './settle.ts';
import { addSources, isRaining } from './sources.ts';
import { sweepBand } from './sweep.ts';
import { barrier, LANES, member, teamAgree } from './team.ts';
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
  if (member() !== 0) return;
  let fastest = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    fastest = Math.max(fastest, tally[linkOf(tile, LINK_CHILDREN + quadrant) * TALLY_SIZE + TALLY_SPEED]);
  }
  tally[tile * TALLY_SIZE + TALLY_SPEED] = fastest;
  marks[tile * MARKS_SIZE + MARK_WET + 1 - parity] = wetBlocks(tile);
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
  let outerSpeed = coarserSpeed(tile);
  if (!isNearWater(tile) && !raining) {
    marks[tile * MARKS_SIZE + MARK_WET + 1 - parity] = 0;
    tally[tile * TALLY_SIZE + TALLY_SPEED] = outerSpeed;
    return;
  }
  const cellSize = cellSizeOf(level);
  const end = clockOf(level, STEP_END);
  const length = end - clockOf(level, TIME);
  const ratio = length / cellSize;
  gatherPatch(tile);
  for (let sweep = 0; sweep < 2; sweep += 1) {
    // The order of the axes alternates, which makes the splitting second order over each pair of steps.
    const axis = sweep ^ parity;
    // The first sweep takes the ghost lines too, because the second reads them.
    const margin = sweep * GHOSTS;
    const atSeams = crossesSeams(tile, axis);
    outerSpeed = Math.max(outerSpeed, openEdges(tile, axis, cellSize));
    for (let line = margin; line < PATCH - margin; line += BAND_LINES) {
      const band: Band = { axis, firstLine: line, ratio, cellSize };
      const atFaces = hasFaces(tile, axis, line);
      const wet = sweepBand(tile, band, atFaces);
      if (wet) {
        countEdgeFlow(tile, axis, line, ratio);
        if (atSeams) registerSeams(tile, axis, line, ratio);
      }
      if (atFaces) passFaces(tile, band, wet);
    }
    closeEdges(tile, axis);
  }
  passCulverts(tile, parity);
  addSources(tile, parity, length, raining);
  settleTile(tile, { length, end, parity }, outerSpeed);
  if (member() === 0) marks[tile * MARKS_SIZE + MARK_STEPS] += 1;
}

/** Only the ghost cells' part of `stepTile`, so that it can be timed. */
export function ghostTile(index: Int): void {
  const tile = workTile(index);
  if (linkOf(tile, LINK_BURIED) === 0 && isNearWater(tile)) gatherGhosts(tile);
}

/** Makes a new tile ready to step, by a step of no length from the spare copy of its state. */
export function primeTile(index: Int): void {
  const tile = workTile(index);
  const parity = 1 - teamAgree(parityOf(levelOf(tile)));
  gatherTile(tile, parity);
  barrier();
  settleTile(tile, { length: 0, end: 0, parity }, coarserSpeed(tile));
}
