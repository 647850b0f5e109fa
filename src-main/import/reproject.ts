import { toProj4 } from 'geotiff-geokeys-to-proj4';
import proj4 from 'proj4';
import { isLocal, type Crs } from '../../src-common/crs.ts';
import type { Point } from '../../src-common/geometry.ts';
import { whyNotMetres } from './ground-metres.ts';
import type { SpatialReference } from './raster.ts';

export { referenceFromEpsg } from './geo-keys.ts';
export { referenceFromWkt } from './prj.ts';

/** Points are [x, y], or [longitude, latitude] in degrees. One that has no place in the other system gives NaN. */
export interface Transform {
  forward(point: Point): Point;
  inverse(point: Point): Point;
}

export const WGS84: SpatialReference = { crs: { epsg: 4326 }, notMetres: whyNotMetres('longlat', 1) };

/** From a PROJ string, such as "+proj=utm +zone=11 +datum=WGS84". Undefined if it cannot be used. */
export function referenceFromProj(text: string): SpatialReference | undefined {
  const unit = Number(/\+to_meter=(\S+)/.exec(text)?.[1] ?? 1);
  return { crs: { wkt: text }, notMetres: whyNotMetres(/\+proj=(\w+)/.exec(text)?.[1] ?? '', unit) };
}

const definitionOf = ({ epsg, wkt }: Crs): string =>
  wkt ?? toProj4({ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: epsg }).proj4;

/** The identity where either system is local. */
export function transformBetween(from: SpatialReference, to: Crs): Transform {
  if (isLocal(from.crs) || isLocal(to)) return { forward: (point) => point, inverse: (point) => point };
  const converter = proj4(definitionOf(from.crs), definitionOf(to));
  return {
    forward: ([x, y]) => converter.forward<[number, number]>([x, y]),
    inverse: ([x, y]) => converter.inverse<[number, number]>([x, y]),
  };
}
