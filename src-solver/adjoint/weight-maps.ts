// The adjoint's moments as the survey reads them: one map for all levels that are finer than it, and one for each other.
import { hasLevel, type Grid } from '../../src-common/model.ts';
import { widthShare } from '../../src-common/sphere.ts';
import { coarserGrid } from '../mesh/pyramid.ts';
import { GUIDE_HEADER_SIZE, MOMENT_COUNT, WEIGHT_SIZE, WEIGHT_USUAL } from '../passes/adjoint-layout.ts';
import type { GuidedModel } from './basin.ts';
import { storedCoarsening, type Moments } from './moments.ts';

export interface WeightMap {
  coarsening: number;
  grid: Grid;
  /** Its stretch, from the start of the guide's. */
  start: number;
  end: number;
}

/** The finest first. */
export function planMaps(model: GuidedModel, levels: number): WeightMap[] {
  const maps: WeightMap[] = [];
  for (let coarsening = storedCoarsening(model); maps.length === 0 || coarsening < levels; coarsening++) {
    const [grid, start] = [coarserGrid(model.grid, 2 ** coarsening), maps.at(-1)?.end ?? GUIDE_HEADER_SIZE];
    maps.push({ coarsening, grid, start, end: start + WEIGHT_SIZE * grid.columns * grid.rows });
  }
  return maps;
}

/** Whether water may run over land from anywhere but the target's sea. */
export function hasOverlandFlow({
  inflows,
  rain,
  structures,
  edges,
  initial,
  bed,
  adjoint,
  numerics,
}: GuidedModel): boolean {
  const isOtherWater = (depth: number, cell: number): boolean =>
    depth > 0 && !adjoint.sea[cell] && Math.abs(bed[cell] + depth - adjoint.stillLevel) > numerics.wetDepth;
  return (
    inflows.length > 0 ||
    rain !== undefined ||
    Boolean(structures?.barriers.some(({ pool }) => pool)) ||
    Object.values(edges).some((edge) => hasLevel(edge) && edge.stillLevel === undefined) ||
    initial.depth.some(isOtherWater)
  );
}

/**
 * 1 in each cell of a map with land on which the flow may matter, since the adjoint is 0 there: all land if water runs
 * over it to the sea, and else that within the target's own width of it.
 */
export function blindCells(model: GuidedModel, { grid, coarsening }: WeightMap): Uint8Array {
  const { columns, rows } = model.grid;
  const { cells, sea } = model.adjoint;
  let [west, south, east, north] = [columns, rows, 0, 0];
  for (const cell of cells) {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    [west, east] = [Math.min(west, column), Math.max(east, column + 1)];
    [south, north] = [Math.min(south, row), Math.max(north, row + 1)];
  }
  const margin = hasOverlandFlow(model) ? Infinity : Math.max(east - west, north - south);
  const blind = new Uint8Array(grid.columns * grid.rows);
  for (let row = Math.max(south - margin, 0); row < Math.min(north + margin, rows); row++) {
    for (let column = Math.max(west - margin, 0); column < Math.min(east + margin, columns); column++) {
      const cell = row * columns + column;
      if (sea[cell] || Number.isNaN(model.bed[cell])) continue;
      blind[(row >> coarsening) * grid.columns + (column >> coarsening)] = 1;
    }
  }
  return blind;
}

/** The mean of the children that any of the adjoint reaches. */
function coarsenMap(values: Float32Array, fine: WeightMap, coarse: WeightMap): void {
  const counts = new Uint8Array(coarse.grid.columns * coarse.grid.rows);
  for (let row = 0, from = fine.start; row < fine.grid.rows; row++) {
    for (let column = 0; column < fine.grid.columns; column++, from += WEIGHT_SIZE) {
      const parent = (row >> 1) * coarse.grid.columns + (column >> 1);
      const to = coarse.start + WEIGHT_SIZE * parent;
      values[to + WEIGHT_USUAL] ||= values[from + WEIGHT_USUAL];
      if (!(values[from] > 0)) continue;
      const count = ++counts[parent];
      for (let part = 0; part < MOMENT_COUNT; part++) {
        values[to + part] += (values[from + part] - values[to + part]) / count;
      }
    }
  }
}

/** All maps, end to end. Narrow cells on the sphere count by their area. */
export function fillMaps(
  maps: WeightMap[],
  moments: Moments,
  spans: [number, number],
  blind: Uint8Array,
): Float32Array {
  const values = new Float32Array(maps[maps.length - 1].end);
  const [{ grid, start }] = maps;
  const means = moments.between(spans);
  for (let row = 0, cell = 0; row < grid.rows && spans[1] > spans[0]; row++) {
    const squaredShare = widthShare(grid, row) ** 2;
    for (let column = 0; column < grid.columns; column++, cell++) {
      const at = start + WEIGHT_SIZE * cell;
      for (let part = 0; part < MOMENT_COUNT; part++)
        values[at + part] = squaredShare * means[MOMENT_COUNT * cell + part];
      values[at + WEIGHT_USUAL] = blind[cell];
    }
  }
  maps.slice(1).forEach((coarse, index) => coarsenMap(values, maps[index], coarse));
  return values.subarray(start);
}
