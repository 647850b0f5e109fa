import { TERRAIN_FORMATS } from '../../src-common/terrain-files.ts';
import { openEsriAscii } from './esri-ascii.ts';
import { decodeText, fileError, findSidecar, readStart } from './files.ts';
import type { RasterFile } from './raster.ts';
import { LONGEST_SIDE } from './raster-windows.ts';
import { namingFile } from './rasters/binary.ts';
import { openGeoClaw } from './rasters/geoclaw.ts';
import { START_BYTES, tellFormat, type RasterFormat } from './rasters/tell-format.ts';
import { unreadSidecars } from './rasters/unread-sidecars.ts';
import { sniffTable } from './rasters/xyz-points.ts';

const MOST_PIXELS = 2 ** 34;

/** Each is loaded when it is first needed. */
const READERS: Record<RasterFormat, (path: string, start: Buffer) => Promise<RasterFile>> = {
  GeoTIFF: async (path) => (await import('./geotiff.ts')).openGeoTiff(path),
  NetCDF: async (path, start) => (await import('./rasters/netcdf.ts')).openNetcdf(path, start),
  'Erdas Imagine': async (path) => (await import('./rasters/erdas.ts')).openErdas(path),
  DTED: async (path, start) => (await import('./rasters/dted.ts')).openDted(path, start),
  'USGS DEM': async (path, start) => (await import('./rasters/usgs-dem.ts')).openUsgsDem(path, start),
  SRTM: async (path) => (await import('./rasters/srtm.ts')).openSrtm(path),
  zip: async (path) => (await import('./rasters/srtm.ts')).openZippedSrtm(path),
  GeoClaw: (path, start) => openGeoClaw(path, decodeText(start)),
  'ESRI ASCII': (path, start) => openEsriAscii(path, decodeText(start)),
  XYZ: async (path, start) => (await import('./rasters/xyz.ts')).openXyz(path, sniffTable(decodeText(start))!),
  async 'ESRI binary'(path) {
    const header = await findSidecar(path, ['.hdr']);
    if (!header) throw fileError(path, 'cannot be read without its .hdr file. Put that beside it, or choose both.');
    return (await import('./rasters/esri-binary.ts')).openEsriBinary(path, header);
  },
  SQLite: async (path) =>
    (await import('./rasters/tile-store.ts')).withDatabase(path, async (database) =>
      database.hasTable('gpkg_contents')
        ? (await import('./rasters/geopackage.ts')).openGeoPackage(path, database)
        : (await import('./rasters/mbtiles.ts')).openMbtiles(path, database),
    ),
};

function checkLayout({ path, columns, rows, transform }: RasterFile): void {
  const [, xc, xr, , yc, yr] = transform;
  if (![columns, rows].every((count) => Number.isInteger(count) && count > 0)) throw new Error('it has no cells');
  if (!transform.every(Number.isFinite) || xc * yr === xr * yc)
    throw new Error('its position or cell size is impossible');
  if (columns * rows > MOST_PIXELS || Math.max(columns, rows) > LONGEST_SIDE) {
    throw fileError(
      path,
      `is too large: it has ${columns} × ${rows} pixels, and the limit is ${MOST_PIXELS} in all and ${LONGEST_SIDE} along a side. ` +
        'Crop it, or coarsen it: gdalwarp -tr SIZE SIZE -r average INPUT terrain.tif',
    );
  }
}

/** Pictures are refused, unless the caller wants `classes`, which may have a palette, or `anything`. */
export async function openRaster(
  path: string,
  wanted: 'heights' | 'classes' | 'anything' = 'heights',
): Promise<RasterFile> {
  const start = await readStart(path, START_BYTES);
  if (start.length === 0) throw fileError(path, 'is empty. Copy or export it again.');
  const format = await tellFormat(path, start);
  if (!format) {
    throw fileError(
      path,
      /\.hdr$/i.test(path)
        ? 'only describes a grid. Choose the .flt or .bil file beside it.'
        : `is not a raster that Freshet reads (${TERRAIN_FORMATS}). Convert it: gdal_translate INPUT terrain.tif`,
    );
  }
  return namingFile(path, async () => {
    const raster = await READERS[format](path, start);
    checkLayout(raster);
    if (raster.picture && wanted !== 'anything' && !(wanted === 'classes' && raster.picture === 'palette')) {
      throw fileError(path, `is a colour picture, not ${wanted}. Export it as raw data, with one band.`);
    }
    raster.warnings.push(...(await unreadSidecars(raster)));
    return raster;
  });
}
