/** A GeoTIFF key's value: a SHORT code, DOUBLEs (always an array), or ASCII text without its closing `|`. */
export type GeoKeyValue = number | number[] | string;

/**
 * A coordinate system; a project's is in metres, or is the sphere's. With no member set it is local: the coordinates are tied to no
 * place on earth.
 */
export interface Crs {
  /** Its EPSG code. */
  epsg?: number;
  /** Well-known text, as a `.prj` file gave it. */
  wkt?: string;
  /**
   * The terrain's horizontal GeoTIFF keys by key ID, for a system that has no EPSG code. The raster type (1025) and
   * the vertical keys (4096 and above) are left out, so a writer can copy these and add its own raster type.
   */
  geoKeys?: Record<number, GeoKeyValue>;
}

const [PROJECTED_SYSTEM_KEY, USER_DEFINED] = [3072, 32767];

export function isLocal(crs: Crs): boolean {
  return crs.epsg === undefined && crs.wkt === undefined && crs.geoKeys === undefined;
}

/** WGS 84's longitude and latitude. */
export const SPHERE: Crs = { epsg: 4326 };

export const isSphere = ({ epsg }: Crs): boolean => epsg === SPHERE.epsg;

/** Short words for a message or a summary. */
export function describeCrs(crs: Crs): string {
  if (crs.epsg !== undefined) return `EPSG:${crs.epsg}`;
  if (isLocal(crs)) return 'local';
  const altered = crs.geoKeys?.[PROJECTED_SYSTEM_KEY];
  if (typeof altered === 'number' && altered !== USER_DEFINED) return `EPSG:${altered} with its unit changed`;
  return /"([^"]+)"/.exec(crs.wkt ?? '')?.[1] ?? 'a user-defined projection';
}
