import { TILE } from '../../src-common/results.ts';
import { rise, SOLID } from '../kernels/bed.ts';
import { fallBeyond, velocityAtLevel, velocityAtNormalDepth, velocityAtOpening } from '../kernels/boundary.ts';
import type { Int } from '../kernels/numbers.ts';
import { coriolisStep } from '../kernels/rotation.ts';
import { inverseDepth } from '../kernels/water.ts';
import { clock, given, links, scratch, tally } from './buffers.ts';
import { putInPatch, solidCell, type PatchCell } from './patch-cells.ts';
import {
  EDGE_KIND,
  FORCING,
  GRAVITY,
  LEVEL_AMBIENT,
  LEVEL_EDGE,
  LINK_EDGE,
  LINK_PLACE,
  NONE,
  NORMAL_EDGE,
  SERIES,
  SERIES_DATUM,
  SERIES_SIZE,
  SERIES_STILL,
  TALLY_EDGES_IN,
  TALLY_EDGES_OUT,
  TALLY_SIZE,
  WAVE_EDGE,
} from './layout.ts';
import {
  BAND_LINES,
  EDGE_MASS,
  GHOSTS,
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
} from './patch.ts';
import { turningOf } from './rotation.ts';
import { riseInPatch } from './sweep.ts';
import { barrier, member, TEAM, teamMax, toFloat } from './team.ts';
import { isLeaf, levelLink, levelOf, linkOf, quadrantAlong } from './tiles.ts';

// The grid's edge may pass anywhere through a patch. All beyond it is solid, which makes a wall; an edge of another kind
// puts water there for the length of one sweep.

/** The water beyond an edge, in the edge's own frame. */
interface Beyond {
  depth: number;
  outward: number;
  along: number;
  /** The bed's fall from each cell to the next. */
  fall: number;
  solid: boolean;
}

/** +1 where leaving the grid means moving up the axis, else −1. */
function outwardSign(side: Int): Int {
  return 2 * (side & 1) - 1;
}

function beyondEdge(tile: Int, side: Int, line: Int, at: Int, cellSize: number): Beyond {
  const axis = side >> 1;
  const gravity = given[GRAVITY];
  const depth = scratch[PATCH_DEPTH + at];
  const perDepth = inverseDepth(depth);
  const outward = toFloat(outwardSign(side)) * scratch[PATCH_FLOW_X + at + axis * PATCH_CELLS] * perDepth;
  const along = scratch[PATCH_FLOW_Y + at - axis * PATCH_CELLS] * perDepth;
  const celerity = Math.sqrt(gravity * depth);
  const bedHigh = scratch[PATCH_BED_HIGH + at];

  const datum = given[SERIES + side * SERIES_SIZE + SERIES_DATUM];
  const imposedDepth = Math.max(rise(bedHigh, scratch[PATCH_BED_LOW + at], datum, clock[FORCING + side]), 0);
  const imposedCelerity = Math.sqrt(gravity * imposedDepth);

  const ambient =
    given[levelLink(levelOf(tile), LEVEL_AMBIENT + side) + linkOf(tile, LINK_PLACE + 1 - axis) * TILE + line];
  const lastFall = riseInPatch(at, at - outwardSign(side) * patchStride(axis));
  const isWave = links[EDGE_KIND + side] === WAVE_EDGE;
  const imposed = isWave || links[EDGE_KIND + side] === LEVEL_EDGE;
  // A simple wave keeps the invariant of the water that it runs in on, and not the cell's. So other waves leave freely.
  const still = given[SERIES + side * SERIES_SIZE + SERIES_STILL];
  const stillCelerity = Math.sqrt(gravity * Math.max(rise(bedHigh, scratch[PATCH_BED_LOW + at], datum, still), 0));
  const imposedOutward = velocityAtLevel(
    isWave ? ambient : outward,
    isWave ? stillCelerity : celerity,
    imposedCelerity,
  );
  const normal = links[EDGE_KIND + side] === NORMAL_EDGE;
  const freeOutward = normal
    ? velocityAtNormalDepth(outward, depth, celerity, ambient)
    : velocityAtOpening(outward, celerity, ambient);
  const freeFall = normal ? clock[FORCING + side] * cellSize : lastFall;
  const alongBeyond = imposed && !isWave && imposedOutward < 0 ? 0 : along;
  // The surface beyond is taken to tilt as the current needs, so that the Coriolis force drives none through the edge.
  const tilt = toFloat(outwardSign(side)) * coriolisStep(turningOf(axis, cellSize), 0.5 * (along + alongBeyond));
  return {
    depth: imposed ? imposedDepth : depth,
    outward: imposed ? imposedOutward : freeOutward,
    along: alongBeyond,
    fall: tilt + (imposed ? 0 : fallBeyond(freeFall, scratch[PATCH_DRAG + at] * cellSize * outward)),
    solid: bedHigh >= SOLID || (!imposed && outward < 0 && ambient <= 0),
  };
}

