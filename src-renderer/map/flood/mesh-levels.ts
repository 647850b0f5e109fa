import { formatCell } from '../../../src-common/degree-words.ts';
import type { Point } from '../../../src-common/geometry.ts';
import type { Grid } from '../../../src-common/model.ts';
import { TILE, type TilePlace } from '../../../src-common/results.ts';
import type { UnitSystem } from '../../../src-common/units.ts';
import type { Water } from '../../derived/lay-frame.ts';

/** Okabe and Ito's colours, from the finest level on. */
export const LEVEL_COLOURS = ['#d55e00', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#f0e442', '#0072b2', '#999999'];

/** Closed, and cut to the grid. */
export function tileOutline({ coarsening, x, y }: TilePlace, grid: Grid): Point[] {
  const cells = TILE * 2 ** coarsening;
  const [west, east] = [x, x + 1].map((at) => grid.west + Math.min(at * cells, grid.columns) * grid.cellSize);
  const [south, north] = [y, y + 1].map((at) => grid.south + Math.min(at * cells, grid.rows) * grid.cellSize);
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
}

export function meshKey({ tiles, depth }: Water, units: UnitSystem): { colour: string; label: string }[] {
  return [...new Set(tiles.map(({ coarsening }) => coarsening))].sort().map((coarsening) => ({
    colour: LEVEL_COLOURS[coarsening],
    label: formatCell(depth.grid, depth.grid.cellSize * 2 ** coarsening, units),
  }));
}
