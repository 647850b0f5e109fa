import { toProj4 } from 'geotiff-geokeys-to-proj4';
import type { Crs, GeoKeyValue } from '../../src-common/crs.ts';
import { whyNotMetres } from './ground-metres.ts';
import { referenceFromWkt } from './prj.ts';
import { METRES_IN, type SpatialReference } from './raster.ts';

export type GeoKeys = Record<number, GeoKeyValue>;

/** Key IDs and codes from the OGC GeoTIFF standard. */
export const KEY = {
  modelType: 1024,
  rasterType: 1025,
  geographicCrs: 2048,
  projectedCrs: 3072,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalCrs: 4096,
  verticalUnit: 4099,
} as const;
const USER_DEFINED = 32767;
const [PROJECTED, GEOGRAPHIC] = [1, 2];
const DOUBLES_TAG = 34736;
const UNITS: Record<number, number> = { 9001: 1, 9002: METRES_IN.ft, 9003: METRES_IN['us-ft'], 9036: 1000, 1033: 0.01 };
const STRETCHING_METHODS: Record<number, string> = { 7: 'merc', 17: 'eqc' };
/** ESRI's codes for Web Mercator, which the EPSG tables lack. */
const ESRI_WEB_MERCATOR = [102100, 102113];

export function parseGeoKeys(directory: ArrayLike<number>, doubles: ArrayLike<number>, text: string): GeoKeys {
  const keys: GeoKeys = {};
  for (let at = 4; at <= 4 * directory[3] && at + 3 < directory.length; at += 4) {
    const [id, location, count, value] = [0, 1, 2, 3].map((offset) => directory[at + offset]);
    if (location === 0) keys[id] = value;
    else if (location === DOUBLES_TAG) keys[id] = Array.from(doubles).slice(value, value + count);
    else keys[id] = text.slice(value, value + count).replace(/[|\0]$/, '');
  }
  return keys;
}

/** The projection and unit of an EPSG code; undefined if the tables lack it. */
function lookUp(epsg: number): { projection: string; unit: number } | undefined {
  if (ESRI_WEB_MERCATOR.includes(epsg)) return { projection: 'merc', unit: 1 };
  const { proj4, errors } = toProj4({ GTModelTypeGeoKey: PROJECTED, ProjectedCSTypeGeoKey: epsg });
  if (errors.CRSNotSupported) return undefined;
  return { projection: /\+proj=(\w+)/.exec(proj4)?.[1] ?? '', unit: Number(/\+to_meter=(\S+)/.exec(proj4)?.[1] ?? 1) };
}

export function referenceFromEpsg(epsg: number): SpatialReference | undefined {
  const found = lookUp(epsg);
  return found && { crs: { epsg }, notMetres: whyNotMetres(found.projection, found.unit) };
}

function codeOf(keys: GeoKeys, id: number): number | undefined {
  const value = keys[id];
  return typeof value === 'number' && value > 0 && value !== USER_DEFINED ? value : undefined;
}

function verticalScaleOf(keys: GeoKeys): number | undefined {
  const unit = UNITS[codeOf(keys, KEY.verticalUnit) ?? 0];
  const system = codeOf(keys, KEY.verticalCrs);
  if (!system) return unit;
  const { z } = toProj4({ GTModelTypeGeoKey: GEOGRAPHIC, VerticalCSTypeGeoKey: system }).conversionParameters;
  return unit ? unit * Math.sign(z) : z;
}

function horizontalReference(keys: GeoKeys): SpatialReference {
  const epsg = codeOf(keys, KEY.projectedCrs);
  const isProjected = Boolean(epsg || keys[KEY.projection] || keys[KEY.method]);
  const geoKeys = Object.fromEntries(
    Object.entries(keys).filter(([id]) => Number(id) !== KEY.rasterType && Number(id) < KEY.verticalCrs),
  );
  // ArcGIS writes systems that the keys cannot express as well-known text in a citation.
  const cited = /ESRI PE String = (.*\])/s.exec(Object.values(keys).join('\n'))?.[1];
  const fromCitation = cited && !epsg ? referenceFromWkt(cited) : undefined;
  if (fromCitation) return { ...fromCitation, crs: { ...fromCitation.crs, geoKeys } };

  const model = keys[KEY.modelType];
  if (model === GEOGRAPHIC || (model === undefined && !isProjected && keys[KEY.geographicCrs])) {
    return { crs: { geoKeys }, notMetres: whyNotMetres('longlat', 1) };
  }
  const known = epsg ? lookUp(epsg) : undefined;
  const unitCode = codeOf(keys, KEY.linearUnit);
  const unit = unitCode ? UNITS[unitCode] : Number(keys[KEY.linearUnitSize] ?? known?.unit ?? 1);
  const crs: Crs = epsg ? { epsg } : isProjected ? { geoKeys } : {};
  if (unit === undefined) return { crs, notMetres: `the unit EPSG:${unitCode}` };
  if (epsg && !known && !unitCode) return { crs, notMetres: `EPSG:${epsg}, whose unit Freshet does not know` };
  const projection = known?.projection ?? STRETCHING_METHODS[codeOf(keys, KEY.method) ?? 0] ?? '';
  return { crs, notMetres: whyNotMetres(projection, unit) ?? whyNotMetres(projection, known?.unit ?? 1) };
}

export function referenceFromGeoKeys(keys: GeoKeys): SpatialReference {
  const horizontal = horizontalReference(keys);
  return { ...horizontal, verticalScale: verticalScaleOf(keys) ?? horizontal.verticalScale };
}
