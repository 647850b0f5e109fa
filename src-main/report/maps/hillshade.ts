import type { Grid } from '../../../src-common/model.ts';
import { cellLength, widthShare } from '../../../src-common/sphere.ts';
import type { View } from './view.ts';

/** Four bytes a pixel, from the top left. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** About 110 to the inch. */
const PIXELS_PER_POINT = 1.5;
/** Level ground is pale, so that the flood stands out. */
const GREY = { level: 236, range: 74, darkest: 168, solid: 205, beyond: 255 };

/** The terrain in a view, lit from the north-west. */
export function hillshade(grid: Grid, ground: Float32Array, { box, extent, metres }: View): Picture {
  const { columns, rows, cellSize } = grid;
  const length = cellLength(grid);
  const [width, height] = [box.width, box.height].map((points) => Math.ceil(points * PIXELS_PER_POINT));
  const stride = Math.max(1, Math.round(metres / PIXELS_PER_POINT / length));
  const clamp = (index: number, count: number): number => Math.min(Math.max(index, 0), count - 1);
  const greyAt = (column: number, row: number): number => {
    const own = ground[row * columns + column];
    if (Number.isNaN(own)) return GREY.solid;
    const near = (east: number, north: number): number => {
      const value = ground[clamp(row + north, rows) * columns + clamp(column + east, columns)];
      return Number.isNaN(value) ? own : value;
    };
    const east = (near(stride, 0) - near(-stride, 0)) / (2 * stride * length * widthShare(grid, row));
    const north = (near(0, stride) - near(0, -stride)) / (2 * stride * length);
    const light = (Math.SQRT1_2 + (east - north) / 2) / Math.sqrt(1 + east * east + north * north);
    return Math.min(253, Math.max(GREY.darkest, GREY.level + GREY.range * (light - Math.SQRT1_2)));
  };
  const greys = new Uint8Array(columns * rows);
  const known = (column: number, row: number): number => {
    const [across, up] = [clamp(column, columns), clamp(row, rows)];
    return (greys[up * columns + across] ||= greyAt(across, up));
  };
  const data = new Uint8Array(4 * width * height).fill(GREY.beyond);
  for (let down = 0; down < height; down++) {
    const y = (extent.north - ((down + 0.5) / height) * (extent.north - extent.south) - grid.south) / cellSize - 0.5;
    for (let across = 0; across < width; across++) {
      const x = (extent.west + ((across + 0.5) / width) * (extent.east - extent.west) - grid.west) / cellSize - 0.5;
      if (x < -0.5 || y < -0.5 || x > columns - 0.5 || y > rows - 0.5) continue;
      const column = Math.floor(x);
      const row = Math.floor(y);
      const south = known(column, row) * (column + 1 - x) + known(column + 1, row) * (x - column);
      const north = known(column, row + 1) * (column + 1 - x) + known(column + 1, row + 1) * (x - column);
      const pixel = 4 * (down * width + across);
      data[pixel] = data[pixel + 1] = data[pixel + 2] = south * (row + 1 - y) + north * (y - row);
    }
  }
  return { width, height, data };
}
