import type { Grid } from '../../src-common/model.ts';
import { cellInTile, TileGrid } from '../mesh/tile-grid.ts';
import { INLET_SERIES, INLET_SIZE } from '../passes/layout.ts';
import type { Network } from './network.ts';

/**
 * The inlets through which water on a pool's ground joins the pool, on one level, by the place of their tile. A coarse
 * cell drains only if it lies wholly in the pool. Each inlet gets a counter; those start at `counters` in `clock`.
 */
export function drainsByPlace(
  network: Network,
  finest: Grid,
  grid: Grid,
  counters: number,
): Map<number, Float64Array[]> {
  const tiles = new TileGrid(grid);
  const width = Math.round(grid.cellSize / finest.cellSize);
  const byPlace = new Map<number, Float64Array[]>();
  for (const structure of network.structures) {
    const inlets = new Map<number, Float64Array>();
    for (const cell of structure.barrier?.pool?.cells ?? []) {
      if (network.poolAt.get(cell) !== structure) continue;
      const [column, row] = [Math.floor((cell % finest.columns) / width), Math.floor(cell / finest.columns / width)];
      const place = tiles.placeOf(column, row);
      const inlet = inlets.get(place) ?? new Float64Array(INLET_SIZE);
      inlets.set(place, inlet);
      inlet[cellInTile(column, row)]++;
    }
    for (const [place, counts] of inlets) {
      const inlet = counts.map((count) => Number(count === width * width));
      if (!inlet.includes(1)) continue;
      const counter = network.counters++;
      structure.gained.push([counter, grid.cellSize ** 2]);
      byPlace.set(place, [...(byPlace.get(place) ?? []), inlet.fill(-(counters + counter), INLET_SERIES)]);
    }
  }
  return byPlace;
}
