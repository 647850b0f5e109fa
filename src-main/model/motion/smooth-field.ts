import type { Point } from '../../../src-common/geometry.ts';
import { metresPerUnit, type Globe } from '../../../src-common/globe.ts';
import type { Lattice } from '../../../src-common/lift-at.ts';

/** A field that is the smoother the further it is from its source. */
export interface SmoothField {
  valueAt(point: Point): number;
  /** From the source, m. */
  distanceAt(point: Point): number;
  /** A block is fitted if its middle is this many diagonals from the source. */
  clearance: number;
}

const KNOTS = [0, 1 / 3, 2 / 3, 1];
const FEWEST_FITTED = 25;

/** Lagrange's weights of the four knots, for each of `count` even places from the first knot to the last. */
function cubicWeights(count: number): Float64Array {
  const weights = new Float64Array(4 * count);
  for (let index = 0; index < count; index++) {
    const at = (3 * index) / Math.max(1, count - 1);
    weights[4 * index] = ((1 - at) * (2 - at) * (3 - at)) / 6;
    weights[4 * index + 1] = (at * (2 - at) * (3 - at)) / 2;
    weights[4 * index + 2] = (at * (at - 1) * (3 - at)) / 2;
    weights[4 * index + 3] = (at * (at - 1) * (at - 2)) / 6;
  }
  return weights;
}

/**
 * Sets `values` to the field at the nodes. Far from the source, whole blocks are fitted with cubics, so that each of a
 * thousand subfaults takes some thousands of evaluations, whatever the size of the lattice.
 */
export function sampleSmooth(globe: Globe, lattice: Lattice, field: SmoothField, values: Float64Array): void {
  const { west, south, spacingX, spacingY } = lattice;
  const [metres] = metresPerUnit(globe, 0);
  const pointAt = (column: number, row: number): Point => [west + column * spacingX, south + row * spacingY];

  function fit(left: number, bottom: number, columns: number, rows: number): void {
    const knots = KNOTS.map((up) =>
      KNOTS.map((across) => field.valueAt(pointAt(left + across * (columns - 1), bottom + up * (rows - 1)))),
    );
    const [inRow, inColumn] = [cubicWeights(columns), cubicWeights(rows)];
    const line = new Float64Array(4);
    for (let row = 0; row < rows; row++) {
      line.fill(0);
      for (let up = 0; up < 4; up++) {
        for (let across = 0; across < 4; across++) line[across] += inColumn[4 * row + up] * knots[up][across];
      }
      const start = (bottom + row) * lattice.columns + left;
      for (let column = 0, at = 0; column < columns; column++, at += 4) {
        values[start + column] =
          line[0] * inRow[at] + line[1] * inRow[at + 1] + line[2] * inRow[at + 2] + line[3] * inRow[at + 3];
      }
    }
  }

  function fill(left: number, bottom: number, columns: number, rows: number): void {
    if (columns * rows < FEWEST_FITTED) {
      for (let row = bottom; row < bottom + rows; row++) {
        for (let column = left; column < left + columns; column++) {
          values[row * lattice.columns + column] = field.valueAt(pointAt(column, row));
        }
      }
      return;
    }
    const diagonal = metres * Math.hypot((columns - 1) * spacingX, (rows - 1) * spacingY);
    const middle = pointAt(left + (columns - 1) / 2, bottom + (rows - 1) / 2);
    if (field.distanceAt(middle) >= field.clearance * diagonal) return fit(left, bottom, columns, rows);
    const [across, up] = columns > rows ? [columns >> 1, 0] : [0, rows >> 1];
    fill(left, bottom, across || columns, up || rows);
    fill(left + across, bottom + up, columns - across, rows - up);
  }

  fill(0, 0, lattice.columns, lattice.rows);
}
