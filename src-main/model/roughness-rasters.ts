import { fieldError } from '../../src-common/input-error.ts';
import { manningByClass } from '../../src-common/project/land-cover.ts';
import { manning as range } from '../../src-common/project/surface.ts';
import { openRaster } from '../import/open-raster.ts';
import { resolveInput } from '../project/load-project.ts';
import { unknownClasses } from './classes.ts';
import { outsideTerrain } from './ground.ts';
import { resampleOnto } from './resample.ts';
import type { Build, Terrain } from './terrain.ts';

/** Enough to show that a raster holds no classes at all. */
const MOST_UNKNOWN = 1000;

async function readOnto(
  { grid, crs }: Terrain,
  { loaded, inputs, warnings }: Build,
  file: string,
  kind: 'mean' | 'classes',
  manningOf: (value: number) => number,
): Promise<Float64Array> {
  const raster = await openRaster(resolveInput(loaded, file), kind === 'classes' ? 'classes' : 'heights');
  for (const input of raster.inputs) inputs.add(input);
  warnings.push(...raster.warnings);
  return resampleOnto(raster, grid, crs, kind, manningOf);
}

function layOn(values: Float32Array, layer: Float64Array, terrain: Terrain, field: string, warnings: string[]): void {
  let [covered, bare, smooth] = [0, 0, 0];
  for (let cell = 0; cell < values.length; cell++) {
    if (Number.isNaN(terrain.bed[cell])) continue;
    if (Number.isNaN(layer[cell])) bare++;
    else {
      values[cell] = layer[cell];
      covered++;
      if (layer[cell] === 0) smooth++;
    }
  }
  if (covered === 0) throw fieldError('file', `is all nodata here, or ${outsideTerrain(terrain)}`);
  if (bare > 0)
    warnings.push(`${field} has no value for ${bare} of ${bare + covered} cells, which keep the n beneath it.`);
  if (smooth > 0)
    warnings.push(`${field} leaves ${smooth} cells without friction. If 0 means no data, mark it so in the file.`);
}

/** Lays the land cover, and then the raster of Manning's n, on `values`. */
export async function layRoughnessRasters(values: Float32Array, terrain: Terrain, build: Build): Promise<void> {
  const { problems, warnings } = build;
  const { landCover, raster } = build.loaded.project.roughness;
  if (landCover) {
    await problems.attempt('roughness.landCover', async () => {
      const byCode = new Map([...manningByClass(landCover)].map(([code, manning]) => [Number(code), manning]));
      const unknown = new Set<number>();
      const layer = await readOnto(terrain, build, landCover.file, 'classes', (code) => {
        if (!byCode.has(code) && unknown.size < MOST_UNKNOWN) unknown.add(code);
        return byCode.get(code) ?? NaN;
      });
      const codes = [...unknown].sort((one, other) => one - other);
      if (codes.length > 0) throw unknownClasses('classes', landCover.file, codes, landCover);
      layOn(values, layer, terrain, 'roughness.landCover', warnings);
    });
  }
  if (raster) {
    await problems.attempt('roughness.raster', async () => {
      const [least, most] = [range.minValue!, range.maxValue!];
      const layer = await readOnto(terrain, build, raster.file, 'mean', (value) => {
        if (value >= least && value <= most) return value;
        const cure =
          'If it holds classes, give it as "landCover". If that value means no data, mark it so in the file.';
        throw fieldError('file', `${raster.file} holds ${value}, but Manning's n is ${least} to ${most}. ${cure}`);
      });
      layOn(values, layer, terrain, 'roughness.raster', warnings);
    });
  }
}
