// Lattices over a grid. Their nodes lie on the centres of cells, so that the grid sees just what was worked out.
import type { Extent } from '../../../src-common/api/views.ts';
import { turnsOnto } from '../../../src-common/date-line.ts';
import { centreOf, extentOfGrid } from '../../../src-common/geometry-grid.ts';
import type { Point } from '../../../src-common/geometry.ts';
import type { Lattice } from '../../../src-common/lift-at.ts';
import type { Grid } from '../../../src-common/model.ts';

/** The nodes that cover an extent, of those at whole spacings from `origin`. */
export function latticeThrough(origin: Point, [spacingX, spacingY]: Point, extent: Extent): Lattice {
  const span = (from: number, to: number, start: number, spacing: number): Point => {
    const first = Math.floor((from - start) / spacing + 1e-6);
    return [start + first * spacing, Math.max(2, Math.ceil((to - start) / spacing - 1e-6) - first + 1)];
  };
  const [west, columns] = span(extent.west, extent.east, origin[0], spacingX);
  const [south, rows] = span(extent.south, extent.north, origin[1], spacingY);
  return { west, south, spacingX, spacingY, columns, rows };
}

/** With a node on every `stride`th cell. */
export const latticeOver = (grid: Grid, extent: Extent, stride: number): Lattice =>
  latticeThrough(centreOf(grid, 0), [stride * grid.cellSize, stride * grid.cellSize], extent);

export const nodesOf = ({ columns, rows }: Lattice): number => columns * rows;

export const nodeAt = ({ west, south, spacingX, spacingY, columns }: Lattice, node: number): Point => [
  west + (node % columns) * spacingX,
  south + Math.floor(node / columns) * spacingY,
];

export function extentOfLattice(lattice: Lattice): Extent {
  const [east, north] = nodeAt(lattice, nodesOf(lattice) - 1);
  return { west: lattice.west, south: lattice.south, east, north };
}

export const sampleOn = (lattice: Lattice, valueAt: (point: Point) => number): Float32Array =>
  new Float32Array(nodesOf(lattice)).map((_, node) => valueAt(nodeAt(lattice, node)));

/** The least stride from `least` on at which a lattice has no more than so many nodes. */
export function strideWithin(nodes: number, least: number, latticeAt: (stride: number) => Lattice): number {
  let stride = Math.max(1, Math.floor(least));
  while (nodesOf(latticeAt(stride)) > Math.max(nodes, 9)) stride = Math.ceil(1.05 * stride);
  return stride;
}

/** What to add to an extent's longitudes for each time that it meets the grid. */
export const turnsOf = (grid: Grid, extent: Extent): number[] =>
  grid.radius === undefined ? [0] : turnsOnto(extentOfGrid(grid), extent);

/** What of an extent lies on the grid: nothing, one part, or two where the grid goes round the earth. */
export function partsOnGrid(grid: Grid, extent: Extent): (Extent & { turn: number })[] {
  const whole = extentOfGrid(grid);
  return turnsOf(grid, extent)
    .map((turn) => ({
      turn,
      west: Math.max(whole.west, extent.west + turn),
      south: Math.max(whole.south, extent.south),
      east: Math.min(whole.east, extent.east + turn),
      north: Math.min(whole.north, extent.north),
    }))
    .filter(({ west, south, east, north }) => east > west && north > south);
}

export function boundsOfAll(points: Iterable<Point>): Extent {
  const bounds = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [x, y] of points) {
    [bounds.west, bounds.east] = [Math.min(bounds.west, x), Math.max(bounds.east, x)];
    [bounds.south, bounds.north] = [Math.min(bounds.south, y), Math.max(bounds.north, y)];
  }
  return bounds;
}

export const widened = ({ west, south, east, north }: Extent, margin: number): Extent => ({
  west: west - margin,
  south: south - margin,
  east: east + margin,
  north: north + margin,
});
