// The lie of the land, in metres: a basin in the west, a gorge, then a valley that opens on a plain in the east.
import type { Grid } from '../../src-common/model.ts';
import { valueAt, type Series } from '../../src-common/series.ts';

export const GRID: Grid = { west: 0, south: 0, cellSize: 10, columns: 600, rows: 400 };
export const DAM_X = 1900;
export const TOWN = { x: 4300, y: 2230, halfLength: 460, halfWidth: 230 };

/** A line through `[x, value]` points, with its corners rounded off. */
function profile(points: Series): (x: number) => number {
  const samples = 21;
  const table = Array.from({ length: GRID.columns + 1 }, (_, column): [number, number] => {
    let sum = 0;
    for (let i = 0; i < samples; i++) sum += valueAt(points, (column + i - (samples - 1) / 2) * GRID.cellSize);
    return [column * GRID.cellSize, sum / samples];
  });
  return (x) => valueAt(table, x);
}

/** The y of the middle of the valley floor. */
export const valleyAxis = (x: number): number =>
  2050 + 260 * Math.sin(x / 370 + 4.3) * Math.exp(-((x / 4200) ** 4)) - 130 * Math.sin(x / 1500 - 1.2);

// prettier-ignore
export const floorHalfWidth = profile([
  [0, 20], [500, 45], [1000, 150], [1450, 190], [1800, 35], [2050, 35], [2500, 110], [3100, 130], [3600, 230],
  [4300, 520], [5000, 850], [6000, 1500],
]);

// prettier-ignore
export const floorHeight = profile([
  [-200, 222], [400, 192], [900, 170], [1900, 156], [3000, 145], [4000, 137.5], [6200, 127],
]);

/** How steep the hills stand, from mountains in the west to low spurs beside the plain. */
// prettier-ignore
export const ruggedness = profile([[0, 1.1], [2200, 1], [3600, 0.7], [5000, 0.36], [6000, 0.2]]);

/** The river's y. It wanders over the floor as far as the floor lets it. */
export function riverAt(x: number): number {
  const room = Math.min(0.55 * floorHalfWidth(x), 105);
  const phase = x / 82 + 1.3 * Math.sin(x / 310) + 0.7 * Math.sin(x / 173);
  const awayFromTown = 170 * Math.exp(-(((x - TOWN.x) / 700) ** 2));
  return valleyAxis(x) - awayFromTown + room * Math.sin(phase) * (0.8 + 0.2 * Math.sin(x / 230));
}

const cellCentre = (metres: number): number => (Math.floor(metres / GRID.cellSize) + 0.5) * GRID.cellSize;

/** The centre of the river's cell. */
export const inRiver = (x: number): [number, number] => [cellCentre(x), cellCentre(riverAt(cellCentre(x)))];

/** Mill Road crosses the valley on an embankment, with a bridge between `bridge`'s two values of y. */
export const MILL_ROAD = { x: 3225, south: 1880, bridge: [1980, 2060], north: 2150, level: 146.5 };
