// The coastal example's map: the ocean lies to the west, and a bay with a harbour opens in the east.
import type { Grid } from '../../../src-common/model.ts';

export const GRID: Grid = { west: 0, south: 0, cellSize: 25, columns: 1024, rows: 640 };

export const BAY = { y: 8000, halfWidth: 1900, reach: 3000 };
export const TOWN = { x: 22_450, y: 8000, halfLength: 950, halfWidth: 1250 };

/** x of the shore, without its small bends, m. */
export function shoreAt(y: number): number {
  const bell = (middle: number, halfWidth: number): number => Math.exp(-(((y - middle) / halfWidth) ** 2));
  return (
    19_000 +
    BAY.reach * bell(BAY.y, BAY.halfWidth) -
    900 * bell(11_800, 1100) -
    700 * bell(4300, 1200) +
    900 * bell(14_600, 900)
  );
}

/** 0 in the middle of the town and 1 at its edge. */
export const outOfTown = (x: number, y: number): number =>
  Math.hypot((x - TOWN.x) / TOWN.halfLength, (y - TOWN.y) / TOWN.halfWidth);
