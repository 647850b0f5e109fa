import { expect, it } from 'vitest';
import { formatArc, formatPlace } from '../../src-common/degree-words.ts';
import { areaOfCells, cellAt, cellsAlongLine, forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import { groundLength, offsetBetween, pointAtOffset } from '../../src-common/globe.ts';
import { box, sum } from '../main/model/support.ts';
import { greatCircle, RADIANS, RADIUS, zoneArea } from '../support/ocean.ts';

const globe = { radius: RADIUS };
const pacific = { west: 100, south: -60, cellSize: 1, columns: 200, rows: 120, ...globe };
const world = { ...pacific, west: -180, columns: 360 };

function seeded(seed) {
  return (low, high) => low + ((high - low) * (seed = (seed * 48271) % 2147483647)) / 2147483647;
}

function cellsIn(grid, polygon) {
  const cells: number[] = [];
  forEachCellInPolygon(grid, polygon, (cell) => cells.push(cell));
  return cells.sort((one, other) => one - other);
}

it('measures offsets along great circles, and finds the point again', () => {
  const random = seeded(7);
  for (let trial = 0; trial < 500; trial++) {
    const [from, to] = [0, 1].map(() => [random(-360, 360), random(-85, 85)] as const);
    const offset = offsetBetween(globe, from, to);
    expect(Math.hypot(...offset)).toBeCloseTo(greatCircle(from, to), 3);
    expect(greatCircle(pointAtOffset(globe, from, offset), to)).toBeLessThan(1e-3);
  }
  // From 35° N 45° E to 35° N 135° E, the great circle sets out at atan(1 / sin 35°).
  const [east, north] = offsetBetween(globe, [45, 35], [135, 35]);
  expect(east / north).toBeCloseTo(1 / Math.sin(35 * RADIANS), 12);
});

it('gives a parallel its own length, and not that of the great circle', () => {
  const line = [
    [150, 60.5],
    [-150, 60.5],
  ] as const;
  const exact = RADIUS * 60 * RADIANS * Math.cos(60.5 * RADIANS);
  expect(groundLength(globe, [line[0], [210, 60.5]]) / exact).toBeCloseTo(1, 5);
  expect(sum([...cellsAlongLine({ ...pacific, rows: 130 }, line).values()]) / exact).toBeCloseTo(1, 4);
});

it('adds cells up to the area of their zone', () => {
  expect(areaOfCells(pacific, (cell) => cell >= 70 * 200) / zoneArea(100, 10, 300, 60)).toBeCloseTo(1, 12);
});

it('finds the same cells however the longitudes are named', () => {
  const random = seeded(11);
  for (let trial = 0; trial < 200; trial++) {
    const middle = random(-180, 180);
    const corners = Array.from({ length: 5 }, () => [middle + random(-40, 40), random(-70, 70)] as const);
    const renamed = corners.map(([x, y]) => [x + 360 * Math.round(random(-1.4, 1.4)), y] as const);
    for (const grid of [pacific, world]) {
      const flat = { ...grid, radius: undefined };
      const copies = [-360, 0, 360].map((turn) => corners.map(([x, y]) => [x + turn, y] as const));
      expect(cellsIn(grid, renamed)).toEqual(copies.flatMap((copy) => cellsIn(flat, copy)).sort((a, b) => a - b));
      expect(cellAt(grid, renamed[0])).toBe(copies.map(([point]) => cellAt(flat, point)).find((cell) => cell >= 0));
    }
  }
});

it.each([
  ['across the date line', box(170, 0, -170, 1), 20],
  ['on the far side of the earth', box(15, 0, 25, 1), 0],
  ['over Greenwich, counted to 360°', box(355, 0, 5, 1), 0],
  ['that is wider than half the earth', box(90, 0, 310, 1), 200],
  ['of the Pacific, from -180° to 180°', box(120, 0, -70, 1), 170],
  ['of the whole world', box(-180, 0, 180, 1), 200],
  ['in metres', box(500_000, 0, 500_300, 1), 0],
])('lays a box %s', (_, polygon, count) => {
  expect(cellsIn(pacific, polygon)).toHaveLength(count);
});

it('words arcs and places', () => {
  expect([2, 1 / 60, 0.25, 1 / 240].map(formatArc)).toEqual(['2°', '1′', '15′', '15″']);
  expect(formatPlace([190.5, -12.25]).replaceAll('\u00a0', ' ')).toBe('169.5° W, 12.25° S');
  expect(formatPlace([180, 0])).toBe('180°, 0°');
});
