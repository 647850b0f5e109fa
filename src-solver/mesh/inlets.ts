import type { Inflow, Model } from '../../src-common/model.ts';
import { INLET_SERIES, INLET_SIZE, RAIN_SERIES } from '../passes/layout.ts';
import { rowArea } from './row-records.ts';
import { cellInTile, type TileGrid } from './tile-grid.ts';

type Source = Pick<Inflow, 'cells' | 'shares'> & { series: number };

/** The number of the first series that is a spill's. */
export function firstSpillOf({ inflows, outflows = [], structures }: Model): number {
  return (
    RAIN_SERIES + 1 + inflows.length + outflows.length + (structures?.barriers.filter(({ pool }) => pool).length ?? 0)
  );
}

/** The inflows, outflows and spills. */
export function sourcesOf(model: Model): Source[] {
  const flows = [...model.inflows, ...(model.outflows ?? [])].map(({ cells, shares }, index) => {
    return { cells, shares, series: RAIN_SERIES + 1 + index };
  });
  const spills = (model.tracer?.spills ?? []).map(({ cell }, index) => {
    return { cells: Int32Array.of(cell), shares: Float64Array.of(1), series: firstSpillOf(model) + index };
  });
  return [...flows, ...spills];
}

/** The sources on one level, cut up by the place of the tile that each part falls in. */
export function inletsByPlace(model: Model, tiles: TileGrid, coarsening: number): Map<number, Float64Array[]> {
  const { grid } = model;
  const byPlace = new Map<number, Float64Array[]>();
  sourcesOf(model).forEach(({ cells, shares, series }) => {
    cells.forEach((index, i) => {
      const column = (index % grid.columns) >> coarsening;
      const row = Math.floor(index / grid.columns) >> coarsening;
      const place = tiles.placeOf(column, row);
      const inlets = byPlace.get(place) ?? [];
      byPlace.set(place, inlets);
      if (inlets.at(-1)?.[INLET_SERIES] !== series)
        inlets.push(new Float64Array(INLET_SIZE).fill(series, INLET_SERIES));
      inlets[inlets.length - 1][cellInTile(column, row)] += shares[i] / rowArea(tiles.grid, row);
    });
  });
  return byPlace;
}
