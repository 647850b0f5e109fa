import { erodeHills } from './erode-hills.ts';
import { fillPits } from './fill-pits.ts';
import { fractalNoise, seededRandom, smoothStep } from './noise.ts';
import { floorHalfWidth, GRID, ruggedness, valleyAxis } from './valley-plan.ts';

/** Erosion works on coarser cells than the terrain's, which is quicker and leaves slopes room to be rounded. */
const CELL = 20;
const COLUMNS = (GRID.columns * GRID.cellSize) / CELL + 1;
const ROWS = (GRID.rows * GRID.cellSize) / CELL + 1;

/** Soil creep: each cell moves towards the mean of its neighbours. */
function creep(heights: Float64Array): Float64Array {
  return heights.map((height, cell) => {
    const west = cell % COLUMNS > 0 ? heights[cell - 1] : height;
    const east = cell % COLUMNS < COLUMNS - 1 ? heights[cell + 1] : height;
    return (4 * height + west + east + (heights[cell - COLUMNS] ?? height) + (heights[cell + COLUMNS] ?? height)) / 8;
  });
}

function interpolate(heights: Float64Array, x: number, y: number): number {
  const across = Math.min(Math.max(x / CELL, 0), COLUMNS - 1.001);
  const up = Math.min(Math.max(y / CELL, 0), ROWS - 1.001);
  const cell = Math.floor(up) * COLUMNS + Math.floor(across);
  const along = (from: number): number => heights[from] + (heights[from + 1] - heights[from]) * (across % 1);
  return along(cell) + (along(cell + COLUMNS) - along(cell)) * (up % 1);
}

/** The height of the hills above the valley floor, m, at any point. */
export function makeHills(seed: number): (x: number, y: number) => number {
  const outline = fractalNoise(seed + 1, 520, 3);
  const firstRelief = fractalNoise(seed + 2, 1300, 4);
  const hardness = fractalNoise(seed + 3, 1500, 2);
  const steepness = new Float64Array(COLUMNS * ROWS);
  const heights = new Float64Array(COLUMNS * ROWS);
  for (let cell = 0; cell < heights.length; cell++) {
    const x = (cell % COLUMNS) * CELL;
    const y = Math.floor(cell / COLUMNS) * CELL;
    const fromFloor = Math.abs(y - valleyAxis(x)) - floorHalfWidth(x) * (1 + 0.5 * outline(x, y));
    if (fromFloor <= 0) continue;
    // Beside the plain the hills rise gently; the gorge has cliffs.
    const foot = 1 - 0.75 * smoothStep(2600, 4200, x) * smoothStep(350, 0, fromFloor);
    steepness[cell] = 0.5 * ruggedness(x) * foot * (1 + 0.3 * hardness(x, y));
    heights[cell] = Math.sqrt(fromFloor) * (2 + firstRelief(x, y));
  }
  fillPits(heights, COLUMNS, 0.01, (cell) => steepness[cell] === 0);
  erodeHills({ columns: COLUMNS, rows: ROWS, cellSize: CELL, steepness, heights }, seededRandom(seed));

  const rounded = creep(creep(heights));
  const [shiftX, shiftY] = [4, 5].map((offset) => fractalNoise(seed + offset, 260, 2));
  return (x, y) => interpolate(rounded, x + 16 * shiftX(x, y), y + 16 * shiftY(x, y));
}
