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

/** Heights along and across one axis of a grid. */
interface Transect {
  heights: Float32Array;
  stride: number;
  count: number;
}

/** The level down to which a cell stands above the ground on both sides of it: a top-hat filter. */
function footOf({ heights, stride, count }: Transect, cell: number, position: number): number {
  let before = SOLID;
  let after = SOLID;
  for (let step = 1; step <= REACH; step++) {
    if (step <= position) before = Math.min(before, heights[cell - step * stride]);
    if (position + step < count) after = Math.min(after, heights[cell + step * stride]);
  }
  return Math.max(before, after);
}

/** The lowest that a crest falls within REACH cells either way. Water goes round a knoll, or a spur that runs downhill. */
function lowestOfCrest(across: Transect, along: Transect, cell: number, position: number, line: number): number {
  let lowest = across.heights[cell];
  for (let step = Math.max(-REACH, -line); step <= REACH && line + step < along.count; step++) {
    let crest = -SOLID;
    const spread = Math.abs(step);
    for (let aside = Math.max(-spread, -position); aside <= spread && position + aside < across.count; aside++) {
      crest = Math.max(crest, across.heights[cell + step * along.stride + aside * across.stride]);
    }
    lowest = Math.min(lowest, crest);
  }
  return lowest;
}

/** The ridges of the finer layer and of all beneath it, on the `coarse` grid. A thin solid wall is an endless ridge. */
export function findRidges(fine: Layer, coarse: Grid, leastProminence: number): Ridges {
  const foot = new Float32Array(coarse.columns * coarse.rows).fill(SOLID);
  const top = new Float32Array(foot.length).fill(-SOLID);
  const { columns, rows } = fine.grid;
  const heights = new Float32Array(fine.hidden?.meanBed ?? fine.bed);
  for (let cell = 0; cell < heights.length; cell++) if (Number.isNaN(fine.bed[cell])) heights[cell] = SOLID;

  const eastward: Transect = { heights, stride: 1, count: columns };
  const northward: Transect = { heights, stride: columns, count: rows };

  function note(across: Transect, along: Transect, cell: number, position: number, line: number, parent: number): void {
    const base = footOf(across, cell, position);
    const prominence = heights[cell] - base;
    if (!(prominence > leastProminence)) return;
    if (!(lowestOfCrest(across, along, cell, position, line) - base > leastProminence)) return;
    // Water may run up to it from below, and it is still a weir until it is well drowned.
    foot[parent] = Math.min(foot[parent], base - prominence);
    top[parent] = Math.max(top[parent], heights[cell] + prominence);
  }

  function noteRow(row: number): void {
    for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
      const parent = (row >> 1) * coarse.columns + (column >> 1);
      if (fine.hidden) {
        foot[parent] = Math.min(foot[parent], fine.hidden.ridges.foot[cell]);
        top[parent] = Math.max(top[parent], fine.hidden.ridges.top[cell]);
      }
      note(eastward, northward, cell, column, row, parent);
      note(northward, eastward, cell, row, column, parent);
    }
  }

  for (let row = 0; row < rows; row++) noteRow(row);
  return { foot, top };
}

/** The span of the ridges in a cell and the eight around it, so that water is flagged before it reaches them. */
export function ridgesAround(
  { foot, top }: Ridges,
  { columns, rows }: Grid,
  cell: number,
): [foot: number, top: number] {
  const column = cell % columns;
  const row = (cell - column) / columns;
  let lowest = SOLID;
  let highest = -SOLID;
  for (let y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
    for (let x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++) {
      lowest = Math.min(lowest, foot[y * columns + x]);
      highest = Math.max(highest, top[y * columns + x]);
    }
  }
  return [lowest, highest];
}
