import type { Extent } from '../../../src-common/api/views.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { metresPerUnit, type Globe } from '../../../src-common/globe.ts';
import type { Box } from '../pdf/pen.ts';

/** A point of paper, m. */
export const POINT = 0.0254 / 72;

export const middleOf = ({ west, south, east, north }: Extent): Point => [(west + east) / 2, (south + north) / 2];

export const diagonalOf = ({ west, south, east, north }: Extent): Point[] => [
  [west, south],
  [east, north],
];

export function extentOfPoints(points: readonly Point[]): Extent {
  const extent = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [x, y] of points) {
    [extent.west, extent.east] = [Math.min(extent.west, x), Math.max(extent.east, x)];
    [extent.south, extent.north] = [Math.min(extent.south, y), Math.max(extent.north, y)];
  }
  return extent;
}

/** Lays ground on a box of the page, with north up. On the sphere its scale is true northwards and along its middle. */
export class View {
  readonly extent: Extent;
  /** How much of x, and of y, goes to a point of paper. */
  readonly steps: Point;

  /** `metres` of ground go to a point of paper. */
  constructor(
    readonly box: Box,
    [x, y]: Point,
    readonly metres: number,
    readonly globe: Globe,
  ) {
    const [east, north] = metresPerUnit(globe, y);
    this.steps = [metres / east, metres / north];
    const [across, up] = [(box.width * this.steps[0]) / 2, (box.height * this.steps[1]) / 2];
    this.extent = { west: x - across, east: x + across, south: y - up, north: y + up };
  }

  /** The closest view that holds all of an extent, and a share more. */
  static around(box: Box, extent: Extent, margin: number, globe: Globe): View {
    const [across, up] = metresPerUnit(globe, middleOf(extent)[1]);
    const metres = Math.max(
      (across * (extent.east - extent.west)) / box.width,
      (up * (extent.north - extent.south)) / box.height,
    );
    return new View(box, middleOf(extent), metres * (1 + margin), globe);
  }

  readonly toPage = ([x, y]: Point): Point => [
    this.box.x + (x - this.extent.west) / this.steps[0],
    this.box.y + (this.extent.north - y) / this.steps[1],
  ];

  toGround([x, y]: Point): Point {
    return [this.extent.west + (x - this.box.x) * this.steps[0], this.extent.north - (y - this.box.y) * this.steps[1]];
  }

  boxOf({ west, south, east, north }: Extent): Box {
    const [x, y] = this.toPage([west, north]);
    return { x, y, width: (east - west) / this.steps[0], height: (north - south) / this.steps[1] };
  }

  /** Whether any of a shape's bounds is in view. */
  shows(points: readonly Point[]): boolean {
    const [{ west, south, east, north }, own] = [extentOfPoints(points), this.extent];
    return east >= own.west && west <= own.east && north >= own.south && south <= own.north;
  }
}
