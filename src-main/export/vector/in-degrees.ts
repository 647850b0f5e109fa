import { describeCrs, isSphere, type Crs } from '../../../src-common/crs.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { transformBetween, WGS84 } from '../../import/reproject.ts';
import { withPointsMoved, type Layer } from './layer.ts';

/** About a tenth of a millimetre. */
const rounded = (degrees: number): number => Math.round(degrees * 1e9) / 1e9;

/** In WGS 84. Longitudes run on past 180°, since a jump there would wrap a shape round the earth. */
export function inDegrees(layer: Layer, crs: Crs, warnings: string[]): Layer {
  if (isSphere(crs)) return withPointsMoved(layer, ([x, y]) => [rounded(x), rounded(y)]);
  const { inverse, caveat } = transformBetween(WGS84, crs);
  if (caveat) warnings.push(`${caveat} A Shapefile keeps the run's own coordinates.`);
  let first: number | undefined;
  return withPointsMoved(layer, (point): Point => {
    const [longitude, latitude] = inverse(point);
    if (!Number.isFinite(longitude + latitude)) {
      throw new InputError(`The flood has no place on earth in ${describeCrs(crs)}. Check the project's "crs".`);
    }
    first ??= longitude;
    return [rounded(longitude + 360 * Math.round((first - longitude) / 360)), rounded(latitude)];
  });
}
