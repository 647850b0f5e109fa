import type { Int } from '../kernels/numbers.ts';
import { clock, given, marks, tally } from './buffers.ts';
import { closeEdges, countEdgeFlow, openEdges } from './edges.ts';
import { gatherPatch, gatherTile } from './gather.ts';
import {
  CELL_SIZE,
  LINK_AROUND,
  LINK_DRIVEN,
  MARK_STEPS,
  MARK_WET,
  MARKS_SIZE,
  NONE,
  PARITY,
  STEP,
  STEP_END,
  TALLY_SIZE,
  TALLY_SPEED,
} from './layout.ts';
import { BAND_LINES, GHOSTS, PATCH } from './patch.ts';
import { settleTile } from './settle.ts';
import { addSources, isRaining } from './sources.ts';
import { sweepBand } from './sweep.ts';
import { barrier, member, teamAgree, toInt } from './team.ts';
import { facingBlocks, linkOf, listedTile } from './tiles.ts';

function isNearWater(tile: Int, parity: Int): boolean {
  let wet = linkOf(tile, LINK_DRIVEN);
  for (let up = 0; up < 3 && wet === 0; up += 1) {
    for (let across = 0; across < 3; across += 1) {
      const other = linkOf(tile, LINK_AROUND + 3 * up + across);
      if (other !== NONE) wet |= marks[other * MARKS_SIZE + MARK_WET + parity] & facingBlocks(across, up);
    }
  }
  return teamAgree(wet) !== 0;
}

/** Advances one tile by one step: two sweeps, sources, friction and maxima, all while it is in the team's memory. */
export function stepTile(index: Int): void {
  const tile = listedTile(index);
  const parity = teamAgree(toInt(clock[PARITY]));
  const raining = isRaining();
  if (!isNearWater(tile, parity) && !raining) {
    marks[tile * MARKS_SIZE + MARK_WET + 1 - parity] = 0;
    tally[tile * TALLY_SIZE + TALLY_SPEED] = 0;
    return;
  }
  const cellSize = given[CELL_SIZE];
  const ratio = clock[STEP] / cellSize;
  let edgeSpeed = 0;
  gatherPatch(tile, parity);
  for (let sweep = 0; sweep < 2; sweep += 1) {
    // The order of the axes alternates, which makes the splitting second order over each pair of steps.
    const axis = sweep ^ parity;
    // The first sweep takes the ghost lines too, because the second reads them.
    const margin = sweep * GHOSTS;
    edgeSpeed = Math.max(edgeSpeed, openEdges(tile, axis, cellSize));
    for (let line = margin; line < PATCH - margin; line += BAND_LINES) {
      if (sweepBand(axis, line, ratio, cellSize)) countEdgeFlow(tile, axis, line, ratio);
    }
    closeEdges(tile, axis);
  }
  addSources(tile, raining);
  settleTile(tile, { length: clock[STEP], end: clock[STEP_END], parity }, edgeSpeed);
  if (member() === 0) marks[tile * MARKS_SIZE + MARK_STEPS] += 1;
}

/** Makes a new tile ready to step, by a step of no length from the spare copy of its state. */
export function primeTile(index: Int): void {
  const tile = listedTile(index);
  const parity = 1 - teamAgree(toInt(clock[PARITY]));
  gatherTile(tile, parity);
  barrier();
  settleTile(tile, { length: 0, end: 0, parity }, 0);
}
