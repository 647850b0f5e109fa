import type { SpatialReference } from './raster.ts';

const isGeographic = (projection: string): boolean => /^(longlat|geographic)$/i.test(projection);

/** Why coordinates in this projection (by its PROJ, WKT or ArcInfo name) and unit are not metres on the ground. */
export function whyNotMetres(projection: string, metresPerUnit: number): string | undefined {
  if (isGeographic(projection)) return 'longitude and latitude';
  if (/^(web)?merc|pseudo.mercator/i.test(projection)) return 'Mercator or Web Mercator, which stretches distances';
  if (/^eqc$|equirectangular|equidistant.cylindrical|plate.carr/i.test(projection)) {
    return 'an equirectangular projection, which stretches distances';
  }
  if (Math.abs(metresPerUnit - 1) < 1e-4) return undefined;
  return Math.abs(metresPerUnit - 0.3048) < 1e-4 ? 'feet' : `units of ${metresPerUnit} m`;
}

/** What a projection and its unit say of x and y. */
export function unitsAcross(projection: string, unit: number): Pick<SpatialReference, 'notMetres' | 'metresPerUnit'> {
  const isScaled = !isGeographic(projection) && Math.abs(unit - 1) >= 1e-4;
  return { notMetres: whyNotMetres(projection, unit), ...(isScaled && { metresPerUnit: unit }) };
}
