import { MESH_CELLS, SQUARE_PIXELS } from '../../../src-common/api/base-maps.ts';

export type Pen = OffscreenCanvasRenderingContext2D;

export const newPen = (width: number, height: number): Pen =>
  new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;

/** Lays a mosaic on a square of the model's plane. Each cell of the mesh is small enough to be an affine map. */
export function warp(mosaic: OffscreenCanvas, mesh: Float64Array): ImageBitmap {
  const pen = newPen(SQUARE_PIXELS, SQUARE_PIXELS);
  const cell = SQUARE_PIXELS / MESH_CELLS;
  for (let row = 0; row < MESH_CELLS; row++) {
    for (let column = 0; column < MESH_CELLS; column++) {
      const north = 2 * (row * (MESH_CELLS + 1) + column);
      const south = north + 2 * (MESH_CELLS + 1);
      const [[xAcross, xDown, x], [yAcross, yDown, y]] = [0, 1].map((axis) => {
        const [nw, ne, sw, se] = [north, north + 2, south, south + 2].map((corner) => mesh[corner + axis]);
        return [(ne + se - nw - sw) / (2 * cell), (sw + se - nw - ne) / (2 * cell), (nw + ne + sw + se) / 4];
      });
      pen.save();
      pen.beginPath();
      pen.rect(column * cell, row * cell, cell, cell);
      pen.clip();
      pen.setTransform(
        new DOMMatrix([xAcross, yAcross, xDown, yDown, x, y])
          .translate(-(column + 0.5) * cell, -(row + 0.5) * cell)
          .inverse(),
      );
      pen.drawImage(mosaic, 0, 0);
      pen.restore();
    }
  }
  return pen.canvas.transferToImageBitmap();
}