/** Sets the two ghost cells beyond one line. The last may lie outside the patch. */
function putBeyond(side: Int, last: Int, at: Int, cell: PatchCell, fall: number): void {
  for (let ghost = 1; ghost <= GHOSTS && last + outwardSign(side) * ghost < PATCH; ghost += 1) {
    const to = at + outwardSign(side) * ghost * patchStride(side >> 1);
    putInPatch(to, cell);
    scratch[PATCH_BED_LOW + to] -= toFloat(ghost) * fall;
  }
}

/** Puts water beyond the edges at both ends of an axis, and gives its fastest wave speed. */
export function openEdges(tile: Int, axis: Int, cellSize: number): number {
  let fastest = 0;
  for (let side = 2 * axis; side < 2 * axis + 2; side += 1) {
    const last = linkOf(tile, LINK_EDGE + side);
    if (last !== NONE) {
      for (let line = member(); line < PATCH; line += TEAM) {
        const at = last * patchStride(axis) + line * patchStride(1 - axis);
        const beyond = beyondEdge(tile, side, line, at, cellSize);
        if (!beyond.solid) {
          const across = toFloat(outwardSign(side)) * beyond.outward * beyond.depth;
          const along = beyond.along * beyond.depth;
          const cell: PatchCell = {
            depth: beyond.depth,
            flowX: axis === 0 ? across : along,
            flowY: axis === 0 ? along : across,
            drag: scratch[PATCH_DRAG + at],
            bedHigh: scratch[PATCH_BED_HIGH + at],
            bedLow: scratch[PATCH_BED_LOW + at],
          };
          putBeyond(side, last, at, cell, beyond.fall);
          fastest = Math.max(fastest, Math.abs(beyond.outward) + Math.sqrt(given[GRAVITY] * beyond.depth));
        }
      }
      fastest = teamMax(fastest);
    }
  }
  return fastest;
}

export function closeEdges(tile: Int, axis: Int): void {
  for (let side = 2 * axis; side < 2 * axis + 2; side += 1) {
    const last = linkOf(tile, LINK_EDGE + side);
    if (last !== NONE) {
      for (let line = member(); line < PATCH; line += TEAM) {
        putBeyond(side, last, last * patchStride(axis) + line * patchStride(1 - axis), solidCell(), 0);
      }
      barrier();
    }
  }
}

/** Counts the water that the band just swept took across the grid's edges. */
export function countEdgeFlow(tile: Int, axis: Int, firstLine: Int, ratio: number): void {
  for (let side = 2 * axis; side < 2 * axis + 2; side += 1) {
    const last = linkOf(tile, LINK_EDGE + side);
    if (member() === 0 && last !== NONE && last < GHOSTS + TILE) {
      const end = Math.min(firstLine + BAND_LINES, GHOSTS + TILE);
      for (let line = Math.max(firstLine, GHOSTS); line < end; line += 1) {
        const edge = inBand(axis, line - firstLine, last - 1 + (side & 1));
        const leaving = toFloat(outwardSign(side)) * ratio * scratch[EDGE_MASS + edge];
        if (isLeaf(tile, quadrantAlong(axis, last - GHOSTS, line - GHOSTS))) {
          tally[tile * TALLY_SIZE + (leaving > 0 ? TALLY_EDGES_OUT : TALLY_EDGES_IN)] += Math.abs(leaving);
        }
      }
    }
  }
}
