import { forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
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

  positionOf(place: number): [x: number, y: number] {
    return [place % this.across, Math.floor(place / this.across)];
  }

  /** Visits the places within `margin` cells of the square of side `width` whose first cell is (column, row). */
  forPlacesNear(column: number, row: number, width: number, margin: number, visit: (place: number) => void): void {
    const first = (start: number): number => Math.max(Math.floor((start - margin) / TILE), 0);
    const last = (start: number, count: number): number =>
      Math.min(Math.floor((start + width - 1 + margin) / TILE), count - 1);
    for (let y = first(row); y <= last(row, this.up); y++) {
      for (let x = first(column); x <= last(column, this.across); x++) visit(y * this.across + x);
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
