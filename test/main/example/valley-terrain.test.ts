import { expect, it } from 'vitest';
import { GRID } from '../../../src-main/example/valley-plan.ts';
import { makeValleyTerrain } from '../../../src-main/example/valley-terrain.ts';

const heights = Float32Array.from(makeValleyTerrain());

it('is the same each time', () => {
  expect(makeValleyTerrain().every((height, cell) => Math.fround(height) === heights[cell])).toBe(true);
});

it('has no pit or flat: as saved, every cell has a lower neighbour until the eastern edge', () => {
  const { columns } = GRID;
  const stuck = [...heights.keys()].filter((cell) => {
    const neighbours = [cell + 1, cell - columns, cell + columns, ...(cell % columns > 0 ? [cell - 1] : [])];
    return cell % columns < columns - 1 && !neighbours.some((other) => heights[other] < heights[cell]);
  });
  expect(stuck).toEqual([]);
});
