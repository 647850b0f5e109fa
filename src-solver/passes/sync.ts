import type { Int } from '../kernels/numbers.ts';
import { given, marks, pool } from './buffers.ts';
import { childAreas, widthAt } from './cell-shape.ts';
import { averageDown, averageSoil, firstChild } from './children.ts';
import {
  CARRY,
  DEPTH,
  ERROR_TOLERANCE,
  LINK_CHILDREN,
  LINK_RECORD,
  LINK_SEAMS,
  MARK_ERROR_SO_FAR,
  MARK_WET,
  MARKS_SIZE,
  NONE,
  STATE_SIZE,
  TO_TRACER_SEAM,
} from './layout.ts';
import { inPatch } from './patch.ts';
import { markStill, meetsFinerTiles } from './rest.ts';
import { reflux, seamOf } from './seams.ts';
import { hasSoil, soilOf } from './soil.ts';
import { anyLane, everyOther, LANES, member, TEAM, teamOr } from './team.ts';
import {
  blockBit,
  inQuadrant,
  levelOf,
  linkOf,
  parityOf,
  QUADRANT_CELLS,
  quadrantBlocks,
  wetBlocks,
  workTile,
} from './tiles.ts';
import { averageTracer, refluxTracer } from './tracer-levels.ts';
import { hasTracer, tracerOf } from './tracer.ts';

/** One step of a second-order scheme differs from two of half the size by 2³ − 2 times the error of one of those. */
const RICHARDSON_FACTOR = 6;

/** Masks of blocks. */
interface Findings {
  wet: Int;
  wrong: Int;
}

function holdsWater(at: Int, toState: Int): boolean {
  return pool[at + toState + DEPTH] + Math.abs(pool[at + CARRY]) > 0;
}

function averageQuadrant(tile: Int, quadrant: Int, child: Int, parity: Int): Findings {
  const toState = parity * STATE_SIZE;
  const record = linkOf(tile, LINK_RECORD);
  const children = linkOf(child, LINK_RECORD);
  const childParity = parityOf(levelOf(child));
  const tolerance = RICHARDSON_FACTOR * given[ERROR_TOLERANCE];
  const wetBelow = wetBlocks(child);
  const wetHere = wetBlocks(tile) & quadrantBlocks(quadrant);
  const tracing = hasTracer();
  const tracer = tracerOf(tile);
  const childTracer = tracerOf(child);
  let wet: Int = 0;
  let wrong: Int = 0;
  for (let item = member(); item < QUADRANT_CELLS && (wetBelow | wetHere) !== 0; item += LANES) {
    const cell = inQuadrant(quadrant, item);
    const at = record + cell;
    const first = firstChild(item);
    const coarseDepth = pool[at + toState + DEPTH];
    const areas = childAreas(tile, cell, child, first);
    averageDown(at, toState, everyOther(children + first), childParity * STATE_SIZE, areas);
    if (tracing) averageTracer(tracer + cell, parity, everyOther(childTracer + first), childParity, areas);
    if (anyLane(holdsWater(at, toState))) wet |= blockBit(cell);
    if (anyLane(Math.abs(pool[at + toState + DEPTH] - coarseDepth) > tolerance)) wrong |= blockBit(cell);
  }
  // Soil fills under rain that leaves it dry.
  for (let item = member(); item < QUADRANT_CELLS && hasSoil(); item += TEAM) {
    averageSoil(soilOf(tile) + inQuadrant(quadrant, item), soilOf(child) + firstChild(item));
  }
  return { wet, wrong };
}

/** Gives the mask of the blocks that this leaves wet. One member takes all four sides, since corners lie on two. */
function refluxQuadrant(tile: Int, quadrant: Int, parity: Int): Int {
  const toState = parity * STATE_SIZE;
  const record = linkOf(tile, LINK_RECORD);
  const seams = (linkOf(tile, LINK_SEAMS) >> (4 * quadrant)) & 15;
  let wet: Int = 0;
  for (let side = 0; side < 4 && seams !== 0 && member() === 0; side += 1) {
    for (let line = 0; line < 8 && ((seams >> side) & 1) === 1; line += 1) {
      const position = 7 * (side & 1);
      const cell = inQuadrant(quadrant, side < 2 ? 8 * line + position : 8 * position + line);
      const seam = seamOf(tile, quadrant, side) + line;
      const width = widthAt(tile, inPatch(cell));
      reflux(seam, side >> 1, record + cell, toState, width);
      if (hasTracer()) refluxTracer(seam + TO_TRACER_SEAM, tracerOf(tile) + cell, parity, width);
      if (holdsWater(record + cell, toState)) wet |= blockBit(cell);
    }
  }
  return wet;
}

/** Ends a coarse tile's step: covered cells become the mean of their children, and those beside them are refluxed. */
export function syncTile(index: Int): void {
  const tile = workTile(index);
  const parity = parityOf(levelOf(tile));
  let wet: Int = 0;
  let wrong: Int = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const child = linkOf(tile, LINK_CHILDREN + quadrant);
    if (child === NONE) wet |= refluxQuadrant(tile, quadrant, parity);
    else {
      const found = averageQuadrant(tile, quadrant, child, parity);
      wet |= found.wet;
      wrong |= found.wrong;
    }
  }
  const wetMask = teamOr(wet);
  const wrongMask = teamOr(wrong);
  if (member() === 0) {
    marks[tile * MARKS_SIZE + MARK_WET + parity] |= wetMask;
    marks[tile * MARKS_SIZE + MARK_ERROR_SO_FAR] |= wrongMask;
    if (meetsFinerTiles(tile)) markStill(tile, parity, 0);
  }
}
