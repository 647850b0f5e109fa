import type { Extent } from '../../../src-common/api/views.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { BLOCK, centreOf, cornerOf } from '../../derived/field.ts';
import type { Water } from '../../derived/lay-frame.ts';

/** Slower water, m/s, has no direction worth showing. */
const STILL = 0.02;

export interface Arrow {
  at: Point;
  /** Degrees clockwise from north. */
  bearing: number;
  speed: number;
}

/**
 * One arrow for each square of at least `spacing`, in the grid's unit, that holds moving water, at the moving cell nearest its middle.
 * The squares are fixed to the grid, so arrows hold still as time passes, and narrow streams get theirs too.
 */
export function flowArrows({ speed, velocityX, velocityY }: Water, view: Extent, spacing: number): Arrow[] {
  const { grid } = speed;
  const side = 2 ** Math.max(Math.ceil(Math.log2(spacing / grid.cellSize)), 0);
  const best = new Map<number, { distance: number; key: number; at: number }>();
  const [left, right] = [view.west, view.east].map((x) => (x - grid.west) / grid.cellSize);
  const [bottom, top] = [view.south, view.north].map((y) => (y - grid.south) / grid.cellSize);
  for (const [key, block] of speed.blocks) {
    const [west, south] = cornerOf(key);
    for (let row = Math.max(south, Math.floor(bottom)); row < Math.min(south + BLOCK, top); row++) {
      for (let column = Math.max(west, Math.floor(left)); column < Math.min(west + BLOCK, right); column++) {
        const at = (row - south) * BLOCK + column - west;
        if (!(block[at] > STILL)) continue;
        const square = Math.floor(row / side) * grid.columns + Math.floor(column / side);
        const distance = ((column % side) - side / 2) ** 2 + ((row % side) - side / 2) ** 2;
        if (distance < (best.get(square)?.distance ?? Infinity)) best.set(square, { distance, key, at });
      }
    }
  }
  return [...best.values()].map(({ key, at }) => {
    const [west, south] = cornerOf(key);
    const [east, north, size] = [velocityX, velocityY, speed].map(({ blocks }) => blocks.get(key)![at]);
    return {
      at: centreOf(grid, west + (at % BLOCK), south + Math.floor(at / BLOCK)),
      bearing: (Math.atan2(east, north) * 180) / Math.PI,
      speed: size,
    };
  });
}

/** Points north. Dark with a light edge, it shows on any colour. */
export function arrowImage(): ImageData {
  const pen = new OffscreenCanvas(28, 48).getContext('2d', { willReadFrequently: true })!;
  const shape = new Path2D('M14 44V5M6 16L14 5L22 16');
  pen.lineCap = pen.lineJoin = 'round';
  for (const [colour, width] of [
    ['#ffffff', 6.5],
    ['#10151c', 3],
  ] as const) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    pen.stroke(shape);
  }
  return pen.getImageData(0, 0, 28, 48);
}
