import { describeCrs } from '../../src-common/crs.ts';
import { heightWarnings, scanHeights } from '../model/heights.ts';
import { isLikelyInDegrees } from '../model/likely-degrees.ts';
import { openRaster } from './open-raster.ts';
import type { GeoTransform } from './raster.ts';

export interface RasterInspection {
  columns: number;
  rows: number;
  crs: string;
  /** m, without nodata; null if no cell is valid. */
  min: number | null;
  max: number | null;
  mean: number | null;
  nodataCells: number;
  /** In the file's own coordinates. */
  transform: GeoTransform;
  /** The unit that the heights were taken to be in, and why. */
  heightUnit: { name: string; source: string; reason: string };
  /** What else was assumed. */
  warnings: string[];
}

/** How a raster is read as terrain. It is read band by band, so its size does not matter. */
export async function inspectRaster(path: string): Promise<RasterInspection> {
  const raster = await openRaster(path, 'anything');
  const { columns, rows, transform, reference, picture } = raster;
  const heights = await scanHeights(raster);
  const { count, lowest, highest, sum, unit } = heights;
  const warnings = [...raster.warnings, ...heightWarnings(raster, heights)];
  if (picture) warnings.push(`${path} is a picture, and cannot be terrain. The figures are those of its first band.`);
  if (count === 0) warnings.push(`${path} holds only nodata.`);
  else if (await isLikelyInDegrees(raster)) {
    warnings.push(`${path} names no coordinate system, and seems to be in longitude and latitude.`);
  }
  const [min, max, mean] = count > 0 ? [lowest, highest, sum / count] : [null, null, null];
  return {
    columns,
    rows,
    crs: describeCrs(reference.crs),
    min,
    max,
    mean,
    nodataCells: columns * rows - count,
    transform,
    heightUnit: { name: unit.name, source: unit.source, reason: unit.reason },
    warnings,
  };
}
