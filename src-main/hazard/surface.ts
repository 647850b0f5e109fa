import { forEachNeighbour, sidesOf } from '../../src-common/geometry-grid.ts';
import type { Grid, Model } from '../../src-common/model.ts';
import { cellLength } from '../../src-common/sphere.ts';
import { floodFill } from '../model/flood-fill.ts';

/** Dry at the start. */
export const LAND = 0;
/** Under water at the start, or under a level pool. */
export const WATER = 1;
/** Raised by an edit, or solid with ground all round: the water goes round it, so the maps leave it dry. */
export const OBSTACLE = 2;
/** Nodata that reaches the edge of the grid, such as all beyond the outline. */
export const OUTSIDE = 3;

/** What each cell is before the flood. */
export interface Surface {
  grid: Grid;
  kinds: Uint8Array;
}

/** How far into an obstacle the water around it still counts, m: the middle of a large building. */
const REACH = 30;

/** `raised` is 1 in the cells that the project raises. */
export function surfaceOf({ grid, bed, initial, numerics, structures }: Model, raised?: Uint8Array): Surface {
  const kinds = new Uint8Array(bed.length);
  const reached = new Uint8Array(bed.length);
  for (let cell = 0; cell < bed.length; cell++) {
    if (initial.depth[cell] > numerics.wetDepth) kinds[cell] = WATER;
    else if (!Number.isNaN(bed[cell])) kinds[cell] = raised?.[cell] ? OBSTACLE : LAND;
    else if (!reached[cell]) {
      const patch = floodFill(grid, cell, reached, (_, to) => Number.isNaN(bed[to]));
      const kind = patch.some((member) => sidesOf(grid, member).length > 0) ? OUTSIDE : OBSTACLE;
      for (const member of patch) kinds[member] = kind;
    }
  }
  for (const { pool } of structures?.barriers ?? []) for (const cell of pool?.cells ?? []) kinds[cell] = WATER;
  return { grid, kinds };
}

/** Some cells of an obstacle, the rest of it within reach, and the ring of open cells around those. */
export function aroundObstacle({ grid, kinds }: Surface, cells: readonly number[]): number[] {
  const found = new Set(cells);
  let front = cells;
  for (let step = 0; step < REACH / cellLength(grid) && front.length > 0; step++) {
    const next: number[] = [];
    const visit = (cell: number): void => {
      if (found.has(cell)) return;
      found.add(cell);
      if (kinds[cell] === OBSTACLE) next.push(cell);
    };
    for (const cell of front) forEachNeighbour(grid, cell, visit);
    front = next;
  }
  return [...found];
}
