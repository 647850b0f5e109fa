/** Pixels along the side of a tile. */
export const SIDE = 256;
/** Pixels fetched beyond each side, so that slopes and contours meet those of the next tile. */
export const MARGIN = 4;
export const STRIDE = SIDE + 2 * MARGIN;

export interface HeightTile {
  /** STRIDE × STRIDE heights at the centres of pixels, row by row from the north. NaN is nodata. */
  heights: Float32Array;
  /** A pixel's width, m. */
  pixel: number;
}

export const indexOf = (column: number, row: number): number => (row + MARGIN) * STRIDE + column + MARGIN;
