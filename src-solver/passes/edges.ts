import { TILE } from '../../src-common/results.ts';
import { rise, SOLID } from '../kernels/bed.ts';
import { fallBeyond, velocityAtLevel, velocityAtNormalDepth, velocityAtOpening } from '../kernels/boundary.ts';
import type { Int } from '../kernels/numbers.ts';
import { coriolisStep } from '../kernels/rotation.ts';
import { inverseDepth } from '../kernels/water.ts';
import { clock, given, links, scratch, tally } from './buffers.ts';
import { passageOf, widthAt } from './cell-shape.ts';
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
  PADDLE_EDGE,
  SERIES,
  SERIES_DATUM,
  SERIES_SIZE,
  SERIES_STILL,
  TALLY_EDGES_IN,
  TALLY_EDGES_OUT,
  TALLY_SIZE,
  TALLY_TRACER_ADDED,
  TALLY_TRACER_REMOVED,
  WAVE_EDGE,
} from './layout.ts';
import { putInPatch, riseInPatch, solidCell, type PatchCell } from './patch-cells.ts';
import {
  BAND_LINES,
  EDGE_MASS,
  EDGE_TRACER,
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
  PATCH_GAIN,
  patchStride,
  type Band,
} from './patch.ts';
import { liesOnGrid } from './periodic.ts';
import { isTurning, turningAt, turningOf } from './rotation.ts';
import { barrier, extras, member, TEAM, teamMax, toFloat } from './team.ts';
import { cellSizeOf, isLeaf, levelLink, levelOf, linkOf, quadrantAlong } from './tiles.ts';
import { hasTracer } from './tracer.ts';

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
export function outwardSign(side: Int): Int {
  return 2 * (side & 1) - 1;
}

export function isPaddleSide(side: Int): boolean {
  return extras() === 1 && links[EDGE_KIND + side] === PADDLE_EDGE;
}

function beyondEdge(tile: Int, side: Int, line: Int, at: Int): Beyond {
  const axis = side >> 1;
  const cellSize = cellSizeOf(levelOf(tile)) * (axis === 0 ? widthAt(tile, at) : 1);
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
  const eastward = scratch[PATCH_FLOW_X + at] * perDepth;
  const turning = turningAt(tile, axis, at - (1 - (side & 1)) * patchStride(axis), turningOf(tile), eastward);
  const tilt = toFloat(outwardSign(side)) * coriolisStep(turning, 0.5 * (along + alongBeyond));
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

/** Beyond a moving wall lies the mirror image of the water before it, in the wall's own frame. */
function mirrorBeyond(side: Int, last: Int, at: Int): void {
  const axis = side >> 1;
  const outward = outwardSign(side) * patchStride(axis);
  const turn = axis * PATCH_CELLS;
  const wallVelocity = toFloat(-outwardSign(side)) * clock[FORCING + side];
  for (let ghost = 1; ghost <= GHOSTS && last + outwardSign(side) * ghost < PATCH; ghost += 1) {
    const to = at + ghost * outward;
    const from = at - (ghost - 1) * outward;
    for (let field = PATCH_DEPTH; field < PATCH_GAIN; field += PATCH_CELLS) scratch[field + to] = scratch[field + from];
    scratch[PATCH_FLOW_X + turn + to] =
      2 * wallVelocity * scratch[PATCH_DEPTH + to] - scratch[PATCH_FLOW_X + turn + to];
    // Turning has a handedness, so its image needs the current reversed.
    if (isTurning()) scratch[PATCH_FLOW_Y - turn + to] *= -1;
  }
}

/** Puts water beyond the edges at both ends of an axis, and gives its fastest wave speed. */
export function openEdges(tile: Int, axis: Int): number {
  let fastest = 0;
  for (let side = 2 * axis; side < 2 * axis + 2; side += 1) {
    const last = linkOf(tile, LINK_EDGE + side);
    if (last !== NONE) {
      for (let line = member(); line < PATCH; line += TEAM) {
        const at = last * patchStride(axis) + line * patchStride(1 - axis);
        const beyond = beyondEdge(tile, side, line, at);
        if (isPaddleSide(side)) mirrorBeyond(side, last, at);
        else if (!beyond.solid) {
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
export function countEdgeFlow(tile: Int, band: Band): void {
  const axis = band.axis;
  for (let side = 2 * axis; side < 2 * axis + 2; side += 1) {
    const last = linkOf(tile, LINK_EDGE + side);
    if (member() === 0 && last !== NONE && last < GHOSTS + TILE) {
      const end = Math.min(band.firstLine + BAND_LINES, GHOSTS + TILE);
      for (let line = Math.max(band.firstLine, GHOSTS); line < end; line += 1) {
        const edge = inBand(axis, line - band.firstLine, last - 1 + (side & 1));
        const at = last * patchStride(axis) + line * patchStride(1 - axis);
        const outward = toFloat(outwardSign(side)) * passageOf(tile, band, edge);
        const leaving = outward * scratch[EDGE_MASS + edge];
        if (isLeaf(tile, quadrantAlong(axis, last - GHOSTS, line - GHOSTS)) && liesOnGrid(tile, at)) {
          tally[tile * TALLY_SIZE + (leaving > 0 ? TALLY_EDGES_OUT : TALLY_EDGES_IN)] += Math.abs(leaving);
          if (hasTracer()) {
            const account: Int = leaving > 0 ? TALLY_TRACER_REMOVED : TALLY_TRACER_ADDED;
            tally[tile * TALLY_SIZE + account] += (leaving > 0 ? outward : -outward) * scratch[EDGE_TRACER + edge];
          }
        }
      }
    }
  }
}
