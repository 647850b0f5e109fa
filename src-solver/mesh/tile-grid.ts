import { forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';

/** The tiles that hold a row or a column of cells, or the first if it lies before them. */
export const tileOf = (cell: number): number => (cell > 0 ? (cell / TILE) | 0 : 0);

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

  positionOf(place: number): [x: number, y: number] {
    return [place % this.across, Math.floor(place / this.across)];
  }

  /** The x of the tiles that hold a column of cells, or of the last if it lies beyond. Before them it is negative. */
  columnOf(column: number): number {
    return Math.min(Math.floor(column / TILE), this.across - 1);
  }

  rowOf(row: number): number {
    return Math.min(Math.floor(row / TILE), this.up - 1);
  }

  /** Visits the places within `margin` cells of the square of side `width` whose first cell is (column, row). */
  forPlacesNear(column: number, row: number, width: number, margin: number, visit: (place: number) => void): void {
    const lastX = this.columnOf(column + width - 1 + margin);
    const lastY = this.rowOf(row + width - 1 + margin);
    for (let y = tileOf(row - margin); y <= lastY; y++) {
      for (let x = tileOf(column - margin); x <= lastX; x++) visit(y * this.across + x);
    }
  }

  /** Visits the places whose part of the grid has its centre in a polygon. */
  forPlacesCentredIn(polygon: readonly Point[], visit: (place: number) => void): void {
    const { columns, rows } = this.grid;
    const isMiddle = (cell: number, count: number): boolean =>
      cell % TILE === Math.min(count - cell + (cell % TILE), TILE) >> 1;
    forEachCellInPolygon(this.grid, polygon, (cell) => {
      const [column, row] = [cell % columns, Math.floor(cell / columns)];
      if (isMiddle(row, rows) && isMiddle(column, columns)) visit(this.placeOf(column, row));
    });
  }

  placeOf(column: number, row: number): number {
    return Math.floor(row / TILE) * this.across + Math.floor(column / TILE);
  }

  /** Whether a test holds for any cell of a tile, by its index in the grid. */
  someCell(x: number, y: number, holds: (index: number) => boolean): boolean {
    const { columns, rows } = this.grid;
    for (let row = y * TILE; row < Math.min((y + 1) * TILE, rows); row++) {
      const end = row * columns + Math.min((x + 1) * TILE, columns);
      for (let index = row * columns + x * TILE; index < end; index++) if (holds(index)) return true;
    }
    return false;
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
