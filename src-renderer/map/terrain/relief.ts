import type { TerrainView } from '../../../src-common/api/views.ts';
import { APPEARANCE, blend, type Rgb, type Scheme } from '../appearance.ts';
import { indexOf, MARGIN, SIDE, STRIDE, type HeightTile } from './height-tile.ts';
import { finestOf, spanOf } from './terrain-size.ts';

/** The sun stands in the north-west, 45° up. */
const SUN = { east: -0.5, north: 0.5, up: Math.SQRT1_2 };
const TINT_STEPS = 256;
/** m. On a plane, only ground that reaches this far below 0 is taken for a sea bed, and not for a polder or a flume. */
const SEA_BED = -100;

/** Beside nodata the slope is taken from the side that has ground, so that a hole casts no shadow. */
function slopeAt(heights: Float32Array, at: number, offset: number, distance: number): number {
  const [behind, ahead] = [heights[at] - heights[at - offset], heights[at + offset] - heights[at]];
  if (Number.isNaN(behind)) return Number.isNaN(ahead) ? 0 : ahead / distance;
  return (Number.isNaN(ahead) ? behind : (behind + ahead) / 2) / distance;
}

/** Plains and oceans are steepened, or their banks and channels would not show. */
function steepening(terrain: TerrainView): number {
  const { lowest, highest, radius } = terrain;
  return Math.min(Math.max((0.06 * spanOf(terrain)) / (highest - lowest || 1), 1.2), radius ? 30 : 12);
}

function tintsOver(tints: readonly Rgb[], lowest: number, highest: number): (height: number) => Rgb {
  const palette = Array.from({ length: TINT_STEPS }, (_, step) => blend(tints, step / (TINT_STEPS - 1)));
  const stepsPerMetre = (TINT_STEPS - 1) / (highest - lowest || 1);
  return (height) => palette[Math.min(Math.max(Math.round((height - lowest) * stepsPerMetre), 0), TINT_STEPS - 1)];
}

/** RGBA pixels of shaded relief, tinted by height. Nodata is clear. */
export function shadeRelief(
  { heights, pixel }: HeightTile,
  terrain: TerrainView,
  scheme: Scheme,
): Uint8ClampedArray<ArrayBuffer> {
  const { tints, seaTints, shadow, highlight } = APPEARANCE[scheme];
  const { lowest, highest, radius } = terrain;
  // On the map of an ocean, the coasts must show.
  const shore = (radius ? lowest < 0 : lowest < SEA_BED && highest > 0) ? 0 : -Infinity;
  const [landAt, seaAt] = [tintsOver(tints, Math.max(lowest, shore), highest), tintsOver(seaTints, lowest, 0)];
  // Slopes span a whole cell of the terrain. Within one they are constant, and would show as facets.
  const reach = Math.min(Math.max(Math.round(finestOf(terrain) / pixel / 2), 1), MARGIN);
  const distance = (reach * pixel) / steepening(terrain);
  const pixels = new Uint8ClampedArray(4 * SIDE * SIDE);
  for (let row = 0, out = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++, out += 4) {
      const at = indexOf(column, row);
      if (Number.isNaN(heights[at])) continue;
      const east = slopeAt(heights, at, reach, distance);
      const north = slopeAt(heights, at, -reach * STRIDE, distance);
      const level = 1 / Math.sqrt(1 + east * east + north * north);
      // Light from the whole sky darkens steep ground whichever way it faces.
      const light = (SUN.up - SUN.east * east - SUN.north * north) * level - SUN.up - 0.2 * (1 - level);
      const towards = light < 0 ? shadow : highlight;
      const share = light < 0 ? -light / (0.6 - light) : Math.min(2.2 * light, 1);
      const tint = heights[at] < shore ? seaAt(heights[at]) : landAt(heights[at]);
      for (let i = 0; i < 3; i++) pixels[out + i] = tint[i] + share * (towards[i] - tint[i]);
      pixels[out + 3] = 255;
    }
  }
  return pixels;
}
