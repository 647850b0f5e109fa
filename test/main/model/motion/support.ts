import { liftAt } from '../../../../src-common/lift-at.ts';
import type { Model } from '../../../../src-common/model.ts';
import { valueAt } from '../../../../src-common/series.ts';
import { asciiGrid, build } from '../support.ts';

/** The sum of a model's motions. */
export function lift({ motions = [] }: Pick<Model, 'motions'>, x, y, time = Infinity) {
  const own = (part) =>
    valueAt(
      part.times.map((at, index) => [at, liftAt(part, part.lifts[index], x, y)]),
      time,
    );
  return motions.reduce((sum, part) => sum + (time < part.times[0] ? 0 : own(part)), 0);
}

/** A level sea of 100 × 100 cells, or as many as `cellSize` makes of them. */
export function sea(motions, { size = 1000, west = 0, south = 0, files = {}, ...rest } = {}) {
  const dem = asciiGrid(100, 100, () => -100, { size, west, south });
  return build({ water: [{ level: 0 }], duration: 1000, motions, ...rest }, { 'dem.asc': dem, ...files });
}

/** From 170° E to 170° W, and from 50° to 70° N. */
export const DATE_LINE = { crs: 'EPSG:4326', size: 0.2, west: 170, south: 50 };
