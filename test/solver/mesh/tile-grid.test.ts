import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TileGrid } from '../../../src-solver/mesh/tile-grid.ts';

it('visits just the tiles that a square and its margin touch, even from far off the grid', () => {
  const tiles = new TileGrid({ west: 0, south: 0, cellSize: 1, columns: 48, rows: 32 });
  const [start, size] = [fc.integer({ min: -60, max: 100 }), fc.integer({ min: 1, max: 18 })];
  const property = fc.property(start, start, size, size, (column, row, width, margin) => {
    const visited = [];
    tiles.forPlacesNear(column, row, width, margin, (place) => visited.push(place));
    const touches = (first, tile) => first - margin < 16 * (tile + 1) && first + width + margin > 16 * tile;
    expect(visited).toEqual(
      [0, 1, 2, 3, 4, 5].filter((place) => touches(column, place % 3) && touches(row, Math.floor(place / 3))),
    );
  });
  fc.assert(property, { seed: 1959, numRuns: 300 });
});
