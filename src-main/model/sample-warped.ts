import type { Grid } from '../../src-common/model.ts';
import type { RasterFile } from '../import/raster.ts';
import type { Band, CellSink, Sampler } from './bands.ts';
import { boundsOf } from './placement.ts';
import type { Patch } from './warp-patches.ts';

/** How a cell is filled: from points a pixel apart, interpolated or not, or from the one pixel at its centre. */
export type Sampling = 'bilinear' | 'nearest' | 'centre';

/** In pixels. Neighbouring files both claim a point this close to their seam, so that none falls between them. */
const SEAM = 0.005;

interface Work extends Patch {
  /** Points in a cell, eastward and northward. */
  across: number;
  up: number;
  firstRow: number;
  lastRow: number;
  /** For each cell: the mean, and the counts of points with data and within the raster. Made on first use. */
  sums?: Float64Array;
}

function workOf(patch: Patch, sampling: Sampling): Work {
  const { corners, side } = patch;
  const points = (corner: number): number => {
    const pixels = Math.hypot(corners[corner][0] - corners[0][0], corners[corner][1] - corners[0][1]) / side;
    return sampling === 'centre' ? 1 : Math.max(1, Math.ceil(pixels - 0.25));
  };
  const { south, north } = boundsOf(corners);
  return { ...patch, across: points(1), up: points(2), firstRow: south - 1, lastRow: north + 1 };
}

/** The points of a line that may lie between two bounds, so that a cell far larger than the raster costs little. */
function pointsBetween(low: number, high: number, start: number, step: number): [from: number, to: number] {
  const [one, other] = [(low - 1 - start) / step, (high + 1 - start) / step];
  return [Math.floor(Math.min(one, other)) - 1, Math.ceil(Math.max(one, other)) + 1];
}

/** Between two values, either of which may be nodata. Level ground stays exactly level. */
function blend(one: number, other: number, fraction: number): number {
  if (Number.isNaN(one)) return other;
  return Number.isNaN(other) ? one : one + (other - one) * fraction;
}

/**
 * For a raster that is rotated or in another system. Each cell is the mean of a lattice of points, so a finer raster is
 * averaged and a coarser one interpolated. A point is nodata if its own pixel is.
 */
export function warpedSampler(
  { columns, rows }: Pick<RasterFile, 'columns' | 'rows'>,
  patches: Patch[],
  grid: Grid,
  sampling: Sampling,
  sink: CellSink,
): Sampler {
  let waiting: Work[] = [];
  let [left, top, right, bottom] = [columns, rows, 0, 0];
  for (const patch of patches) {
    const { west, south, east, north } = boundsOf(patch.corners);
    if (east < 0 || west > columns || north < 0 || south > rows) continue;
    waiting.push(workOf(patch, sampling));
    left = Math.max(0, Math.min(left, Math.floor(west) - 1));
    top = Math.max(0, Math.min(top, Math.floor(south) - 1));
    right = Math.min(columns, Math.max(right, Math.ceil(east) + 1));
    bottom = Math.min(rows, Math.max(bottom, Math.ceil(north) + 1));
  }
  let rowBefore = new Float64Array(0);

  function valueAt(band: Band, x: number, y: number): number {
    const { values, row: first } = band;
    const west = Math.max(left, Math.floor(x - 0.5)) - left;
    const east = Math.min(right - 1, Math.floor(x + 0.5)) - left;
    const above = Math.max(top, Math.floor(y - 0.5)) - first;
    const below = (Math.min(bottom - 1, Math.floor(y + 0.5)) - first) * band.columns;
    const a = above < 0 ? rowBefore[west] : values[above * band.columns + west];
    const b = above < 0 ? rowBefore[east] : values[above * band.columns + east];
    const c = values[below + west];
    const d = values[below + east];
    const u = x + 0.5 - Math.floor(x + 0.5);
    const v = y + 0.5 - Math.floor(y + 0.5);
    const own = v < 0.5 ? (u < 0.5 ? a : b) : u < 0.5 ? c : d;
    return sampling !== 'bilinear' || Number.isNaN(own) ? own : blend(blend(a, b, u), blend(c, d, u), v);
  }

  function takePatch(band: Band, work: Work): void {
    const { side, across, up } = work;
    const [[x0, y0], [x1, y1], [x2, y2], [x3, y3]] = work.corners;
    const sums = (work.sums ??= new Float64Array(3 * side * side));
    // A point belongs to the band that has the later of the two rows that it lies between.
    const end = band.row + band.rows;
    const low = band.row === top ? top - SEAM : band.row - 0.5;
    const high = end === bottom ? bottom + SEAM : end - 0.5;
    for (let line = 0; line < side * up; line++) {
      const t = (line + 0.5) / (side * up);
      const startX = x0 + (x2 - x0) * t;
      const startY = y0 + (y2 - y0) * t;
      const stepX = (x1 + (x3 - x1) * t - startX) / (side * across);
      const stepY = (y1 + (y3 - y1) * t - startY) / (side * across);
      const [fromX, toX] = pointsBetween(left, right, startX, stepX);
      const [fromY, toY] = pointsBetween(low, high, startY, stepY);
      const stop = Math.min(side * across, toX, toY);
      const first = side * Math.floor(line / up);
      for (let point = Math.max(0, fromX, fromY); point < stop; point++) {
        const x = startX + stepX * (point + 0.5);
        const y = startY + stepY * (point + 0.5);
        if (y < low || y >= high || x < left - SEAM || x > right + SEAM) continue;
        const at = 3 * (first + Math.floor(point / across));
        sums[at + 2]++;
        const value = valueAt(band, x, y);
        if (!Number.isNaN(value)) sums[at] += (value - sums[at]) / ++sums[at + 1];
      }
    }
  }

  function deliver({ column, row, side, across, up, sums }: Work): void {
    for (let cell = 0; sums && cell < side * side; cell++) {
      if (sums[3 * cell + 2] === 0) continue;
      const index = (row + Math.floor(cell / side)) * grid.columns + column + (cell % side);
      sink(index, sums[3 * cell], sums[3 * cell + 1] / (across * up), sums[3 * cell + 2] / (across * up));
    }
  }

  return {
    window: { column: left, row: top, columns: right - left, rows: bottom - top },
    take(band) {
      const end = band.row + band.rows;
      waiting = waiting.filter((work) => {
        if (work.firstRow < end) takePatch(band, work);
        if (work.lastRow < end) deliver(work);
        return work.lastRow >= end;
      });
      rowBefore = band.values.slice(-band.columns);
    },
    finish: () => waiting.forEach(deliver),
  };
}
