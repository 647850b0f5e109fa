import type { Point } from '../../src-common/geometry.ts';

/** The greatest power of ten that is no more than a hundredth of `scale`. */
const stepFor = (scale: number): number => 10 ** Math.floor(Math.log10(scale / 100) + 1e-9);

/** Drops the noise of a product, and the sign of a zero. */
const tidy = (value: number): number => Number(value.toPrecision(14)) + 0;

/** To a hundredth of a cell or better. */
export function roundPoint([x, y]: Point, cellSize: number): Point {
  const step = stepFor(cellSize);
  return [tidy(Math.round(x / step) * step), tidy(Math.round(y / step) * step)];
}

/** A height below `level` by at most 1.5% of `depth`, and round in a unit of `unitSize` metres. */
export function justUnder(level: number, depth: number, unitSize = 1): number {
  const step = stepFor(Math.max(depth, 1e-3) / unitSize) * unitSize;
  return tidy(Math.floor(level / step - 0.5) * step);
}
