import { expect, it } from 'vitest';
import { overlap } from '../../../src-renderer/derived/compare.ts';
import { fieldFrom, valueAt } from '../../../src-renderer/derived/field.ts';
import { profileCsv } from '../../../src-renderer/results/csv-tables.ts';
import { stationsAlong } from '../../../src-renderer/results/profile.ts';
import { RADIANS, RADIUS } from '../../support/ocean.ts';

const grid = { west: 170, south: 50, cellSize: 10, columns: 2, rows: 1, radius: RADIUS };

it('measures a profile in metres, and writes its places in degrees', () => {
  const stations = stationsAlong(
    [
      [170, 60],
      [190, 60],
      [190, 50],
    ],
    50_000,
    grid,
  );
  expect(stations.distance.at(-1) / (RADIUS * RADIANS * 20)).toBeCloseTo(1, 5);
  const middle = stations.distance.findIndex((metres) => metres > RADIUS * RADIANS * 15);
  expect(stations.points[middle][1]).toBeCloseTo(70 - stations.distance[middle] / RADIUS / RADIANS, 3);
  const none = new Float64Array(stations.points.length);
  const csv = profileCsv({ ...stations, ground: none, water: none, greatest: none }, 'si');
  expect(csv).toMatch(/longitude,latitude\n0,0,0,0,170,60\n/);
});

it('reads and compares fields by either name of a longitude', () => {
  expect(valueAt(fieldFrom(Float32Array.of(1, 2), grid), [-175, 55])).toBe(2);
  expect(overlap(grid, { ...grid, west: -175 })).toBe(true);
  expect(overlap(grid, { ...grid, radius: undefined })).toBe(false);
});
