import { createRequire } from 'node:module';
import { toProj4 } from './coordinate-libraries.ts';
import { USER_DEFINED } from './geo-key-ids.ts';

export interface EpsgEntry {
  /** A PROJ string. */
  proj4: string;
  /** WKT 1, which the newest codes lack. */
  wkt?: string;
  /** A projected system's starts with its geographic system's, and a slash. */
  name?: string;
}

export const WEB_MERCATOR = 3857;
/** ESRI's and Google's codes for it, and EPSG's withdrawn one. */
const WEB_MERCATOR_ALIASES = [102100, 102113, 900913, 3785];

/** Old Austrian cadastres, whose entries leave out that x and y point south and west. */
const SOUTH_WEST = [8044, 8045];

const require = createRequire(import.meta.url);

/** The database has a file for each code, so only those in use are read. */
export function readEpsgEntry(code: number): EpsgEntry | undefined {
  if (!Number.isInteger(code)) return undefined;
  try {
    const { proj4, wkt, name } = require(`epsg-index/s/${code}.json`) as Record<string, string | null>;
    return proj4 ? { proj4, wkt: wkt ?? undefined, name: name ?? undefined } : undefined;
  } catch {
    return undefined;
  }
}

/** A horizontal or compound system by its code. The GeoTIFF tables fill in those that the database lacks. */
export function lookUpEpsg(code: number): EpsgEntry | undefined {
  let entry = readEpsgEntry(WEB_MERCATOR_ALIASES.includes(code) ? WEB_MERCATOR : code);
  if (entry && SOUTH_WEST.includes(code)) entry.proj4 += ' +axis=swu';
  if (!entry) {
    const { proj4, errors } = toProj4({ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: code });
    if (!errors.CRSNotSupported && code > 0 && code !== USER_DEFINED) entry = { proj4 };
  }
  return entry && /\+proj=(?!geocent)/.test(entry.proj4) ? entry : undefined;
}
