import { centreOf, sidesOf } from '../../src-common/geometry-grid.ts';
import { formatPoint } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';
import { floodFill } from './flood-fill.ts';

/** A warning about nodata that has ground all round it, if there is any. */
export function describeHoles(grid: Grid, bed: Float64Array): string[] {
  const reached = new Uint8Array(bed.length);
  let [holes, cellCount] = [0, 0];
  let largest: number[] = [];
  for (let cell = 0; cell < bed.length; cell++) {
    if (!Number.isNaN(bed[cell]) || reached[cell]) continue;
    const patch = floodFill(grid, cell, reached, (_, to) => Number.isNaN(bed[to]));
    if (patch.some((member) => sidesOf(grid, member).length > 0)) continue;
    holes++;
    cellCount += patch.length;
    if (patch.length > largest.length) largest = patch;
  }
  if (holes === 0) return [];
  const count = (number: number, thing: string): string => `${number} ${thing}${number === 1 ? '' : 's'}`;
  return [
    `The terrain has ${count(holes, 'hole')} of nodata (${count(cellCount, 'cell')}), ${holes > 1 ? 'the largest ' : ''}` +
      `at ${formatPoint(centreOf(grid, largest[0]))}. Holes are solid walls; if they are ground, fill them with the edit { "kind": "fill-holes" }.`,
  ];
}
