import { pointOnGrid } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';

/** Cells along the side of a block. */
export const BLOCK = 128;
export const BLOCK_CELLS = BLOCK * BLOCK;

/**
 * Values on a grid, in square blocks, row by row from the south. NaN is nodata, and a block with nothing else is left
 * out. Dry land thus costs nothing, and a grid of any size reaches the GPU in pieces that fit.
 */
export interface Field {
  grid: Grid;
  blocks: Map<number, Float32Array<ArrayBuffer>>;
}

export type Range = readonly [least: number, most: number];

const KEY_ROW = 2 ** 15;

export const emptyField = (grid: Grid): Field => ({ grid, blocks: new Map() });
export const emptyBlock = (): Float32Array<ArrayBuffer> => new Float32Array(BLOCK_CELLS).fill(NaN);
export const blockKey = (column: number, row: number): number =>
  Math.floor(row / BLOCK) * KEY_ROW + Math.floor(column / BLOCK);
export const placeInBlock = (column: number, row: number): number => (row % BLOCK) * BLOCK + (column % BLOCK);

/** A block's south-west cell. */
export const cornerOf = (key: number): [column: number, row: number] => [
  (key % KEY_ROW) * BLOCK,
  Math.floor(key / KEY_ROW) * BLOCK,
];

/** Makes the block if need be. */
export function blockFor({ blocks }: Field, key: number): Float32Array {
  const block = blocks.get(key) ?? emptyBlock();
  blocks.set(key, block);
  return block;
}

export function centreOf({ west, south, cellSize }: Grid, column: number, row: number): Point {
  return [west + (column + 0.5) * cellSize, south + (row + 0.5) * cellSize];
}

/** The cell that holds a point. The grid's own edges belong to it. */
export function cellAt(grid: Grid, point: Point): [column: number, row: number] | undefined {
  const [x, y] = pointOnGrid(grid, point);
  const [across, up] = [(x - grid.west) / grid.cellSize, (y - grid.south) / grid.cellSize];
  if (!(across >= 0 && up >= 0 && across <= grid.columns && up <= grid.rows)) return undefined;
  return [Math.min(Math.floor(across), grid.columns - 1), Math.min(Math.floor(up), grid.rows - 1)];
}

export const valueIn = ({ blocks }: Field, column: number, row: number): number =>
  blocks.get(blockKey(column, row))?.[placeInBlock(column, row)] ?? NaN;

export function valueAt(field: Field, point: Point): number {
  const cell = cellAt(field.grid, point);
  return cell ? valueIn(field, ...cell) : NaN;
}

export function fieldFrom(values: Float32Array, grid: Grid): Field {
  const field = emptyField(grid);
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column += BLOCK) {
      const start = row * grid.columns + column;
      const piece = values.subarray(start, start + Math.min(BLOCK, grid.columns - column));
      if (!piece.every(Number.isNaN)) blockFor(field, blockKey(column, row)).set(piece, placeInBlock(column, row));
    }
  }
  return field;
}

/** Every cell of the grid, row by row from the south. */
export function valuesOf({ grid: { columns, rows }, blocks }: Field): Float32Array {
  const values = new Float32Array(columns * rows).fill(NaN);
  for (const [key, block] of blocks) {
    const [column, row] = cornerOf(key);
    const width = Math.min(BLOCK, columns - column);
    for (let up = 0; up < BLOCK && row + up < rows; up++)
      values.set(block.subarray(up * BLOCK, up * BLOCK + width), (row + up) * columns + column);
  }
  return values;
}

/** From Infinity to −Infinity if the field is empty. */
export function rangeOf({ blocks }: Field): Range {
  let [least, most] = [Infinity, -Infinity];
  for (const block of blocks.values()) {
    for (let i = 0; i < BLOCK_CELLS; i++) {
      if (block[i] < least) least = block[i];
      if (block[i] > most) most = block[i];
    }
  }
  return [least, most];
}
