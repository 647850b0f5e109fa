/** A GeoTIFF key's value: a SHORT code, DOUBLEs (always an array), or ASCII text without its closing `|`. */
export type GeoKeyValue = number | number[] | string;

/** A coordinate system in metres. With no member set it is local: the coordinates are tied to no place on earth. */
export interface Crs {
  /** The EPSG code of the projected system. */
  epsg?: number;
  /** Well-known text, as a `.prj` file gave it. */
  wkt?: string;
  /**
   * The terrain's horizontal GeoTIFF keys by key ID, for a system that has no EPSG code. The raster type (1025) and
   * the vertical keys (4096 and above) are left out, so a writer can copy these and add its own raster type.
   */
  geoKeys?: Record<number, GeoKeyValue>;
}

export function isLocal(crs: Crs): boolean {
  return crs.epsg === undefined && crs.wkt === undefined && crs.geoKeys === undefined;
}

/** Short words for a message or a summary. */
export function describeCrs(crs: Crs): string {
  if (crs.epsg !== undefined) return `EPSG:${crs.epsg}`;
  if (isLocal(crs)) return 'local';
  return /"([^"]+)"/.exec(crs.wkt ?? '')?.[1] ?? 'a user-defined projection';
}
