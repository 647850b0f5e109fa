import { cellAt } from '../../../src-common/geometry-grid.ts';
import { seededRandom, smoothStep } from '../noise.ts';
import type { Building } from '../town.ts';
import { GRID, outOfTown, TOWN } from './coast-plan.ts';

const SEED = 1960;
/** From one house to the next, and from one street to the next, m. */
const [PLOT, BLOCK] = [50, 200];
const LOWEST_GROUND = 1.4;

/** Each fills one cell. They are close-set in the middle of the town, and scattered at its edge. */
export function makeHouses(heights: Float64Array): Building[] {
  const random = seededRandom(SEED);
  const houses: Building[] = [];
  for (let south = TOWN.y - TOWN.halfWidth; south < TOWN.y + TOWN.halfWidth; south += PLOT) {
    for (let west = TOWN.x - TOWN.halfLength; west < TOWN.x + TOWN.halfLength; west += PLOT) {
      const density = smoothStep(1.05, 0.5, outOfTown(west, south));
      const isStreet = west % BLOCK === 0 || south % BLOCK === 0;
      if (isStreet || heights[cellAt(GRID, [west, south])!] < LOWEST_GROUND || random() >= density) continue;
      const height = Math.round(6 + 6 * density * random());
      houses.push({ west, south, east: west + GRID.cellSize, north: south + GRID.cellSize, height });
    }
  }
  return houses;
}
