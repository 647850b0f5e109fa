// A source of waves as the adjoint weighs it: what it puts into each of the basin's cells and faces, and when.
import { cellArea } from '../../src-common/sphere.ts';
import type { AdjointWave } from './adjoint-wave.ts';
import { holderOf, type Basin, type GuidedModel } from './basin.ts';

/** Water that is lifted, or set moving, at an even rate from one time to another, s. They may be the same. */
export interface Push {
  from: number;
  to: number;
  /** Of the basin. */
  cells: Int32Array;
  /** m³. */
  volumes: Float32Array;
  /** The integrals of hu and hv over each cell, m⁴/s. */
  momenta?: [Float32Array, Float32Array];
}

export interface Source {
  name: string;
  pushesOn(basin: Basin): Push[];
}

/** Of a level in double precision, m. */
const ROUNDING = 1e-9;

/** All that the model's water at t = 0, or any other, differs from still water by. */
export function waterPush(model: GuidedModel, basin: Basin, { depth, velocityX, velocityY } = model.initial): Push {
  const { grid, bed, adjoint } = model;
  const [volumes, ...momenta] = [0, 1, 2].map(() => new Float64Array(basin.area.length));
  for (let row = 0, cell = 0; row < grid.rows; row++) {
    const area = cellArea(grid, row);
    for (let column = 0; column < grid.columns; column++, cell++) {
      if (!adjoint.sea[cell]) continue;
      const [holder, rise] = [holderOf(basin, grid, cell), bed[cell] + depth[cell] - adjoint.stillLevel];
      if (Math.abs(rise) > ROUNDING) volumes[holder] += area * rise;
      momenta[0][holder] += area * depth[cell] * (velocityX?.[cell] ?? 0);
      momenta[1][holder] += area * depth[cell] * (velocityY?.[cell] ?? 0);
    }
  }
  const cells = Int32Array.from(volumes.keys()).filter((cell) => volumes[cell] || momenta[0][cell] || momenta[1][cell]);
  const packed = (values: Float64Array): Float32Array => Float32Array.from(cells, (cell) => values[cell]);
  return { from: 0, to: 0, cells, volumes: packed(volumes), momenta: [packed(momenta[0]), packed(momenta[1])] };
}

/** What a push, if it came all at once, would add to the target's mean level when the adjoint's time s has passed, m. */
export function innerProduct(
  { level, flows, basin, targetArea }: AdjointWave,
  { cells, volumes, momenta }: Push,
): number {
  let sum = 0;
  for (let index = 0; index < cells.length; index++) sum += level[cells[index]] * volumes[index];
  momenta?.forEach((momentum, axis) => {
    const [flow, { stride }] = [flows[axis], basin.faces[axis]];
    for (let index = 0; index < cells.length; index++) {
      sum += 0.5 * (flow[cells[index]] + flow[cells[index] + stride]) * momentum[index];
    }
  });
  return sum / targetArea;
}
