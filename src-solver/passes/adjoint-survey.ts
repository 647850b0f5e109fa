import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import { thirdDifference, weighHeights, type Heights, type Weights } from '../kernels/adjoint-flags.ts';
import { rise, SOLID } from '../kernels/bed.ts';
import { reliefHeight, waveHeight } from '../kernels/flags.ts';
import type { Int } from '../kernels/numbers.ts';
import { FILM, inverseDepth } from '../kernels/water.ts';
import {
  GUIDE_COLUMNS,
  GUIDE_ERROR_PACE,
  GUIDE_LEVEL_SIZE,
  GUIDE_LEVELS,
  GUIDE_MAP,
  GUIDE_ROWS,
  GUIDE_SHIFT,
  GUIDE_STILL_HIGH,
  GUIDE_STILL_LOW,
  GUIDE_SUMS,
  GUIDE_THRESHOLD,
  SUM_MAGNITUDE,
  SUM_SCORE,
  SUMS_SIZE,
  WEIGHT_SIZE,
  WEIGHT_USUAL,
} from './adjoint-layout.ts';
import { given, links, pool, scratch } from './buffers.ts';
import { ADJOINT_WEIGHTS, GRAVITY, LINK_PLACE, LINK_RECORD, RELIEF } from './layout.ts';
import {
  inPatch,
  PATCH,
  PATCH_BED_HIGH,
  PATCH_BED_LOW,
  PATCH_CELLS,
  PATCH_DEPTH,
  PATCH_DRAG,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  PATCH_GAIN,
} from './patch.ts';
import { anyLane, barrier, LANES, member, TEAM, teamMax, teamOr, teamSum, toInt, type Lanes } from './team.ts';
import { blockBit, levelOf, linkOf } from './tiles.ts';

/** A cell's findings lie in `scratch`, where a step has its bands. */
const FOUND_SCORE = 0;
const FOUND_MAGNITUDE = TILE_CELLS;
const FOUND_USUAL = 2 * TILE_CELLS;
const FOUND_SPEED = 3 * TILE_CELLS;

/** The patch's disturbance takes the place of fields that no survey reads after it. */
const HEIGHT_SURFACE = PATCH_GAIN;
const HEIGHT_EAST = PATCH_DRAG;
const HEIGHT_NORTH = PATCH_BED_LOW;

/** Heights below this share of the depth are rounding in single precision. A third difference has a few times as much. */
const LEVEL_ROUNDING = 3e-7;
const DIFFERENCE_ROUNDING = 1e-6;

export interface Guidance {
  /** Masks of blocks: those that the adjoint flags, and those where it is blind and the usual flags hold. */
  flagged: Int;
  usual: Int;
  /** The speed at which flagged water can spread. */
  spread: number;
}

/** On land, the depth is all disturbance. */
function turnIntoHeights(guide: Int): void {
  const inverseGravity = 1 / given[GRAVITY];
  const stillHigh = pool[guide + GUIDE_STILL_HIGH];
  const stillLow = pool[guide + GUIDE_STILL_LOW];
  for (let at = member(); at < PATCH_CELLS; at += LANES) {
    const depth = scratch[PATCH_DEPTH + at];
    const ground = rise(stillHigh, stillLow, scratch[PATCH_BED_HIGH + at], scratch[PATCH_BED_LOW + at]);
    const perFlow = waveHeight(inverseDepth(depth), depth, inverseGravity);
    scratch[HEIGHT_SURFACE + at] = depth > FILM ? depth + Math.min(ground, 0) : 0;
    scratch[HEIGHT_EAST + at] = scratch[PATCH_FLOW_X + at] * perFlow;
    scratch[HEIGHT_NORTH + at] = scratch[PATCH_FLOW_Y + at] * perFlow;
  }
  barrier();
}

/** The grid's edge is solid in a survey, and is no step in the water. */
function heightsBeside(at: Int, offset: Int): Heights {
  const from: Int = scratch[PATCH_BED_HIGH + at + offset] < 0.5 * SOLID ? at + offset : at;
  return {
    surface: scratch[HEIGHT_SURFACE + from],
    east: scratch[HEIGHT_EAST + from],
    north: scratch[HEIGHT_NORTH + from],
  };
}

/** The mean of the two one-sided differences, since a centred one misses the shortest waves. */
function errorAlong(weights: Weights, at: Int, stride: Int): number {
  const behind = heightsBeside(at, -stride);
  const here = heightsBeside(at, 0);
  const ahead = heightsBeside(at, stride);
  const backward = thirdDifference(heightsBeside(at, -2 * stride), behind, here, ahead);
  const forward = thirdDifference(behind, here, ahead, heightsBeside(at, 2 * stride));
  return 0.5 * (weighHeights(weights, backward) + weighHeights(weights, forward));
}

