import type { TerrainView } from '../../../src-common/api/views.ts';
import { indexOf, MARGIN, SIDE, STRIDE, type HeightTile } from './height-tile.ts';

// Heights for the 3D view, as 24-bit counts above the lowest ground. Where MapLibre has no tile it takes 0.

const MOST_COUNT = 2 ** 24 - 1;

const metresPerCount = ({ lowest, highest }: TerrainView): number => (highest - lowest || 1) / MOST_COUNT;

export function elevationEncoding(
  terrain: TerrainView,
): Record<'redFactor' | 'greenFactor' | 'blueFactor' | 'baseShift', number> {
  const step = metresPerCount(terrain);
  return { redFactor: step * 2 ** 16, greenFactor: step * 2 ** 8, blueFactor: step, baseShift: 0 };
}

/** Carries the ground a few pixels into nodata. The drop then lies where nothing is drawn, and shows as no cliff. */
function withApron(heights: Float32Array): Float32Array {
  for (let ring = 0; ring < MARGIN && heights.some(Number.isNaN); ring++) {
    const known = heights;
    heights = known.map((height, at) => {
      if (!Number.isNaN(height)) return height;
      const column = at % STRIDE;
      const [west, east] = [column > 0 ? at - 1 : at, column < STRIDE - 1 ? at + 1 : at];
      for (const beside of [west, east, at - STRIDE, at + STRIDE])
        if (Number.isFinite(known[beside])) return known[beside];
      return NaN;
    });
  }
  return heights;
}

export function encodeElevation(tile: HeightTile, terrain: TerrainView): Uint8ClampedArray<ArrayBuffer> {
  const heights = withApron(tile.heights);
  const step = metresPerCount(terrain);
  const pixels = new Uint8ClampedArray(4 * SIDE * SIDE);
  const words = new DataView(pixels.buffer);
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++) {
      const count = Math.round((heights[indexOf(column, row)] - terrain.lowest) / step) || 0;
      words.setUint32(4 * (row * SIDE + column), Math.min(Math.max(count, 0), MOST_COUNT) * 256 + 255);
    }
  }
  return pixels;
}
