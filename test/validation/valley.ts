import { formulaModel, gaugeAt } from '../../src-main/verify/formula-model.ts';

export const grid = { west: 500_000, south: 4_000_000, cellSize: 10, columns: 90, rows: 37 };
export const gauge = (x, y) => gaugeAt(grid, grid.west + x, grid.south + y);
export const cellOf = ({ column, row }) => row * grid.columns + column;
export const thalweg = (x) => 185 + 60 * Math.sin(x / 110);

/** A reservoir empties down a dry, winding valley at 1200 m, and out through the east edge. */
export function valley(changes) {
  const bed = (x, y) => 1200 - 0.01 * x + 8e-4 * (y - thalweg(x)) ** 2 + 0.3 * Math.sin(x / 23) * Math.cos(y / 17);
  return formulaModel({
    grid,
    duration: 240,
    manning: 0.035,
    bed: (x, y) => bed(x - grid.west, y - grid.south),
    level: (x) => (x - grid.west < 200 ? 1206 : 0),
    edges: { east: 'open' },
    gauges: [100, 300, 500, 700, 899].map((x) => gauge(x, thalweg(x))),
    gaugeInterval: 2,
    ...changes,
  });
}
