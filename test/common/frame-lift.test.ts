import { expect, test } from 'vitest';
import { visitFrame } from '../../src-common/frame-grid.ts';

test('a level sea over tilted ground stays level inside coarse cells', () => {
  const grid = { west: 0, south: 0, cellSize: 1, columns: 64, rows: 64 };
  const lift = new Float64Array(256).map((_, cell) => 0.3 * (cell % 16) - 0.1 * (cell >> 4));
  const still = new Float64Array(256);
  const frame = {
    time: 0,
    tiles: [{ coarsening: 2, x: 0, y: 0 }],
    depth: lift.map((risen) => 50 - risen),
    level: still,
    velocityX: still,
    velocityY: still,
    lift,
  };
  const levels: number[] = [];
  visitFrame(
    frame,
    grid,
    new Float64Array(4096).fill(-50),
    (cell, depth, _, risen) => (levels[cell] = depth + risen! - 50),
  );
  expect(levels).toHaveLength(4096);
  expect(Math.max(...levels.map(Math.abs))).toBeLessThan(1e-9);
});
