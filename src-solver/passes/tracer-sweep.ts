import { TILE } from '../../src-common/results.ts';
import { carried } from '../kernels/corrections.ts';
import { TINY, type Int } from '../kernels/numbers.ts';
import { concentrationOf, spareDepth } from '../kernels/tracer.ts';
import { FILM, inverseDepth } from '../kernels/water.ts';
import { given, links, scratch } from './buffers.ts';
import { areaAt, faceAfter, isCut } from './cell-shape.ts';
import { isPaddleSide, outwardSign } from './edges.ts';
import { DIFFUSION, LIMITER, LINK_EDGE, MOST_CONCENTRATION, NONE } from './layout.ts';
import {
  BAND_CELLS,
  BAND_LINES,
  bandStride,
  bandToPatch,
  CELL_ACROSS,
  CELL_DEPTH,
  CELL_TRACER,
  EDGE_FAST_SPEED,
  EDGE_MASS,
  EDGE_SLOW_SPEED,
  EDGE_TRACER,
  GHOSTS,
  inBand,
  PATCH,
  PATCH_DEPTH,
  PATCH_TRACER,
  patchStride,
  updatedItem,
  type Band,
} from './patch.ts';
import { barrier, LANES, member, TEAM } from './team.ts';
import { linkOf } from './tiles.ts';
import { concentrationFrom, gainTracer } from './tracer.ts';

// The tracer rides on the mass fluxes of the water's own sweep, so water of one concentration keeps it.

/** Gives the water beyond the edges at both ends of an axis its tracer. Only what flows in differs from the cell. */
export function colourEdges(tile: Int, axis: Int): void {
  for (let side = 2 * axis; side < 2 * axis + 2; side += 1) {
    const last = linkOf(tile, LINK_EDGE + side);
    for (let line = member(); line < PATCH && last !== NONE; line += TEAM) {
      const at = last * patchStride(axis) + line * patchStride(1 - axis);
      const inside = scratch[PATCH_TRACER + at] * inverseDepth(scratch[PATCH_DEPTH + at]);
      for (let ghost = 1; ghost <= GHOSTS && last + outwardSign(side) * ghost < PATCH; ghost += 1) {
        const to = at + outwardSign(side) * ghost * patchStride(axis);
        scratch[PATCH_TRACER + to] =
          scratch[PATCH_DEPTH + to] * (isPaddleSide(side) ? inside : concentrationFrom(side));
      }
    }
  }
  barrier();
}

/** The concentration of a cell of the band, or `otherwise` if it has no water. */
function wetConcentration(item: Int, otherwise: number): number {
  return scratch[CELL_DEPTH + item] > FILM ? scratch[CELL_TRACER + item] : otherwise;
}

function spareIn(item: Int, ratio: number, drained: number): number {
  return spareDepth(scratch[CELL_DEPTH + item], Math.max(ratio * Math.abs(scratch[CELL_ACROSS + item]), drained));
}

function tracerFluxes(next: Int, ratio: number, cellSize: number): void {
  const limiter = links[LIMITER];
  const diffused = (ratio * given[DIFFUSION]) / cellSize;
  for (let edge = member() + next; edge < BAND_CELLS - 2 * next; edge += LANES) {
    const after = edge + next;
    const mass = scratch[EDGE_MASS + edge];
    const rightward = mass > 0;
    const left = scratch[CELL_TRACER + edge];
    const right = scratch[CELL_TRACER + after];
    const donor = rightward ? left : right;
    const behind = rightward ? wetConcentration(edge - next, donor) : wetConcentration(after + next, donor);
    const ahead = rightward ? wetConcentration(after, donor) : wetConcentration(edge, donor);
    const depth = rightward ? scratch[CELL_DEPTH + edge] : scratch[CELL_DEPTH + after];
    const drained = ratio * Math.abs(mass) * inverseDepth(depth);
    const wanted = diffused * Math.min(scratch[CELL_DEPTH + edge], scratch[CELL_DEPTH + after]);
    const swapped = Math.min(wanted, spareIn(edge, ratio, drained), spareIn(after, ratio, drained));
    // No wave crosses a barrier's face, and nothing diffuses through it.
    const isJoined = scratch[EDGE_FAST_SPEED + edge] > scratch[EDGE_SLOW_SPEED + edge];
    scratch[EDGE_TRACER + edge] =
      mass * carried(limiter, behind, donor, ahead, drained) + (isJoined ? (swapped * (left - right)) / ratio : 0);
  }
}

/** Across the grid's edge the tracer goes only with the water, at the concentration of the side that it comes from. */
function upwindEdges(tile: Int, axis: Int): void {
  for (let item = member(); item < 2 * BAND_LINES; item += TEAM) {
    const last = linkOf(tile, LINK_EDGE + 2 * axis + (item & 1));
    if (last !== NONE) {
      const edge = inBand(axis, item >> 1, last - 1 + (item & 1));
      const mass = scratch[EDGE_MASS + edge];
      scratch[EDGE_TRACER + edge] = mass * scratch[CELL_TRACER + edge + (mass > 0 ? 0 : bandStride(axis))];
    }
  }
}

/** Moves the tracer with the band just swept. */
export function carryTracer(tile: Int, band: Band): void {
  const axis = band.axis;
  const next = bandStride(axis);
  const most = given[MOST_CONCENTRATION];
  for (let item = member(); item < BAND_CELLS; item += LANES) {
    const mass = scratch[PATCH_TRACER + bandToPatch(axis, band.firstLine, item)];
    scratch[CELL_TRACER + item] = concentrationOf(mass, scratch[CELL_DEPTH + item], most);
  }
  barrier();
  tracerFluxes(next, band.ratio, band.cellSize);
  barrier();
  upwindEdges(tile, axis);
  barrier();
  for (let cell = member(); cell < BAND_LINES * TILE; cell += LANES) {
    const item = updatedItem(axis, cell);
    const at = bandToPatch(axis, band.firstLine, item);
    const scale = (band.ratio * band.width) / areaAt(tile, at);
    const first = scale * faceAfter(tile, axis, at - patchStride(axis));
    const last = scale * faceAfter(tile, axis, at);
    gainTracer(at, first * scratch[EDGE_TRACER + item - next] - last * scratch[EDGE_TRACER + item]);
    if (isCut(tile)) {
      // The next sweep sees a depth without what slid along the wall, and must see the true concentration.
      const gain = first * scratch[EDGE_MASS + item - next] - last * scratch[EDGE_MASS + item];
      scratch[PATCH_TRACER + at] *= scratch[PATCH_DEPTH + at] / Math.max(scratch[CELL_DEPTH + item] + gain, TINY);
    }
  }
  barrier();
}
