import type { Grid } from '../../src-common/model.ts';
import { SOLID } from '../kernels/bed.ts';
import type { Layer } from './pyramid.ts';

/** For each cell, the water levels between which a ridge that averaging wipes out matters. `foot > top` if none does. */
export interface Ridges {
  foot: Float32Array;
  top: Float32Array;
}

/** A crest wider than three cells fills a coarse cell, and is found on the next level instead. */
const REACH = 2;

/** The level down to which a cell stands above the ground on both sides of it, along one axis: a top-hat filter. */
function footOf(heights: Float32Array, cell: number, stride: number, behind: number, ahead: number): number {
  let [before, after] = [SOLID, SOLID];
  for (let step = 1; step <= REACH; step++) {
    if (step <= behind) before = Math.min(before, heights[cell - step * stride]);
    if (step <= ahead) after = Math.min(after, heights[cell + step * stride]);
  }
  return Math.max(before, after);
}

/** The ridges of the finer layer and of all beneath it, on the `coarse` grid. A thin solid wall is an endless ridge. */
export function findRidges(fine: Layer, coarse: Grid, leastProminence: number): Ridges {
  const foot = new Float32Array(coarse.columns * coarse.rows).fill(SOLID);
  const top = new Float32Array(foot.length).fill(-SOLID);
  const { columns, rows } = fine.grid;
  const heights = new Float32Array(fine.hidden?.meanBed ?? fine.bed);
  for (let cell = 0; cell < heights.length; cell++) if (Number.isNaN(fine.bed[cell])) heights[cell] = SOLID;

  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const parent = (row >> 1) * coarse.columns + (column >> 1);
      if (fine.hidden) {
        foot[parent] = Math.min(foot[parent], fine.hidden.ridges.foot[cell]);
        top[parent] = Math.max(top[parent], fine.hidden.ridges.top[cell]);
      }
      const base = Math.min(
        footOf(heights, cell, 1, column, columns - 1 - column),
        footOf(heights, cell, columns, row, rows - 1 - row),
      );
      const prominence = heights[cell] - base;
      if (!(prominence > leastProminence)) continue;
      // Water may run up to it from below, and it is still a weir until it is well drowned.
      foot[parent] = Math.min(foot[parent], base - prominence);
      top[parent] = Math.max(top[parent], heights[cell] + prominence);
    }
  }
  return { foot, top };
}

/** The span of the ridges in a cell and the eight around it, so that water is flagged before it reaches them. */
export function ridgesAround(
  { foot, top }: Ridges,
  { columns, rows }: Grid,
  cell: number,
): [foot: number, top: number] {
  const [column, row] = [cell % columns, Math.floor(cell / columns)];
  const span: [number, number] = [SOLID, -SOLID];
  for (let y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
    for (let x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++) {
      span[0] = Math.min(span[0], foot[y * columns + x]);
      span[1] = Math.max(span[1], top[y * columns + x]);
    }
  }
  return span;
}
