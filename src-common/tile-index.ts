import { TILE, TILE_CELLS, type TilePlace } from './results.ts';

const keyOf = (coarsening: number, x: number, y: number): number => (y * 2 ** 20 + x) * 8 + coarsening;

/** Finds cells in arrays that hold TILE_CELLS values for each of a list of tiles. */
export class TileIndex {
  private readonly positions: Map<number, number>;

  constructor(tiles: readonly TilePlace[]) {
    this.positions = new Map(tiles.map(({ coarsening, x, y }, position) => [keyOf(coarsening, x, y), position]));
  }

  /** Where the cell at (column, row) of a level lies in the arrays, or −1. */
  cellAt(coarsening: number, column: number, row: number): number {
    if (column < 0 || row < 0) return -1;
    const position = this.positions.get(keyOf(coarsening, Math.floor(column / TILE), Math.floor(row / TILE)));
    return position === undefined ? -1 : position * TILE_CELLS + (row % TILE) * TILE + (column % TILE);
  }
}
