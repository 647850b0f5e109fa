import type { Grid, Model } from '../../src-common/model.ts';
import { roundedPart, SOLID } from '../kernels/bed.ts';
import { effectiveBed, productOf, sumOf, weightedSum, type Four } from '../kernels/transfer.ts';
import { findRidges, type Ridges } from './ridges.ts';
import { rowWidth } from './row-records.ts';

/** What a coarse cell knows of the finest terrain under it. */
export interface Hidden {
  /** The mean of the beds, which is the height that the cell's bed is measured from. */
  meanBed: Float32Array;
  /** The share that is not solid. */
  open: Float32Array;
  lowest: Float32Array;
  /** SOLID if any part is solid. */
  highest: Float32Array;
  ridges: Ridges;
}

/** The model's terrain and initial water on one level. */
export interface Layer extends Pick<Model, 'grid' | 'bed' | 'manning' | 'initial'> {
  /** Absent on the finest level. */
  hidden?: Hidden;
}

/** A grid with the same corner, and cells `factor` times as wide. */
export function coarserGrid(grid: Grid, factor: number): Grid {
  const [columns, rows] = [Math.ceil(grid.columns / factor), Math.ceil(grid.rows / factor)];
  return { ...grid, cellSize: grid.cellSize * factor, columns, rows };
}

/** The finer cells under a cell, by their index. One that is solid or beyond the grid is −1. */
type Children = Record<'southWest' | 'southEast' | 'northWest' | 'northEast', number>;

/** The children's values. A child at −1 has `otherwise`. */
function valuesAt(values: ArrayLike<number>, children: Children, otherwise: number): Four {
  const { southWest: a, southEast: b, northWest: c, northEast: d } = children;
  return {
    a: a < 0 ? otherwise : values[a],
    b: b < 0 ? otherwise : values[b],
    c: c < 0 ? otherwise : values[c],
    d: d < 0 ? otherwise : values[d],
  };
}

function wholeCells({ southWest: a, southEast: b, northWest: c, northEast: d }: Children): Four {
  return { a: Number(a >= 0), b: Number(b >= 0), c: Number(c >= 0), d: Number(d >= 0) };
}

function coarsen(fine: Layer, leastProminence: number): Layer {
  const grid = coarserGrid(fine.grid, 2);
  const size = grid.columns * grid.rows;
  const [meanBed, open, lowest, highest] = Array.from({ length: 4 }, () => new Float32Array(size));
  const bed = new Float64Array(size).fill(NaN);
  const manning = typeof fine.manning === 'number' ? fine.manning : new Float32Array(size);
  const initial = {
    depth: new Float64Array(size),
    velocityX: fine.initial.velocityX && new Float64Array(size),
    velocityY: fine.initial.velocityY && new Float64Array(size),
  };
  const moving = (['velocityX', 'velocityY'] as const).filter((axis) => initial[axis]);
  const groundAt = (column: number, row: number): number => {
    const index = row * fine.grid.columns + column;
    return column < fine.grid.columns && row < fine.grid.rows && !Number.isNaN(fine.bed[index]) ? index : -1;
  };
  const rowAreas = Array.from({ length: grid.rows }, (_, row): Four => {
    const [south, north] = [2 * row, 2 * row + 1].map((child) => rowWidth(fine.grid, child) / rowWidth(grid, row));
    return { a: south, b: south, c: north, d: north };
  });

  function merge(cell: number, row: number, children: Children): void {
    const opens = fine.hidden ? valuesAt(fine.hidden.open, children, 0) : wholeCells(children);
    const ground = sumOf(opens);
    const lows = valuesAt(fine.hidden?.lowest ?? fine.bed, children, SOLID);
    const highs = valuesAt(fine.hidden?.highest ?? fine.bed, children, SOLID);
    const depths = valuesAt(fine.initial.depth, children, 0);
    const areas = rowAreas[row];
    const water = weightedSum(areas, depths);
    open[cell] = ground / 4;
    lowest[cell] = Math.min(lows.a, lows.b, lows.c, lows.d);
    highest[cell] = Math.max(highs.a, highs.b, highs.c, highs.d);
    meanBed[cell] = roundedPart(weightedSum(opens, valuesAt(fine.hidden?.meanBed ?? fine.bed, children, 0)) / ground);
    const base = meanBed[cell];
    const beds = valuesAt(fine.bed, children, SOLID);
    bed[cell] =
      base + effectiveBed(depths, { a: beds.a - base, b: beds.b - base, c: beds.c - base, d: beds.d - base }, areas);
    if (typeof manning !== 'number') {
      manning[cell] = weightedSum(opens, valuesAt(fine.manning as Float32Array, children, 0)) / ground;
    }
    if (water === 0) return;
    initial.depth[cell] = water / 4;
    for (const axis of moving) {
      initial[axis]![cell] = weightedSum(productOf(areas, depths), valuesAt(fine.initial[axis]!, children, 0)) / water;
    }
  }

  for (let row = 0, cell = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++, cell++) {
      const children: Children = {
        southWest: groundAt(2 * column, 2 * row),
        southEast: groundAt(2 * column + 1, 2 * row),
        northWest: groundAt(2 * column, 2 * row + 1),
        northEast: groundAt(2 * column + 1, 2 * row + 1),
      };
      if (Math.max(children.southWest, children.southEast, children.northWest, children.northEast) >= 0)
        merge(cell, row, children);
    }
  }
  const ridges = findRidges(fine, grid, leastProminence);
  return { grid, bed, manning, initial, hidden: { meanBed, open, lowest, highest, ridges } };
}

/** A layer for each level, the coarsest first. Ridges that stand out by less than `leastProminence`, m, are ignored. */
export function buildPyramid(model: Model, levels: number, leastProminence: number): Layer[] {
  const layers: Layer[] = [model];
  while (layers.length < levels) layers.unshift(coarsen(layers[0], leastProminence));
  return layers;
}
