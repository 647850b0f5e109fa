import { expect, it } from 'vitest';
import { frameOnGrid } from '../../../src-common/frame-grid.ts';
import { valueAt, valuesOf } from '../../../src-renderer/derived/field.ts';
import { layFrame } from '../../../src-renderer/derived/lay-frame.ts';
import { flowArrows } from '../../../src-renderer/map/flood/arrows.ts';
import { firstDifference, gridOf } from './support.ts';

const grid = gridOf(150, 64);
const bed = Float32Array.from({ length: 150 * 64 }, (_, cell) => (cell % 150) + 0.37 * Math.floor(cell / 150));
const ground = { grid, bed, wetDepth: 0.01 };

function frameOf(tiles, depthAt) {
  const cells = tiles.flatMap(({ coarsening, x, y }) =>
    Array.from({ length: 256 }, (_, cell) => {
      const width = 2 ** coarsening;
      const [column, row] = [16 * x + (cell % 16), 16 * y + (cell >> 4)].map((at) => at * width + (width - 1) / 2);
      return { depth: depthAt(column, row), bed: column + 0.37 * row };
    }),
  );
  const each = (value) => Float32Array.from(cells, value);
  const [depth, level] = [each((cell) => cell.depth), each((cell) => cell.bed + cell.depth)];
  return { time: 0, tiles, depth, level, velocityX: each(() => 3), velocityY: each(() => -4) };
}

it('lays fine cells in place, and leaves out water no deeper than the wet depth', () => {
  const water = layFrame(
    frameOf([{ coarsening: 0, x: 8, y: 1 }], (column) => (column < 130 ? 0.01 : 2)),
    ground,
  );
  const at = (point) => [water.depth, water.level, water.speed].map((field) => valueAt(field, point));
  expect(at([130.5, 20.5])).toEqual([2, expect.closeTo(130 + 7.4 + 2, 4), 5]);
  expect(at([129.5, 20.5])).toEqual([NaN, NaN, NaN]);
  expect(valuesOf(water.depth).filter(Number.isFinite)).toHaveLength(14 * 16);
});

it('gives coarse water as the whole-grid reader does', () => {
  const frame = frameOf([{ coarsening: 2, x: 0, y: 0 }], (column, row) => Math.max(30 - column - 0.37 * row, 0.02));
  const expected = Float32Array.from(frameOnGrid(frame, grid, bed).depth, (depth) => (depth > 0.01 ? depth : NaN));
  expect(expected.filter(Number.isFinite).length).toBeGreaterThan(1000);
  expect(firstDifference(valuesOf(layFrame(frame, ground).depth), expected)).toBe(-1);
});

it('draws no specks for a film on a coarse hillside', () => {
  const frame = frameOf([{ coarsening: 2, x: 0, y: 0 }], (column) => (column % 8 < 4 ? 0.005 : 0));
  expect(Math.max(...frameOnGrid(frame, grid, bed).depth)).toBeGreaterThan(0.05);
  expect(layFrame(frame, ground).depth.blocks.size).toBe(0);
});

it('points arrows along the flow, and gives a stream one cell wide its own', () => {
  const water = layFrame(
    frameOf([{ coarsening: 0, x: 0, y: 0 }], (column) => (column === 1 ? 1 : 0)),
    ground,
  );
  const south = { bearing: expect.closeTo(143.13, 2), speed: 5 };
  expect(flowArrows(water, { west: -50, south: -50, east: 200, north: 200 }, 7)).toEqual([
    { at: [1.5, 4.5], ...south },
    { at: [1.5, 12.5], ...south },
  ]);
});
