import type { Crs } from '../../src-common/crs.ts';
import { fieldError, ProblemList } from '../../src-common/input-error.ts';
import { fileError } from '../import/files.ts';
import { openRaster } from '../import/open-raster.ts';
import type { RasterFile } from '../import/raster.ts';
import { resolveInput, type LoadedProject } from '../project/load-project.ts';
import { formatBytes, machineMemory } from '../solver/memory.ts';
import { checkGeometry, chooseCrs } from './choose-crs.ts';
import { chooseGrid } from './choose-grid.ts';
import type { Ground } from './ground.ts';
import { readHeights, refuseLikelyDegrees } from './heights.ts';
import { describeHoles } from './holes.ts';
import { BedMosaic, type Layer } from './resample.ts';

const MOST_PIXELS = 2 ** 29;

/** What the steps of building a model share. */
export interface Build {
  loaded: LoadedProject;
  memoryLimit: number;
  problems: ProblemList;
  warnings: string[];
  inputs: Set<string>;
}

export function startBuild(loaded: LoadedProject, memoryLimit = machineMemory()): Build {
  return { loaded, memoryLimit, problems: new ProblemList(loaded.path), warnings: [], inputs: new Set() };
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

/** Opens the terrain files. All that their headers can show to be wrong is refused before their values are read. */
export async function openTerrains(build: Build): Promise<{ rasters: RasterFile[]; crs: Crs } | undefined> {
  const { loaded, memoryLimit, problems, warnings, inputs } = build;
  const { terrain, crs: declared } = loaded.project;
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
  return rasters.length < terrain.length ? undefined : { rasters, crs: await chooseCrs(declared, rasters, warnings) };
}

/** The heights of the project's terrain of that index. */
export function readLayer(build: Build, raster: RasterFile, index: number): Promise<Layer | undefined> {
  const { terrain, crs: declared } = build.loaded.project;
  return build.problems.attempt(`terrain[${index}].file`, async () => {
    const { heights, relief } = await readHeights(raster, terrain[index].verticalUnit, build.warnings);
    if (declared !== 'local') refuseLikelyDegrees(raster, relief);
    return { ...raster, heights };
  });
}

export type Terrain = Ground & { crs: Crs };

/** Reads the terrains onto the grid. */
export async function buildTerrain(build: Build): Promise<Terrain | undefined> {
  const opened = await openTerrains(build);
  if (!opened) return undefined;
  const grid = chooseGrid(opened.rasters, build.loaded.project.grid, build.memoryLimit);
  const mosaic = new BedMosaic(grid);
  for (const [index, raster] of opened.rasters.entries()) {
    const layer = await readLayer(build, raster, index);
    if (!layer) return undefined;
    mosaic.add(layer);
  }
  const bed = mosaic.finish();
  if (bed.every(Number.isNaN)) {
    throw fieldError('grid.cellSize', `at ${grid.cellSize} m every cell is mostly nodata. Use smaller cells.`);
  }
  build.warnings.push(...describeHoles(grid, bed));
  return { grid, bed, crs: opened.crs };
}
