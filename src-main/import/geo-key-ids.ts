import type { GeoKeyValue } from '../../src-common/crs.ts';
import { METRES_IN } from './raster.ts';

export type GeoKeys = Record<number, GeoKeyValue>;

/** Key IDs and codes from the OGC GeoTIFF standard. */
export const KEY = {
  modelType: 1024,
  rasterType: 1025,
  geographicCrs: 2048,
  datum: 2050,
  angularUnit: 2054,
  projectedCrs: 3072,
  projectedCitation: 3073,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalCrs: 4096,
  verticalUnit: 4099,
} as const;
export const [PROJECTED, GEOGRAPHIC] = [1, 2];
export const USER_DEFINED = 32767;

/** Metres in each unit of length, by its EPSG code. */
export const UNITS: Record<number, number | undefined> = {
  1025: 0.001,
  1033: 0.01,
  9001: 1,
  9002: METRES_IN.ft,
  9003: METRES_IN['us-ft'],
  9005: 0.3047972654,
  9036: 1000,
};

/** A key's value, if it is an EPSG code. */
export function codeOf(keys: GeoKeys, id: number): number | undefined {
  const value = keys[id];
  return typeof value === 'number' && value > 0 && value !== USER_DEFINED ? value : undefined;
}

/** Metres in the unit across, if the keys give one that is known. */
export function linearUnitOf(keys: GeoKeys): number | undefined {
  return UNITS[codeOf(keys, KEY.linearUnit) ?? 0] ?? (Number(keys[KEY.linearUnitSize]) || undefined);
}
