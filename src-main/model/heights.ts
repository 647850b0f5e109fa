import type { VerticalUnit } from '../../src-common/project/schema.ts';
import { HEIGHT_RANGE } from '../../src-common/project/values.ts';
import { fileError } from '../import/files.ts';
import type { PixelWindow, RasterFile } from '../import/raster.ts';
import { bandsOf, wholeOf, type Band } from './bands.ts';
import { heightUnitOf, heightUnitWarnings, type HeightUnit } from './height-unit.ts';

/** Values that stand for nodata even in files that do not declare them. */
const CUSTOMARY_NODATA = [-9999, -32767, -32768, 32767, 65535, -99999, -999999, -2147483647, -2147483648];
/** m: Everest, rounded up. */
const HIGHEST_GROUND = 8900;

/** Of the pixels that have data, in m. */
export interface HeightTally {
  count: number;
  sum: number;
  lowest: number;
  highest: number;
  /** How many values were taken for nodata though the file does not declare them, and one of them. */
  undeclared: number;
  example: number;
}

export interface Heights extends HeightTally {
  unit: HeightUnit;
}

function toMetres(values: Float64Array, scale: number, tally: HeightTally): void {
  let { count, sum, lowest, highest } = tally;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (Number.isNaN(value)) continue;
    if (Math.abs(value) >= 9999 && (Math.abs(value) > 1e20 || CUSTOMARY_NODATA.includes(value))) {
      values[index] = NaN;
      tally.undeclared++;
      tally.example = value;
      continue;
    }
    const height = value * scale;
    values[index] = height;
    count++;
    sum += height;
    if (height < lowest) lowest = height;
    if (height > highest) highest = height;
  }
  Object.assign(tally, { count, sum, lowest, highest });
}

/** Reads a raster band by band, in metres and with NaN for all nodata. */
export async function scanHeights(
  raster: RasterFile,
  stated?: VerticalUnit,
  take?: (band: Band) => void,
  window: PixelWindow = wholeOf(raster),
): Promise<Heights> {
  const unit = heightUnitOf(raster, stated);
  const tally = { count: 0, sum: 0, lowest: Infinity, highest: -Infinity, undeclared: 0, example: 0 };
  for await (const band of bandsOf(raster, window)) {
    toMetres(band.values, unit.scale, tally);
    take?.(band);
  }
  return { ...tally, unit };
}

/** What was assumed in reading them, and what looks wrong. */
export function heightWarnings(raster: RasterFile, { unit, undeclared, example, highest }: Heights): string[] {
  const warnings = heightUnitWarnings(raster, unit);
  if (undeclared > 0) {
    warnings.push(
      `${raster.path}: values such as ${example} (${undeclared} in all) were taken for nodata, though the file does not declare them.`,
    );
  }
  if (highest > HIGHEST_GROUND && unit.source === 'default') {
    warnings.push(`${raster.path} rises to ${highest} m, above any mountain. If that is feet, set "verticalUnit".`);
  }
  return warnings;
}

/** Refuses what cannot be terrain. */
export function checkHeights({ path }: RasterFile, { count, lowest, highest }: Heights): void {
  if (count === 0) throw fileError(path, 'holds only nodata. Export the terrain again.');
  if (lowest < HEIGHT_RANGE.lowest || highest > HEIGHT_RANGE.highest) {
    throw fileError(
      path,
      `has heights from ${lowest} to ${highest} m, which no ground has. Check their unit; if one stands for ` +
        'nodata, declare it: gdal_translate -a_nodata VALUE INPUT terrain.tif',
    );
  }
}
