import { isDeepStrictEqual } from 'node:util';
import { describeCrs, isLocal, type Crs } from '../../src-common/crs.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { fileError } from '../import/files.ts';
import type { RasterFile } from '../import/raster.ts';

export function warpCommand(target = 'EPSG:<your UTM zone>'): string {
  return `gdalwarp -t_srs ${target} -r bilinear -dstnodata -9999 INPUT terrain.tif`;
}

/** Refuses a raster whose pixels are not upright rectangles measured in metres. */
export function checkGeometry({ path, reference, transform: [, xc, xr, , yc, yr], columns, rows }: RasterFile): void {
  if (reference.notMetres) {
    const heights = reference.notMetres === 'feet' ? ' If its heights are still in feet then, set "verticalUnit".' : '';
    throw fileError(
      path,
      `is in ${reference.notMetres}, but Freshet needs a projection in true metres. Reproject it: ${warpCommand()}${heights && ` ;${heights}`}`,
    );
  }
  const isRotated = Math.abs(xr * rows) > 1e-3 * Math.abs(xc) || Math.abs(yc * columns) > 1e-3 * Math.abs(yr);
  if (isRotated)
    throw fileError(path, 'is rotated. Turn it north up: gdalwarp -r bilinear -dstnodata -9999 INPUT terrain.tif');
  if (xc === 0 || yr === 0) throw fileError(path, 'has a cell size of 0. Export it again.');
}

async function declaredCrs(declared: string): Promise<Crs> {
  if (declared === 'local') return {};
  const { referenceFromEpsg } = await import('../import/geo-keys.ts');
  const reference = referenceFromEpsg(Number(declared.split(':')[1]));
  if (!reference)
    throw fieldError('crs', `${declared} is not a system that Freshet knows. Check the code, or use "local".`);
  if (reference.notMetres) {
    throw fieldError('crs', `${declared} is in ${reference.notMetres}. Use a projection in true metres, such as UTM.`);
  }
  return reference.crs;
}

/** The project's system: the declared one, else the first that a terrain names. Terrains in another are refused. */
export async function chooseCrs(
  declared: string | undefined,
  rasters: readonly RasterFile[],
  warnings: string[],
): Promise<Crs> {
  const stated = declared === undefined ? undefined : await declaredCrs(declared);
  const first = rasters.map(({ reference }) => reference.crs).find((crs) => !isLocal(crs)) ?? {};
  const common = stated && !isLocal(stated) ? stated : first;
  rasters.forEach(({ path, reference: { crs } }, index) => {
    if (isLocal(crs) || (crs.epsg ? crs.epsg === common.epsg : isDeepStrictEqual(crs, common))) return;
    if (common === stated && !crs.epsg) {
      warnings.push(`${path} is in ${describeCrs(crs)}, which was taken to be ${declared}, as the project says.`);
      return;
    }
    const orDeclare = crs.epsg && common.epsg ? '' : ' If they are the same system, name it in "crs".';
    throw fieldError(
      `terrain[${index}].file`,
      `${path} is in ${describeCrs(crs)}, but the project is in ${describeCrs(common)}.${orDeclare} ` +
        `Reproject it: ${warpCommand(common.epsg ? describeCrs(common) : undefined)}`,
    );
  });
  return stated ?? first;
}
