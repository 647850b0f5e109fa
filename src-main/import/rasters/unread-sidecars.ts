import { existsSync } from 'node:fs';
import { isLocal } from '../../../src-common/crs.ts';
import { decodeText, readStart } from '../files.ts';
import type { RasterFile } from '../raster.ts';

const MOST_BYTES = 1e6;

/** The elements of GDAL's side-car that change what a raster means. */
const SETTINGS = {
  NoDataValue: 'nodata',
  Scale: 'scale',
  Offset: 'offset',
  UnitType: 'unit',
  GeoTransform: 'position',
  SRS: 'coordinate system',
};

/** A GIS obeys these side-cars and Freshet does not, so the two could see different ground. */
export async function unreadSidecars({ path, reference }: RasterFile): Promise<string[]> {
  const cure = 'which Freshet does not read. To put that into the raster itself: gdal_translate INPUT terrain.tif';
  const warnings = existsSync(`${path}.msk`)
    ? [
        `${path}.msk holds a mask, which Freshet does not read. To turn it into nodata: gdalwarp -dstnodata -9999 INPUT terrain.tif`,
      ]
    : [];
  const sidecar = `${path}.aux.xml`;
  const text = existsSync(sidecar) ? decodeText(await readStart(sidecar, MOST_BYTES)) : '';
  const found = Object.entries(SETTINGS).filter(
    ([tag]) => new RegExp(`<${tag}[ >]`).test(text) && (tag !== 'SRS' || isLocal(reference.crs)),
  );
  if (found.length > 0)
    warnings.push(`${sidecar} gives the raster's ${found.map(([, words]) => words).join(', ')}, ${cure}`);
  return warnings;
}
