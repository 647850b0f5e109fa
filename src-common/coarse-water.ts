import type { Grid } from './model.ts';
import { FILM } from './results.ts';

// A coarse cell's water, laid on the finest terrain so that the edge of a flood follows the ground and not the cells.

/** The water of one level. A cell is known by an index of the caller's choosing. */
export interface CoarseWater {
  /** Of a cell, in finest cells. */
  width: number;
  /** −1 where the level has no cell, or a solid one. */
  indexAt(column: number, row: number): number;
  depth: ArrayLike<number>;
  /** The surface; the mean of the ground where the cell is dry. */
  level: ArrayLike<number>;
  /** Whether one cell's water may be shown standing in its neighbour. By default it may. */
  mayReach?(from: number, to: number): boolean;
}

/** Given each finest cell that is wet, its depth, and the index of the coarse cell whose water it is. */
export type WetCell = (cell: number, depth: number, source: number) => void;

/** A neighbour stands against a cell, and does not pour into it, if it is higher by less than this share of its depth. */
const STANDING = 0.1;
/** Levels are found to within this, m. */
const CLOSE_ENOUGH = 1e-9;

/** The central slope, limited as van Leer's MC limiter does, so that the plane makes no new extreme. */
function limitedSlope(behind: number, ahead: number): number {
  if (!(behind * ahead > 0)) return 0;
  return Math.sign(ahead) * Math.min(Math.abs(behind + ahead) / 2, 2 * Math.abs(behind), 2 * Math.abs(ahead));
}

export class CoarseMapper {
  private readonly filled = new Map<number, number>();
  /** The finest cells under the coarse one last laid out, and their beds less the tilt of its surface. */
  private readonly cells: Int32Array;
  private readonly beds: Float64Array;
  private count = 0;

  constructor(
    private readonly water: CoarseWater,
    private readonly grid: Grid,
    private readonly bed: ArrayLike<number>,
  ) {
    this.cells = new Int32Array(water.width ** 2);
    this.beds = new Float64Array(water.width ** 2);
  }

  /** The change in a value across a wet cell, along (across, up). There is none beside dry ground. */
  slope(values: ArrayLike<number>, column: number, row: number, across: number, up: number): number {
    const { water } = this;
    const behind = water.indexAt(column - across, row - up);
    const here = water.indexAt(column, row);
    const ahead = water.indexAt(column + across, row + up);
    if (!(Math.min(water.depth[behind], water.depth[here], water.depth[ahead]) > FILM)) return 0;
    return limitedSlope(values[here] - values[behind], values[ahead] - values[here]);
  }

  private layOut(column: number, row: number): void {
    const { width, level } = this.water;
    const { columns, rows } = this.grid;
    const [east, north] = [this.slope(level, column, row, 1, 0) / width, this.slope(level, column, row, 0, 1) / width];
    const middle = (width - 1) / 2;
    this.count = 0;
    for (let up = 0; up < width && row * width + up < rows; up++) {
      for (let across = 0; across < width && column * width + across < columns; across++) {
        const cell = (row * width + up) * columns + column * width + across;
        if (Number.isNaN(this.bed[cell])) continue;
        this.cells[this.count] = cell;
        this.beds[this.count++] = this.bed[cell] - east * (across - middle) - north * (up - middle);
      }
    }
  }

  /** The cell's surface, or the lower one that its volume fills: a film on a hillside must not drown half the cell. */
  private filledLevel(column: number, row: number, index: number): number {
    const level = this.filled.get(index) ?? this.lowered(column, row, this.water.level[index], this.water.depth[index]);
    this.filled.set(index, level);
    return level;
  }

  /** `level`, or the lower one at which the cell at (column, row) holds water of a mean depth. */
  private lowered(column: number, row: number, level: number, depth: number): number {
    this.layOut(column, row);
    const volume = depth * this.water.width ** 2;
    // Newton's method, from above. Each round dries a cell or lands.
    for (let excess = Infinity; excess > CLOSE_ENOUGH;) {
      let [held, wet] = [0, 0];
      for (let i = 0; i < this.count; i++) {
        if (this.beds[i] >= level) continue;
        held += level - this.beds[i];
        wet++;
      }
      excess = held > volume ? (held - volume) / wet : 0;
      level -= excess;
    }
    return level;
  }

  /** Lays the water of the coarse cell at (column, row) on the terrain, with any that stands in it from a deeper one. */
  map(column: number, row: number, visit: WetCell): void {
    const { water } = this;
    const index = water.indexAt(column, row);
    if (index < 0) return;
    const [depth, surface] = [water.depth[index], water.level[index]];
    let shown = depth > 0 ? this.filledLevel(column, row, index) : -Infinity;
    let source = index;
    for (let around = 0; around < 9 && shown < surface - CLOSE_ENOUGH; around++) {
      const [x, y] = [column + (around % 3) - 1, row + Math.floor(around / 3) - 1];
      const other = water.indexAt(x, y);
      const standing = water.depth[other] > depth && water.level[other] - surface < STANDING * water.depth[other];
      if (!standing || water.mayReach?.(other, index) === false) continue;
      // No more is shown than the neighbour has, or a film on a ledge would fill the hollow below it.
      const reach = this.lowered(column, row, Math.min(this.filledLevel(x, y, other), surface), water.depth[other]);
      if (reach <= shown) continue;
      shown = reach;
      if (depth === 0) source = other;
    }
    if (shown === -Infinity) return;
    this.layOut(column, row);
    for (let i = 0; i < this.count; i++) if (shown > this.beds[i]) visit(this.cells[i], shown - this.beds[i], source);
  }
}
