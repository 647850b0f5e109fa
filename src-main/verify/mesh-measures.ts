/** Measures of a tree of tiles that share no code with the solver. */
import type { Grid } from '../../src-common/model.ts';
import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import type { Frame, TilePlace } from '../../src-common/results.ts';
import { sum } from './measures.ts';
import type { MeshAtTime } from './solve.ts';

export function tileKey({ coarsening, x, y }: TilePlace): string {
  return `${coarsening}/${x}/${y}`;
}

/** The place of the tile that would hold a cell of the finest grid. */
export function tileOver(column: number, row: number, coarsening = 0): TilePlace {
  const span = TILE << coarsening;
  return { coarsening, x: Math.floor(column / span), y: Math.floor(row / span) };
}

/** A wet cell with no finer one on top. Its south-west corner and its width are counted in finest cells. */
export interface Leaf {
  column: number;
  row: number;
  width: number;
  depth: number;
}

export function leavesOf({ tiles, depth }: Frame<ArrayLike<number>>): Leaf[] {
  const present = new Set(tiles.map(tileKey));
  const leaves: Leaf[] = [];
  tiles.forEach(({ coarsening, x, y }, tile) => {
    const width = 2 ** coarsening;
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      const column = (x * TILE + (cell % TILE)) * width;
      const row = (y * TILE + Math.floor(cell / TILE)) * width;
      const covered = coarsening > 0 && present.has(tileKey(tileOver(column, row, coarsening - 1)));
      const water = depth[tile * TILE_CELLS + cell];
      if (!covered && water !== 0) leaves.push({ column, row, width, depth: water });
    }
  });
  return leaves;
}

/** m³. */
export function volumeOfLeaves(grid: Grid, frame: Frame<ArrayLike<number>>): number {
  return sum(leavesOf(frame).map(({ width, depth }) => depth * width ** 2)) * grid.cellSize ** 2;
}

/** The tiles that one regrid made and a later one removed. */
export function passingTiles(meshes: readonly MeshAtTime[]): TilePlace[] {
  const keys = meshes.map(({ tiles }) => new Set(tiles.map(tileKey)));
  return meshes.flatMap(({ tiles }, index) =>
    tiles.filter((tile) => {
      const key = tileKey(tile);
      return index > 0 && !keys[index - 1].has(key) && keys.slice(index).some((later) => !later.has(key));
    }),
  );
}
