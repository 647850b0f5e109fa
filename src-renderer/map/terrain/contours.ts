import { fromGeojsonVt, type Feature } from '@maplibre/vt-pbf';
import { tickStep } from 'd3-array';
import contour from 'maplibre-contour';
import type { TerrainView } from '../../../src-common/api/views.ts';
import { toShown, UNITS, type UnitSystem } from '../../../src-common/units.ts';
import { indexOf, SIDE, STRIDE, type HeightTile } from './height-tile.ts';
import { spanOf } from './terrain-size.ts';

export const CONTOUR_LAYER = 'contours';
export const TILE_EXTENT = 4096;
/** The whole range of heights gets a contour for each so many pixels of the terrain's length. */
const PIXELS_PER_CONTOUR = 22;
const [FEWEST, MOST] = [10, 150];

/** A round interval in the shown unit, the same for every tile of a zoom. */
export function contourInterval(terrain: TerrainView, pixel: number, units: UnitSystem): number {
  const { lowest, highest } = terrain;
  const pixels = spanOf(terrain) / pixel;
  const count = Math.min(Math.max(pixels / PIXELS_PER_CONTOUR, FEWEST), MOST);
  return highest > lowest ? tickStep(0, toShown(highest - lowest, 'length', units), count) : 1;
}

/** Lines in the tile's own coordinates. They stop short of nodata. */
export function traceContours({ heights }: HeightTile, interval: number, units: UnitSystem): Feature[] {
  const intervalMetres = interval * UNITS.length[units].size;
  // Heights are counted in intervals, so that rounding cannot give neighbouring cells different levels.
  const corners = new contour.HeightTile(SIDE + 1, SIDE + 1, (column, row) => {
    const at = indexOf(column, row);
    return (heights[at] + heights[at - 1] + heights[at - STRIDE] + heights[at - STRIDE - 1]) / 4 / intervalMetres;
  });
  const labelEvery = interval.toExponential().startsWith('5') ? 4 : 5;
  return Object.entries(contour.generateIsolines(1, corners, TILE_EXTENT, 1)).map(([level, lines]) => {
    const height = (Number(level) * interval).toLocaleString('en', { maximumFractionDigits: 6 });
    return {
      type: 2,
      tags: { label: `${height} ${UNITS.length[units].symbol}`, major: Number(level) % labelEvery === 0 },
      geometry: lines.map((line) => Array.from({ length: line.length / 2 }, (_, i) => [line[2 * i], line[2 * i + 1]])),
    };
  });
}

export function encodeContours(features: Feature[]): ArrayBuffer {
  return fromGeojsonVt({ [CONTOUR_LAYER]: { features } }, { version: 2, extent: TILE_EXTENT }).slice().buffer;
}
