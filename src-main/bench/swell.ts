import type { Model } from '../../src-common/model.ts';
import { RADIAL, rippledBed } from '../verify/cases/radial.ts';
import { formulaModel, square } from '../verify/formula-model.ts';

/** m. */
const CELL = 2;

/** The radial case's lake with a swell all over it, so that no tile is dry or at rest. It takes 3 steps a second. */
export function swellModel(cells: number, duration: number): Model {
  return formulaModel({
    grid: square(0, CELL * cells, cells),
    duration,
    manning: RADIAL.manning,
    bed: rippledBed,
    level: (x, y) => RADIAL.lake + 0.3 * Math.sin((x + 0.6 * y) / 15),
  });
}
