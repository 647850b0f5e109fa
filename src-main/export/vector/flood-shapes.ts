import type { Point } from '../../../src-common/geometry.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { Grid } from '../../../src-common/model.ts';
import { cellLength, widthShare } from '../../../src-common/sphere.ts';
import type { Shape } from './layer.ts';
import { endOf, leftOf, rightOf, STEPS, traceRings, type Side } from './trace-cells.ts';

export const MOST_VERTICES = 5_000_000;
/** In cells. A longer straight side would bend away from its cells in another coordinate system. */
const LONGEST_SIDE = 32;

/** Turns the edges of a flood's cells into shapes on the ground. */
export class ShapeTracer {
  private vertices = 0;

  constructor(private readonly grid: Grid) {}

  /** One polygon for each patch of cells, along their sides, so that it has their very area. */
  patches(isInside: (cell: number) => boolean): { parts: Shape['parts']; area: number }[] {
    const patches: { parts: Shape['parts']; area: number }[] = [];
    for (const { patch, sides } of traceRings(this.grid, isInside)) {
      const isCorner = ({ x, y, heading }: Side, index: number): boolean =>
        heading !== sides.at(index - 1)!.heading || (heading % 2 === 0 ? x : y) % LONGEST_SIDE === 0;
      const ring = sides.filter(isCorner).map(({ x, y }) => this.place(x, y));
      const polygon = (patches[patch - 1] ??= { parts: [], area: 0 });
      polygon.parts.push([...ring, ring[0]]);
      polygon.area += sides.reduce((sum, side) => sum + this.widthsWestOf(side), 0) * cellLength(this.grid) ** 2;
    }
    return patches;
  }

  /**
   * The lines between cells with values up to `level` and cells with more, interpolated between their centres. A line
   * runs on to the edge of the nodata, so it crosses even a channel that is one cell wide.
   */
  contours(values: Float32Array, level: number): Point[][] {
    const { grid } = this;
    const isFront = (side: Side): boolean => values[rightOf(grid, side)] > level;
    const crossing = (side: Side): Point => {
      const [behind, ahead] = [values[leftOf(grid, side)], values[rightOf(grid, side)]];
      const [east, north] = STEPS[side.heading];
      const rightwards = (level - behind) / (ahead - behind) - 0.5;
      return this.place(side.x + east / 2 + rightwards * north, side.y + north / 2 - rightwards * east);
    };
    const lines: Point[][] = [];
    for (const { sides } of traceRings(grid, (cell) => values[cell] <= level)) {
      const bank = sides.findIndex((side) => !isFront(side));
      if (bank < 0) {
        lines.push([...sides, sides[0]].map(crossing));
        continue;
      }
      let front: Side[] = [];
      for (const side of [...sides.slice(bank + 1), ...sides.slice(0, bank + 1)]) {
        if (isFront(side)) front.push(side);
        else if (front.length > 0) {
          lines.push([this.place(front[0].x, front[0].y), ...front.map(crossing), this.place(...endOf(front.at(-1)!))]);
          front = [];
        }
      }
    }
    // A cell that has the very level draws all its crossings to its centre.
    const isNew = ([x, y]: Point, index: number, line: Point[]): boolean =>
      index === 0 || x !== line[index - 1][0] || y !== line[index - 1][1];
    return lines.map((line) => line.filter(isNew)).filter((line) => line.length > 1);
  }

  /** In cells' lengths; negative for a side that heads south. Round a ring they add up to its area. */
  private widthsWestOf({ x, y, heading }: Side): number {
    const north = STEPS[heading][1];
    return x * north * widthShare(this.grid, north < 0 ? y - 1 : y);
  }

  private place(column: number, row: number): Point {
    if (++this.vertices > MOST_VERTICES) {
      throw new InputError(
        `The shapes have more than ${MOST_VERTICES.toLocaleString('en')} vertices. Ask for fewer depths or times, or use the GeoTIFF maps.`,
      );
    }
    const { west, south, cellSize } = this.grid;
    return [west + column * cellSize, south + row * cellSize];
  }
}
