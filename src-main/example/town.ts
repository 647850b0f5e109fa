import { seededRandom, smoothStep } from './noise.ts';
import { GRID, TOWN } from './valley-plan.ts';

const SEED = 1970;
const TERRACE_HEIGHT = 1.2;
/** Cells from one street to the next. */
const BLOCK = { columns: 8, rows: 7 };
/** Where houses stand in a block, as `[first cell, cells]`. Lanes run between them, so that no yard traps water. */
// prettier-ignore
const PLOTS = { columns: [[2, 3], [6, 2]], rows: [[2, 2], [5, 2]] };

/** 0 in the middle of the town and 1 at its edge. */
function outwards(x: number, y: number): number {
  return Math.hypot((x - TOWN.x) / TOWN.halfLength, (y - TOWN.y) / TOWN.halfWidth);
}

/** The height above the flood plain of the old river terrace that the town stands on, m. */
export function terraceHeight(x: number, y: number): number {
  return TERRACE_HEIGHT * smoothStep(1.25, 1, outwards(x, y));
}

/** The street crossing nearest to a point. */
export function nearestCrossing(x: number, y: number): [number, number] {
  const snap = (metres: number, cells: number): number =>
    (Math.round(metres / GRID.cellSize / cells) * cells + 0.5) * GRID.cellSize;
  return [snap(x, BLOCK.columns), snap(y, BLOCK.rows)];
}

export interface Building {
  /** Its outline follows the cells. */
  west: number;
  south: number;
  east: number;
  north: number;
  height: number;
}

/** Close-set and tall in the middle of the town, and scattered at its edge. */
export function makeBuildings(): Building[] {
  const random = seededRandom(SEED);
  const { cellSize } = GRID;
  const plots = PLOTS.columns.flatMap((across) => PLOTS.rows.map((up) => [...across, ...up]));
  const buildings: Building[] = [];
  for (let blockRow = 0; blockRow < GRID.rows; blockRow += BLOCK.rows) {
    for (let blockColumn = 0; blockColumn < GRID.columns; blockColumn += BLOCK.columns) {
      for (const [left, width, bottom, depth] of plots) {
        const [west, south] = [(blockColumn + left) * cellSize, (blockRow + bottom) * cellSize];
        const density = smoothStep(1.1, 0.55, outwards(west, south));
        if (random() >= 0.94 * density) continue;
        const height = Math.round(6 + 7 * density * random());
        buildings.push({ west, south, east: west + width * cellSize, north: south + depth * cellSize, height });
      }
    }
  }
  return buildings;
}
