import { isLocal } from '../../src-common/crs.ts';
import type { VerticalUnit } from '../../src-common/project/schema.ts';
import { HEIGHT_RANGE } from '../../src-common/project/values.ts';
import { fileError } from '../import/files.ts';
import { extentOf, METRES_IN, type RasterFile } from '../import/raster.ts';
import { warpCommand } from './choose-crs.ts';

/** Values that stand for nodata even in files that do not declare them. */
const CUSTOMARY_NODATA = [-9999, -32767, -32768, 32767, 65535, -99999, -999999, -2147483647, -2147483648];

export interface Heights {
  /** m, in the file's order; NaN is nodata. */
  heights: Float64Array;
  relief: number;
}

function metresPerUnit({ path, reference }: RasterFile, unit: VerticalUnit | undefined, warnings: string[]): number {
  const stated = reference.verticalScale;
  if (unit === undefined) {
    if (stated === undefined || stated > 0) return stated ?? 1;
    throw fileError(
      path,
      'says that it holds depths, positive down. Turn them into heights (gdal_translate -ot Float32 -scale 0 1 0 -1), and set "verticalUnit".',
    );
  }
  if (stated !== undefined && Math.abs(stated / METRES_IN[unit] - 1) > 1e-4) {
    warnings.push(
      `${path} gives its heights in units of ${stated} m, but they were read in ${unit}, as the project says.`,
    );
  }
  return METRES_IN[unit];
}

export async function readHeights(
  raster: RasterFile,
  unit: VerticalUnit | undefined,
  warnings: string[],
): Promise<Heights> {
  const scale = metresPerUnit(raster, unit, warnings);
  const heights = await raster.read();
  let [lowest, highest, undeclared, example] = [Infinity, -Infinity, 0, 0];
  for (let index = 0; index < heights.length; index++) {
    const value = heights[index];
    if (Math.abs(value) >= 9999 && (Math.abs(value) > 1e20 || CUSTOMARY_NODATA.includes(value))) {
      heights[index] = NaN;
      undeclared++;
      example = value;
      continue;
    }
    const height = value * scale;
    heights[index] = height;
    if (height < lowest) lowest = height;
    if (height > highest) highest = height;
  }
  if (lowest > highest) throw fileError(raster.path, 'holds only nodata. Export the terrain again.');
  if (lowest < HEIGHT_RANGE.lowest || highest > HEIGHT_RANGE.highest) {
    throw fileError(
      raster.path,
      `has heights from ${lowest} to ${highest} m, which no ground has. Check their unit; if one stands for ` +
        'nodata, declare it: gdal_translate -a_nodata VALUE INPUT terrain.tif',
    );
  }
  if (undeclared > 0) {
    warnings.push(
      `${raster.path}: values such as ${example} (${undeclared} in all) were taken for nodata, though the file does not declare them.`,
    );
  }
  return { heights, relief: highest - lowest };
}

/** Without a stated system, degrees show as a tiny patch far from the origin, much higher than it is wide. */
export function refuseLikelyDegrees(raster: RasterFile, relief: number): void {
  const { west, south, east, north } = extentOf(raster);
  const span = Math.max(east - west, north - south);
  const isOnGlobe = west >= -181 && east <= 361 && south >= -91 && north <= 91;
  const isOffOrigin = Math.max(west, -east, south, -north) > 1;
  if (
    isLocal(raster.reference.crs) &&
    isOnGlobe &&
    isOffOrigin &&
    Math.abs(raster.transform[1]) < 0.1 &&
    relief > 2 * span
  ) {
    throw fileError(
      raster.path,
      'names no coordinate system and seems to be in longitude and latitude. If it is in metres, set "crs": "local". ' +
        `If not, reproject it: ${warpCommand().replace('-t_srs', '-s_srs EPSG:4326 -t_srs')}`,
    );
  }
}
