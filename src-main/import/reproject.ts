import { isDeepStrictEqual } from 'node:util';
import { describeCrs, isLocal, type Crs } from '../../src-common/crs.ts';
import type { Point } from '../../src-common/geometry.ts';
import { InputError } from '../../src-common/input-error.ts';
import { proj4 } from './coordinate-libraries.ts';
import { whyNotMetres } from './ground-metres.ts';
import { projectionOf, type Projection } from './projection.ts';
import type { SpatialReference } from './raster.ts';

export { referenceFromEpsg, referenceFromProj, referenceFromWkt } from './references.ts';

/** Points are [x, y], or [longitude, latitude] in degrees. One that has no place in the other system gives NaN. */
export interface Transform {
  forward(point: Point): Point;
  inverse(point: Point): Point;
  /** A sentence on how far a change of datum may misplace the points, if there is one. */
  caveat?: string;
}

export const WGS84: SpatialReference = { crs: { epsg: 4326 }, notMetres: whyNotMetres('longlat', 1) };
export const IDENTITY: Transform = { forward: (point) => point, inverse: (point) => point };

function convertible(crs: Crs): Projection {
  const projection = projectionOf(crs);
  if (projection) return projection;
  throw new InputError(
    `Freshet cannot convert coordinates in ${describeCrs(crs)}. Bring the files into one system with a GIS.`,
  );
}

/** Turning twice gives the point back, so this serves in both directions. */
function turned({ turnedAxes }: Projection, [x, y]: Point): Point {
  return turnedAxes === 'wsu' ? [-x, -y] : turnedAxes === 'swu' ? [-y, -x] : [x, y];
}

function converter(from: Projection, to: Projection): (point: Point) => Point {
  const [before, after] = [from, to].map(({ method, unit }) => (method === 'longlat' ? unit : 1));
  return (point) => {
    const [x, y] = turned(from, point).map((value) => value * before);
    if (!Number.isFinite(x + y) || (from.method === 'longlat' && Math.abs(y) > 90)) return [NaN, NaN];
    try {
      const result = proj4().transform(from.proj, to.proj, { x, y }, false);
      if (result && Number.isFinite(result.x + result.y)) return turned(to, [result.x / after, result.y / after]);
    } catch {
      // Some projections throw outside their domain.
    }
    return [NaN, NaN];
  };
}

function datumCaveat(from: Projection, to: Projection): string | undefined {
  if (!from.shift || !to.shift) {
    return from.shift === to.shift && from.radius === to.radius
      ? undefined
      : 'The shift between the two datums is not known and was left out, so positions may be off by hundreds of metres.';
  }
  // Modern datums differ by less than this many metres.
  const isSame = [0, 1, 2].every((axis) => Math.abs((from.shift?.[axis] ?? 0) - (to.shift?.[axis] ?? 0)) < 2);
  return isSame
    ? undefined
    : 'The datum was shifted by a formula, without a grid, so positions may be off by metres or tens of metres.';
}

/**
 * The identity where either system is local, apart from a change of unit. Throws an InputError, which names no file, if
 * a system cannot be converted.
 */
export function transformBetween(from: SpatialReference, to: Crs): Transform {
  const { crs, metresPerUnit: unit } = from;
  if (isLocal(crs) && from.notMetres && !unit) {
    throw new InputError(
      `is in ${from.notMetres}, and does not say enough to convert it. Export it with an EPSG code.`,
    );
  }
  if (isLocal(crs) || isLocal(to)) {
    return unit ? { forward: ([x, y]) => [x * unit, y * unit], inverse: ([x, y]) => [x / unit, y / unit] } : IDENTITY;
  }
  if (crs.epsg ? crs.epsg === to.epsg : isDeepStrictEqual(crs, to)) return IDENTITY;
  const [source, target] = [convertible(crs), convertible(to)];
  return {
    forward: converter(source, target),
    inverse: converter(target, source),
    caveat: datumCaveat(source, target),
  };
}
