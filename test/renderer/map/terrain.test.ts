import { describe, expect, it } from 'vitest';
import { contourInterval, TILE_EXTENT, traceContours } from '../../../src-renderer/map/terrain/contours.ts';
import { elevationEncoding, encodeElevation } from '../../../src-renderer/map/terrain/elevation.ts';
import { MARGIN, SIDE, STRIDE } from '../../../src-renderer/map/terrain/height-tile.ts';
import { shadeRelief } from '../../../src-renderer/map/terrain/relief.ts';

const terrain = { extent: { west: 0, south: 0, east: 256, north: 256 }, finestCell: 4, lowest: 1000, highest: 1256 };

/** x runs east and y south from the tile's corner, a metre to a pixel. */
function tileOf(height) {
  const place = (at) => at - MARGIN + 0.5;
  const heights = Float32Array.from({ length: STRIDE ** 2 }, (_, at) =>
    height(place(at % STRIDE), place(Math.floor(at / STRIDE))),
  );
  return { heights, pixel: 1 };
}
const pixelAt = (pixels, x, y) => [...pixels.subarray(4 * (y * SIDE + x), 4 * (y * SIDE + x) + 4)];
const plane = (x) => 1000 + x / 2;
const holed = (x, y) => (Math.abs(x - 128) < 30 && Math.abs(y - 128) < 30 ? NaN : plane(x));

describe.each(['light', 'dark'])('%s relief', (scheme) => {
  it('is clear in a hole, and beside it is as if there were none', () => {
    const [whole, cut] = [plane, holed].map((height) => shadeRelief(tileOf(height), terrain, scheme));
    expect(pixelAt(cut, 128, 128)).toEqual([0, 0, 0, 0]);
    for (const [x, y] of [
      [97, 128],
      [158, 128],
      [128, 97],
      [128, 158],
    ])
      expect(pixelAt(cut, x, y)).toEqual(pixelAt(whole, x, y));
  });

  it('lights the north-west of a hill', () => {
    const hill = shadeRelief(
      tileOf((x, y) => 1100 - Math.hypot(x - 128, y - 128) / 2),
      terrain,
      scheme,
    );
    expect(pixelAt(hill, 78, 78)[1]).toBeGreaterThan(pixelAt(hill, 177, 177)[1] + 40);
  });
});

describe('contours', () => {
  it.each([
    ['si', 20, '1,100 m', 1100],
    ['us', 50, '3,400 ft', 3400 * 0.3048],
  ])('lie at their height in %s units', (units, interval, label, metres) => {
    const { geometry } = traceContours(tileOf(plane), interval, units).find(({ tags }) => tags.label === label);
    for (const [x] of geometry.flat()) expect(plane((x * SIDE) / TILE_EXTENT)).toBeCloseTo(metres, 1);
  });

  it('stop at nodata, and do not run round it', () => {
    const lines = traceContours(tileOf(holed), 20, 'si');
    expect(lines.find(({ tags }) => tags.label === '1,060 m').geometry).toHaveLength(2);
    for (const line of lines.flatMap(({ geometry }) => geometry)) expect(new Set(line.map(([x]) => x)).size).toBe(1);
  });

  it('come at round intervals, closer as the map zooms in', () => {
    expect([1, 0.25].map((pixel) => contourInterval(terrain, pixel, 'si'))).toEqual([20, 5]);
    expect(contourInterval(terrain, 1, 'us')).toBe(100);
  });
});

it('encodes heights for the 3D view, and carries the ground past the edge of nodata', () => {
  const pixels = encodeElevation(tileOf(holed), terrain);
  const { redFactor, greenFactor, blueFactor } = elevationEncoding(terrain);
  const heightAt = (x, y) => {
    const [red, green, blue] = pixelAt(pixels, x, y);
    return terrain.lowest + red * redFactor + green * greenFactor + blue * blueFactor;
  };
  expect(heightAt(200, 10)).toBeCloseTo(plane(200.5), 4);
  expect(heightAt(128, 100)).toBeCloseTo(plane(128.5), 4);
});
