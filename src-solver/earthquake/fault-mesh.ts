// The grid of Vogl and LeVeque: a row of faces lies along the fault, and the top one along the free surface.
import { RADIANS } from '../../src-common/sphere.ts';
import type { Rectangle } from './okada.ts';

export type FaultSection = Pick<Rectangle, 'depth' | 'width' | 'dip'>;

/** The faces across one family of grid lines. Face f of line l has the index l * (cells + 1) + f. */
export interface Faces {
  lines: number;
  /** On each line. */
  cells: number;
  /** From one cell's index to the next on its line, and to its like on the next line. */
  step: number;
  lineStep: number;
  normalX: Float64Array;
  normalY: Float64Array;
  lengths: Float64Array;
}

/** x runs down the dip from above the top edge, and y upwards from the surface. Cells go row by row from below. */
export interface FaultMesh {
  areas: Float64Array;
  alongRows: Faces;
  /** The last face of each column is on the surface. */
  upColumns: Faces;
  /** The fault is this face of these columns. */
  fault: { face: number; first: number; last: number };
  /** The middle of each column at the surface, m. */
  surface: Float64Array;
  /** The least way across a cell, m. */
  narrowest: number;
}

/** In place of their refined patches, cells grow by this factor away from the fault's edges, where the stress is singular. */
const GROWTH = 1.1;
/** Along the fault and above it, they grow to this many of the finest. */
const LARGEST_ABOVE = 3;
/** Beside it, they grow to this share of its width. Beyond, they go on, and swallow the waves. */
const LARGEST = 1 / 24;
const OUTER_GROWTH = 1.25;

/** Rising distances of grid lines from the fault, as far as `far`. */
function outwards(first: number, largest: number, near: number, far: number): number[] {
  const places = [];
  for (let place = 0, size = first; place < far;) {
    places.push((place += size));
    size = place < near ? Math.min(size * GROWTH, Math.max(largest, first)) : size * OUTER_GROWTH;
  }
  return places;
}

/** The finest cell is the width over `cells`. Waves are resolved to `near` beyond the fault; the grid ends at `far`, m. */
export function faultMesh({ depth, width, dip }: FaultSection, cells: number, near: number, far: number): FaultMesh {
  const [sin, cos] = [Math.sin(dip * RADIANS), Math.cos(dip * RADIANS)];
  const [size, half] = [width / cells, width / 2];
  const centroid = depth + half * sin;
  const beside = outwards(size, LARGEST * width, near, far);
  const below = outwards(size, LARGEST * width, centroid, far);
  const filling = (span: number): number[] =>
    outwards(size, LARGEST_ABOVE * size, Infinity, span).map((place, _, all) => (place * span) / all.at(-1)!);
  const inwards = filling(half);
  // Lines of the grid before it is turned, from the centroid.
  const xs = [
    ...beside.map((place) => -half - place).reverse(),
    ...[0, ...inwards.slice(0, -1)].map((place) => place - half),
    ...[0, ...inwards].map((place) => half - place).reverse(),
    ...beside.map((place) => half + place),
  ];
  const ys = [...below.map((place) => -place).reverse(), 0, ...filling(centroid)];
  const [columns, rows] = [xs.length - 1, ys.length - 1];
  const nodes = ys.map((y) =>
    xs.map((x) => {
      const turned = Math.max(0, 1 - Math.hypot(Math.max(0, Math.abs(x) - half), y) / centroid);
      return [half * cos + x + turned * (x * cos + y * sin - x), y - centroid + turned * (y * cos - x * sin - y)];
    }),
  );

  const areas = new Float64Array(columns * rows).map((_, cell) => {
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    const [a, b, c, d] = [
      nodes[row][column],
      nodes[row][column + 1],
      nodes[row + 1][column + 1],
      nodes[row + 1][column],
    ];
    return ((c[0] - a[0]) * (d[1] - b[1]) - (d[0] - b[0]) * (c[1] - a[1])) / 2;
  });
  let narrowest = Infinity;
  /** A face's normal points to the right of the way from its first end to its second. */
  function facesOf(
    shape: Omit<Faces, 'normalX' | 'normalY' | 'lengths'>,
    ends: (line: number, face: number) => number[][],
  ): Faces {
    const [normalX, normalY, lengths] = [0, 1, 2].map(() => new Float64Array(shape.lines * (shape.cells + 1)));
    for (let line = 0, index = 0; line < shape.lines; line++) {
      for (let face = 0; face <= shape.cells; face++, index++) {
        const [from, to] = ends(line, face);
        lengths[index] = Math.hypot(to[0] - from[0], to[1] - from[1]);
        normalX[index] = (to[1] - from[1]) / lengths[index];
        normalY[index] = (from[0] - to[0]) / lengths[index];
        if (face === 0) continue;
        const area = areas[line * shape.lineStep + (face - 1) * shape.step];
        narrowest = Math.min(narrowest, area / Math.max(lengths[index - 1], lengths[index]));
      }
    }
    return { ...shape, normalX, normalY, lengths };
  }
  const alongRows = facesOf({ lines: rows, cells: columns, step: 1, lineStep: columns }, (row, face) => [
    nodes[row][face],
    nodes[row + 1][face],
  ]);
  const upColumns = facesOf({ lines: columns, cells: rows, step: columns, lineStep: 1 }, (column, face) => [
    nodes[face][column + 1],
    nodes[face][column],
  ]);
  return {
    areas,
    alongRows,
    upColumns,
    fault: { face: below.length, first: beside.length, last: beside.length + 2 * inwards.length - 1 },
    surface: Float64Array.from(xs.slice(1), (x, column) => half * cos + (x + xs[column]) / 2),
    narrowest,
  };
}
