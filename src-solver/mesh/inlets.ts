import type { Model } from '../../src-common/model.ts';
import { INLET_SERIES, INLET_SIZE, RAIN_SERIES } from '../passes/layout.ts';
import { cellInTile, type TileGrid } from './tile-grid.ts';

/** The inflows and outflows on one level, cut up by the place of the tile that each part falls in. */
export function inletsByPlace(
  { inflows, outflows = [], grid }: Model,
  tiles: TileGrid,
  coarsening: number,
): Map<number, Float64Array[]> {
  const byPlace = new Map<number, Float64Array[]>();
  [...inflows, ...outflows].forEach(({ cells, shares }, inflow) => {
    const series = RAIN_SERIES + 1 + inflow;
    cells.forEach((index, i) => {
      const column = (index % grid.columns) >> coarsening;
      const row = Math.floor(index / grid.columns) >> coarsening;
      const place = tiles.placeOf(column, row);
      const inlets = byPlace.get(place) ?? [];
      byPlace.set(place, inlets);
      if (inlets.at(-1)?.[INLET_SERIES] !== series)
        inlets.push(new Float64Array(INLET_SIZE).fill(series, INLET_SERIES));
      inlets[inlets.length - 1][cellInTile(column, row)] += shares[i] / tiles.grid.cellSize ** 2;
    });
  });
  return byPlace;
}
