import { describeCrs, type Crs } from '../../src-common/crs.ts';
import type { Point } from '../../src-common/geometry.ts';
import { InputError } from '../../src-common/input-error.ts';
import { fileError } from '../import/files.ts';
import { projectionOf } from '../import/projection.ts';
import { extentOf, pixelSizeOf, type Extent, type RasterFile } from '../import/raster.ts';
import { IDENTITY, transformBetween, type Transform } from '../import/reproject.ts';

/** Where a raster lies in the project's system. */
export interface Placement {
  raster: RasterFile;
  extent: Extent;
  /** The shorter side of a pixel, in that system's unit; to two digits if it is warped. */
  pixelSize: number;
  /** Unless its pixels are upright rectangles in that system: a point's column and row, with their fractions. */
  toPixel?: (point: Point) => Point;
  /** See `Transform`. */
  caveat?: string;
}

const POINTS_ON_A_SIDE = 64;
/** m. Two spellings of one system place a point closer than this. */
const SAME_PLACE = 0.01;

/** In the file's own system. */
export function pointOfPixel({ transform: [x, xc, xr, y, yc, yr] }: RasterFile, [column, row]: Point): Point {
  return [x + column * xc + row * xr, y + column * yc + row * yr];
}

export const middleOf = (raster: RasterFile): Point => pointOfPixel(raster, [raster.columns / 2, raster.rows / 2]);

export function outlineOf(raster: RasterFile): Point[] {
  const { columns, rows } = raster;
  return Array.from({ length: POINTS_ON_A_SIDE + 1 }, (_, step): Point[] => {
    const [column, row] = [columns, rows].map((count) => (count * step) / POINTS_ON_A_SIDE);
    return [
      [column, 0],
      [column, rows],
      [0, row],
      [columns, row],
    ];
  }).flatMap((pixels) => pixels.map((pixel) => pointOfPixel(raster, pixel)));
}

const apart = ([x, y]: Point, [otherX, otherY]: Point): number => Math.hypot(x - otherX, y - otherY);

export function transformOf(raster: RasterFile, crs: Crs): Transform {
  try {
    return transformBetween(raster.reference, crs);
  } catch (error) {
    throw error instanceof InputError ? fileError(raster.path, error.message) : error;
  }
}

/** The furthest that a transform moves the raster's outline. */
export function displacementOf(raster: RasterFile, { forward }: Transform): number {
  return Math.max(...outlineOf(raster).map((point) => apart(point, forward(point))));
}

export function boundsOf(points: readonly Point[]): Extent {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return { west: Math.min(...xs), south: Math.min(...ys), east: Math.max(...xs), north: Math.max(...ys) };
}

export function cornersOf({ west, south, east, north }: Extent): Point[] {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

export function extentOfPlacements(placements: readonly Pick<Placement, 'extent'>[]): Extent {
  return boundsOf(placements.flatMap(({ extent }) => cornersOf(extent)));
}

export function isRotated({ transform: [, xc, xr, , yc, yr], columns, rows }: RasterFile): boolean {
  return Math.abs(xr * rows) > 1e-3 * Math.abs(xc) || Math.abs(yc * columns) > 1e-3 * Math.abs(yr);
}

export function pixelFinder(raster: RasterFile, { inverse }: Transform): (point: Point) => Point {
  const [x0, xc, xr, y0, yc, yr] = raster.transform;
  const determinant = xc * yr - xr * yc;
  const projection = projectionOf(raster.reference.crs);
  // Files count longitude from -180° or from 0°, and some run on across the date line.
  const turn = projection?.method === 'longlat' ? 360 / projection.unit : 0;
  const [middle] = middleOf(raster);
  return (point) => {
    const [x, y] = inverse(point);
    const [across, up] = [x - x0 + (turn && turn * Math.round((middle - x) / turn)), y - y0];
    return [(across * yr - up * xr) / determinant, (up * xc - across * yc) / determinant];
  };
}

/** The shorter side of the middle pixel, once it is transformed. */
export function pixelSideIn(raster: RasterFile, { forward }: Transform): number {
  const place = (right: number, down: number): Point =>
    forward(pointOfPixel(raster, [raster.columns / 2 + right, raster.rows / 2 + down]));
  return Math.min(apart(place(-0.5, 0), place(0.5, 0)), apart(place(0, -0.5), place(0, 0.5)));
}

/** The extent is NaN if part of the raster has no place in that system. */
export function placeRaster(raster: RasterFile, crs: Crs): Placement {
  const [, xc, xr, , yc, yr] = raster.transform;
  if (xc * yr === xr * yc) throw fileError(raster.path, 'has a cell size of 0. Export it again.');
  let transform = transformOf(raster, crs);
  if (displacementOf(raster, transform) < SAME_PLACE && !raster.reference.notMetres) transform = IDENTITY;
  if (transform === IDENTITY && !isRotated(raster)) {
    return { raster, extent: extentOf(raster), pixelSize: pixelSizeOf(raster) };
  }
  const side = pixelSideIn(raster, transform);
  if (!(side > 0)) {
    throw fileError(
      raster.path,
      `has no place in ${describeCrs(crs)}. Check that its coordinates are really in ${describeCrs(raster.reference.crs)}.`,
    );
  }
  return {
    raster,
    extent: boundsOf(outlineOf(raster).map(transform.forward)),
    pixelSize: Number(side.toPrecision(2)),
    toPixel: pixelFinder(raster, transform),
    caveat: transform.caveat,
  };
}
