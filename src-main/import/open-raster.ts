import { looksLikeEsriAscii, openEsriAscii } from './esri-ascii.ts';
import { decodeText, fileError, readStart } from './files.ts';
import type { RasterFile } from './raster.ts';

const TIFF_SIGNATURES = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];

/** Tells the format by the content, since these files come under many endings. */
export async function openRaster(path: string): Promise<RasterFile> {
  const start = await readStart(path, 4096);
  if (start.length === 0) throw fileError(path, 'is empty. Copy or export it again.');
  if (TIFF_SIGNATURES.includes(start.toString('latin1', 0, 4))) {
    const { openGeoTiff } = await import('./geotiff.ts');
    return openGeoTiff(path);
  }
  const text = decodeText(start);
  if (looksLikeEsriAscii(text)) return openEsriAscii(path, text);
  throw fileError(path, 'is neither a GeoTIFF nor an ESRI ASCII grid. Convert it: gdal_translate INPUT terrain.tif');
}
