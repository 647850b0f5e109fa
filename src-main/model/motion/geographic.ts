import { isLocal } from '../../../src-common/crs.ts';
import { IDENTITY, transformBetween, WGS84, type Transform } from '../../import/reproject.ts';
import type { MotionSite } from './source.ts';

/** From longitude and latitude to the grid's coordinates. Undefined if the grid has no place on the earth. */
export function fromDegrees({ grid, crs, warn }: MotionSite): Transform | undefined {
  if (grid.radius !== undefined) return IDENTITY;
  if (isLocal(crs)) return undefined;
  const transform = transformBetween(WGS84, crs);
  if (transform.caveat) warn(`is taken to be on WGS 84. ${transform.caveat}`);
  return transform;
}

export const NO_PLACE = 'but the project\'s coordinates are local. Name their system in "crs"';
