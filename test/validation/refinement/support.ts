import { expect } from 'vitest';
import { TILE } from '../../../src-common/results.ts';
import { tileKey, tileOver } from '../../../src-main/verify/mesh-measures.ts';

/** What is wrong with one mesh: tiles that repeat, lie off the grid, or lack a parent for themselves or a neighbour. */
function nestingFaults({ grid, refinement }, tiles) {
  const present = new Set(tiles.map(tileKey));
  const isOnGrid = (coarsening, x, y) =>
    x >= 0 && y >= 0 && (x * TILE) << coarsening < grid.columns && (y * TILE) << coarsening < grid.rows;
  const faults = present.size < tiles.length ? ['a tile is there twice'] : [];
  for (const tile of tiles) {
    const { coarsening } = tile;
    if (!isOnGrid(coarsening, tile.x, tile.y) || coarsening >= refinement.levels)
      faults.push(`${tileKey(tile)} is astray`);
    for (let around = 0; around < 9 && coarsening + 1 < refinement.levels; around++) {
      const [x, y] = [tile.x + (around % 3) - 1, tile.y + Math.floor(around / 3) - 1];
      const parent = tileKey({ coarsening: coarsening + 1, x: x >> 1, y: y >> 1 });
      if (isOnGrid(coarsening, x, y) && !present.has(parent)) faults.push(`${tileKey(tile)} lacks ${parent}`);
    }
  }
  return faults;
}

export function expectNested(model, { meshes }) {
  expect(meshes[0].time).toBe(0);
  for (const { time, tiles } of meshes) expect(nestingFaults(model, tiles), `at ${time} s`).toEqual([]);
}

export function tilesAt({ meshes }, time) {
  return meshes.findLast((mesh) => mesh.time <= time).tiles;
}

/** The coarsening of the finest tile over a cell; Infinity if there is none. */
export function coarseningOver(tiles, column, row) {
  const over = tiles.filter((tile) => tileKey(tile) === tileKey(tileOver(column, row, tile.coarsening)));
  return Math.min(...over.map(({ coarsening }) => coarsening));
}

/** A map's values, with 0 where it was never flooded. */
export const orZero = (map) => Float64Array.from(map, (value) => value || 0);