function weightsAt(at: Int): Weights {
  return {
    surface: pool[at],
    east: pool[at + 1],
    north: pool[at + 2],
    surfaceEast: pool[at + 3],
    surfaceNorth: pool[at + 4],
    eastNorth: pool[at + 5],
  };
}

/** Cell by cell, since each has weights of its own. */
function scoreCells(tile: Int, guide: Int, table: Int): void {
  const gravity = given[GRAVITY];
  const record = linkOf(tile, LINK_RECORD);
  const pace = pool[table + GUIDE_ERROR_PACE];
  const map = guide + toInt(pool[table + GUIDE_MAP]);
  const columns = toInt(pool[table + GUIDE_COLUMNS]);
  const rows = toInt(pool[table + GUIDE_ROWS]);
  const shift = toInt(pool[table + GUIDE_SHIFT]);
  const firstColumn = linkOf(tile, LINK_PLACE) * TILE;
  const firstRow = linkOf(tile, LINK_PLACE + 1) * TILE;
  for (let cell = member(); cell < TILE_CELLS; cell += TEAM) {
    const column = (firstColumn + (cell & 15)) >> shift;
    const row = (firstRow + (cell >> 4)) >> shift;
    const own: Int = map + (column < columns && row < rows ? row * columns + column : 0) * WEIGHT_SIZE;
    const at = inPatch(cell);
    const depth = scratch[PATCH_DEPTH + at];
    let magnitude = 0;
    let score = 0;
    let speed = 0;
    if (depth > FILM && pool[own] > 0) {
      const weights = weightsAt(own);
      const here = heightsBeside(at, 0);
      const weight = Math.sqrt(weights.surface);
      const motion = Math.max(Math.abs(here.east), Math.abs(here.north));
      const celerity = Math.sqrt(gravity * depth);
      magnitude = Math.max(weighHeights(weights, here) - weight * LEVEL_ROUNDING * depth, 0);
      score = magnitude;
      if (pace > 0) {
        const hidden = reliefHeight(motion, depth, pool[record + RELIEF + cell]) - DIFFERENCE_ROUNDING * depth;
        const error = errorAlong(weights, at, 1) + errorAlong(weights, at, PATCH) + weight * hidden;
        score = pace * celerity * Math.max(error, 0);
      }
      speed = celerity * (1 + motion / depth);
    }
    scratch[FOUND_SCORE + cell] = score;
    scratch[FOUND_MAGNITUDE + cell] = magnitude;
    scratch[FOUND_USUAL + cell] = pool[own + WEIGHT_USUAL];
    scratch[FOUND_SPEED + cell] = speed;
  }
  barrier();
}

/** Judges a tile whose patch has been gathered. */
export function surveyByAdjoint(tile: Int): Guidance {
  const guide = links[ADJOINT_WEIGHTS];
  const table = guide + GUIDE_LEVELS + levelOf(tile) * GUIDE_LEVEL_SIZE;
  const threshold = pool[table + GUIDE_THRESHOLD];
  barrier();
  turnIntoHeights(guide);
  scoreCells(tile, guide, table);
  let flagged: Int = 0;
  let usual: Int = 0;
  let scores: Lanes = 0;
  let magnitudes: Lanes = 0;
  let spread: Lanes = 0;
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    const score = scratch[FOUND_SCORE + cell];
    if (anyLane(score > threshold)) flagged |= blockBit(cell);
    if (anyLane(scratch[FOUND_USUAL + cell] > 0)) usual |= blockBit(cell);
    scores += score;
    magnitudes += scratch[FOUND_MAGNITUDE + cell];
    spread = Math.max(spread, score > threshold ? scratch[FOUND_SPEED + cell] : 0);
  }
  const allScores = teamSum(scores);
  const allMagnitudes = teamSum(magnitudes);
  if (member() === 0) {
    const sums = guide + toInt(pool[guide + GUIDE_SUMS]) + tile * SUMS_SIZE;
    pool[sums + SUM_SCORE] = allScores;
    pool[sums + SUM_MAGNITUDE] = allMagnitudes;
  }
  const allFlagged = teamOr(flagged);
  const allUsual = teamOr(usual);
  return { flagged: allFlagged, usual: allUsual, spread: teamMax(spread) };
}
