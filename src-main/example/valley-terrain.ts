import { fillPits } from './fill-pits.ts';
import { makeHills } from './hills.ts';
import { fractalNoise, smoothStep } from './noise.ts';
import { terraceHeight } from './town.ts';
import { floorHeight, GRID, riverAt } from './valley-plan.ts';

const SEED = 1959;
const CHANNEL = { depth: 2.4, halfWidth: 26 };
/** The flood plain rises away from the river by up to this much, m. */
const PLAIN_RISE = 5;
/** More than the rounding of single precision, so that the saved terrain drains too. */
const LEAST_FALL = 0.001;

const centre = (index: number): number => (index + 0.5) * GRID.cellSize;

/** Metres from each cell to the middle of the river, or Infinity well outside its channel. */
function distancesToRiver(): Float64Array {
  const { columns, cellSize } = GRID;
  const distances = new Float64Array(columns * GRID.rows).fill(Infinity);
  const reach = Math.ceil(CHANNEL.halfWidth / cellSize) + 1;
  for (let x = 0; x < columns * cellSize; x += 2) {
    const y = riverAt(x);
    const [nearColumn, nearRow] = [Math.floor(x / cellSize), Math.floor(y / cellSize)];
    for (let column = Math.max(nearColumn - reach, 0); column <= Math.min(nearColumn + reach, columns - 1); column++) {
      for (let row = nearRow - reach; row <= nearRow + reach; row++) {
        const cell = row * columns + column;
        distances[cell] = Math.min(distances[cell], Math.hypot(centre(column) - x, centre(row) - y));
      }
    }
  }
  return distances;
}

/** The example's ground heights on `GRID`, the same each time. Every cell drains to the eastern edge. */
export function makeValleyTerrain(): Float64Array {
  const { columns, rows } = GRID;
  const hills = makeHills(SEED);
  const swales = fractalNoise(SEED + 10, 330, 2);
  const toRiver = distancesToRiver();
  const heights = new Float64Array(columns * rows);
  for (let column = 0; column < columns; column++) {
    const x = centre(column);
    const floor = floorHeight(x);
    let beltY = 0;
    for (let step = -30; step <= 30; step++) beltY += riverAt(x + step * GRID.cellSize) / 61;
    for (let row = 0; row < rows; row++) {
      const y = centre(row);
      const cell = row * columns + column;
      const plain = PLAIN_RISE * smoothStep(0, 1100, Math.abs(y - beltY)) + 0.35 * swales(x / 2, y);
      const channel = CHANNEL.depth * smoothStep(CHANNEL.halfWidth, 6, toRiver[cell]);
      heights[cell] = floor + plain + Math.max(hills(x, y), terraceHeight(x, y)) - channel;
    }
  }
  fillPits(heights, columns, LEAST_FALL, (cell) => cell % columns === columns - 1);
  return heights;
}
