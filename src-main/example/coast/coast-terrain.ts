import { centreOf } from '../../../src-common/geometry-grid.ts';
import { fractalNoise, smoothStep } from '../noise.ts';
import { BAY, GRID, outOfTown, shoreAt } from './coast-plan.ts';

const SEED = 1964;
const SHELF = { depth: 38, edge: 13_500 };
const OCEAN = { depth: 420, edge: 8500 };
const ISLAND = { x: 16_300, y: 5200, radius: 800, height: 95 };

/** The heights on `GRID`, the same each time. The sea is at 0. */
export function makeCoastTerrain(): Float64Array {
  const [bends, swell, ridges] = [
    fractalNoise(SEED, 1700, 4),
    fractalNoise(SEED + 1, 5200, 3),
    fractalNoise(SEED + 2, 3600, 4),
  ];
  return new Float64Array(GRID.columns * GRID.rows).map((_, cell) => {
    const [x, y] = centreOf(GRID, cell);
    const wild = smoothStep(0.9, 2.2, outOfTown(x, y));
    const inland = x - shoreAt(y) + 260 * wild * bends(x, y);
    if (inland > 0) {
      const valley = BAY.y + 0.25 * Math.max(0, x - 23_000) + 250 * swell(x, y);
      const sides = smoothStep(650, 2500, Math.abs(y - valley) + 0.12 * Math.max(0, x - 23_000));
      const plain = 1.5 * smoothStep(0, 70, inland) + 0.003 * inland + 2.5e-6 * inland ** 2;
      const rugged = 1.15 - 1.3 * Math.abs(ridges(x, y)) + 0.35 * swell(x, y);
      return plain + wild * sides * 230 * Math.tanh(inland / 1500) * Math.max(0.08, rugged);
    }
    const shelf = SHELF.depth * (1 - Math.exp(inland / 2600)) * (1 + 0.12 * swell(x, y));
    const slope = smoothStep(SHELF.edge, OCEAN.edge, x + 900 * swell(x / 2, y) - 500 * Math.abs(ridges(x / 2, y)));
    const out = Math.hypot(x - ISLAND.x, (y - ISLAND.y) / 1.3) / ISLAND.radius + 0.25 * bends(x, y);
    return ISLAND.height * Math.exp(-2 * out ** 2) - shelf - (OCEAN.depth - SHELF.depth) * slope;
  });
}
