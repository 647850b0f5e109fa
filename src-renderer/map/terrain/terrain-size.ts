import type { TerrainView } from '../../../src-common/api/views.ts';
import { lengthOfSide } from '../../../src-common/degree-words.ts';
import { metresPerUnit } from '../../../src-common/globe.ts';

/** The terrain's longer side, m. */
export function spanOf(terrain: TerrainView): number {
  const { west, south, east, north } = terrain.extent;
  const [across, up] = metresPerUnit(terrain, (south + north) / 2);
  return Math.max(across * (east - west), up * (north - south));
}

/** m. */
export const finestOf = (terrain: TerrainView): number => lengthOfSide(terrain, terrain.finestCell);
