export const TERRAIN_FORMATS =
  'GeoTIFF, ESRI ASCII or binary, XYZ, SRTM, DTED, USGS DEM, Erdas Imagine, NetCDF, GeoPackage or GeoClaw';

/** For file choosers only: the readers go by the content. */
export const TERRAIN_ENDINGS =
  'tif tiff asc txt grd flt bil bip bsq xyz csv hgt zip dt0 dt1 dt2 dem img nc nc4 gpkg tt1 tt2 tt3 topo topotype1 topotype2 topotype3'.split(
    ' ',
  );

/** Files that are read with the raster of the same name. */
export const SIDE_CAR_ENDINGS = ['prj', 'hdr', 'tfw', 'tifw', 'tiffw', 'blw', 'bilw', 'wld'];

/** Those, and others that a GIS leaves beside a raster. */
export function isSideCar(name: string): boolean {
  const ending = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  return [...SIDE_CAR_ENDINGS, 'xml', 'aux', 'ovr', 'rrd', 'stx', 'cpg'].includes(ending);
}
