import type { Grid } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';

/** The places where tiles can lie. A place is numbered y * across + x. */
export class TileGrid {
  readonly across: number;
  readonly up: number;

  constructor(readonly grid: Grid) {
    this.across = Math.ceil(grid.columns / TILE);
    this.up = Math.ceil(grid.rows / TILE);
  }

  get places(): number {
    return this.across * this.up;
  }

  has(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.across && y < this.up;
  }

  placeOf(column: number, row: number): number {
    return Math.floor(row / TILE) * this.across + Math.floor(column / TILE);
  }

  /** Calls `visit` with the index in the tile, and in the grid, of each cell of a tile that lies on the grid. */
  forCells(x: number, y: number, visit: (cell: number, index: number) => void): void {
    const width = Math.min(TILE, this.grid.columns - x * TILE);
    const height = Math.min(TILE, this.grid.rows - y * TILE);
    for (let row = 0; row < height; row++) {
      const start = (y * TILE + row) * this.grid.columns + x * TILE;
      for (let column = 0; column < width; column++) visit(row * TILE + column, start + column);
    }
  }
}

export const cellInTile = (column: number, row: number): number => (row % TILE) * TILE + (column % TILE);
