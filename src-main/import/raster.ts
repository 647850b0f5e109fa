import type { Crs } from '../../src-common/crs.ts';

/** GDAL's geotransform: the corner of pixel (column, row) is at x0 + column·xc + row·xr, y0 + column·yc + row·yr. */
export type GeoTransform = readonly [x0: number, xc: number, xr: number, y0: number, yc: number, yr: number];

/** What a file says about its coordinates. */
export interface SpatialReference {
  crs: Crs;
  /** Why its x and y are not metres on the ground, if they are not: words that follow "is in". */
  notMetres?: string;
  /** Metres in one unit of x and y, if that is a length other than the metre. */
  metresPerUnit?: number;
  /** Metres in one unit of height, if the file says; negative if its values are depths. */
  verticalScale?: number;
}

export const NO_REFERENCE: SpatialReference = { crs: {} };

export const METRES_IN = { m: 1, ft: 0.3048, 'us-ft': 1200 / 3937 } as const;

/** A rectangle of pixels, counted in the file's order. */
export interface PixelWindow {
  column: number;
  row: number;
  columns: number;
  rows: number;
}

/** A raster whose header has been read. Its values are read only when asked for. */
export interface RasterFile {
  path: string;
  /** All files read for it, side-cars included. */
  inputs: string[];
  columns: number;
  rows: number;
  transform: GeoTransform;
  reference: SpatialReference;
  /** The memory that `read` needs. */
  bytesToRead: number;
  warnings: string[];
  /** Set if it is made to be looked at: its values are one of its colours, or places in a palette. */
  picture?: 'colours' | 'palette';
  /** Values in the file's order and unit, after its scale and offset. Nodata is NaN. */
  read(): Promise<Float64Array>;
  /** As `read`, for a window inside the raster. The caller owns the result. Nothing stays open between calls. */
  readWindow(window: PixelWindow): Promise<Float64Array>;
  /** Windows that start at a multiple of this many rows, and are as high, decode nothing twice. */
  blockRows: number;
  /** The memory that `readWindow` needs besides its result: much for text, which is held whole. */
  bytesForWindows: number;
}

export interface Extent {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** Of a raster that is not rotated. */
export function extentOf({ transform: [x, width, , y, , height], columns, rows }: RasterFile): Extent {
  const [otherX, otherY] = [x + columns * width, y + rows * height];
  return {
    west: Math.min(x, otherX),
    east: Math.max(x, otherX),
    south: Math.min(y, otherY),
    north: Math.max(y, otherY),
  };
}

/** The shorter side of a pixel. */
export function pixelSizeOf({ transform }: RasterFile): number {
  return Math.min(Math.abs(transform[1]), Math.abs(transform[5]));
}
