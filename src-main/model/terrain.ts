import type { Crs } from '../../src-common/crs.ts';
import { fieldError, type ProblemList } from '../../src-common/input-error.ts';
import { fileError } from '../import/files.ts';
import { openRaster } from '../import/open-raster.ts';
import type { RasterFile } from '../import/raster.ts';
import { resolveInput, type LoadedProject } from '../project/load-project.ts';
import { formatBytes } from '../solver/memory.ts';
import { checkGeometry, chooseCrs } from './choose-crs.ts';
import { chooseGrid } from './choose-grid.ts';
import type { Ground } from './ground.ts';
import { readHeights, refuseLikelyDegrees } from './heights.ts';
import { describeHoles } from './holes.ts';
import { BedMosaic } from './resample.ts';

const MOST_PIXELS = 2 ** 29;

/** What the steps of building a model share. */
export interface Build {
  loaded: LoadedProject;
  memoryLimit: number;
  problems: ProblemList;
  warnings: string[];
  inputs: Set<string>;
}

async function openTerrain(path: string, memoryLimit: number): Promise<RasterFile> {
  const raster = await openRaster(path);
  checkGeometry(raster);
  const { columns, rows, bytesToRead } = raster;
  if (bytesToRead > memoryLimit || columns * rows > MOST_PIXELS) {
    throw fileError(
      path,
      `is too large: its ${columns} × ${rows} values need ${formatBytes(bytesToRead)} of memory to read. ` +
        'Crop it, or coarsen it: gdalwarp -tr SIZE SIZE -r average INPUT terrain.tif',
    );
  }
  return raster;
}

/** Reads the terrains onto the grid. All that their headers can show to be wrong is refused before their values are read. */
export async function buildTerrain(build: Build): Promise<(Ground & { crs: Crs }) | undefined> {
  const { loaded, memoryLimit, problems, warnings, inputs } = build;
  const { terrain, crs: declared, grid: wanted } = loaded.project;
  const rasters: RasterFile[] = [];
  for (const [index, { file }] of terrain.entries()) {
    const raster = await problems.attempt(`terrain[${index}].file`, () =>
      openTerrain(resolveInput(loaded, file), memoryLimit),
    );
    if (!raster) continue;
    rasters.push(raster);
    warnings.push(...raster.warnings);
    for (const input of raster.inputs) inputs.add(input);
  }
  if (rasters.length < terrain.length) return undefined;

  const crs = await chooseCrs(declared, rasters, warnings);
  const grid = chooseGrid(rasters, wanted, memoryLimit);
  const mosaic = new BedMosaic(grid);
  for (const [index, raster] of rasters.entries()) {
    const heights = await problems.attempt(`terrain[${index}].file`, async () => {
      const { heights, relief } = await readHeights(raster, terrain[index].verticalUnit, warnings);
      if (declared !== 'local') refuseLikelyDegrees(raster, relief);
      return heights;
    });
    if (!heights) return undefined;
    mosaic.add({ ...raster, heights });
  }
  const bed = mosaic.finish();
  if (bed.every(Number.isNaN)) {
    throw fieldError('grid.cellSize', `at ${grid.cellSize} m every cell is mostly nodata. Use smaller cells.`);
  }
  warnings.push(...describeHoles(grid, bed));
  return { grid, bed, crs };
}
