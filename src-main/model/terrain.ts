import { describeCrs, isLocal, SPHERE, type Crs } from '../../src-common/crs.ts';
import { fieldError, ProblemList } from '../../src-common/input-error.ts';
import { globeOf, isOnSphere } from '../../src-common/project/sphere.ts';
import { fileError } from '../import/files.ts';
import { openRaster } from '../import/open-raster.ts';
import type { RasterFile } from '../import/raster.ts';
import { WGS84 } from '../import/reproject.ts';
import { resolveInput, type LoadedProject } from '../project/load-project.ts';
import { formatBytes, machineMemory } from '../solver/memory.ts';
import type { Sampler } from './bands.ts';
import { declaredCrs, placeTerrain, systemOfTerrains } from './choose-crs.ts';
import { cellSettingOn, chooseGrid } from './choose-grid.ts';
import type { Ground } from './ground.ts';
import { checkHeights, heightWarnings, scanHeights, type Heights } from './heights.ts';
import { describeHoles } from './holes.ts';
import { LayerAgreement } from './layer-agreement.ts';
import { isLikelyInDegrees } from './likely-degrees.ts';
import type { Placement } from './placement.ts';
import { BedMosaic, samplerFor } from './resample.ts';
import { placeTerrainsOnSphere } from './sphere-terrain.ts';

const MOST_PIXELS = 2 ** 34;

/** What the steps of building a model share. */
export interface Build {
  loaded: LoadedProject;
  memoryLimit: number;
  problems: ProblemList;
  warnings: string[];
  inputs: Set<string>;
  /** Is told what share of the terrains' pixels has been read. */
  onTerrainProgress?(share: number): void;
}

export function startBuild(loaded: LoadedProject, memoryLimit = machineMemory()): Build {
  return { loaded, memoryLimit, problems: new ProblemList(loaded.path), warnings: [], inputs: new Set() };
}

async function openTerrain(path: string, { loaded, memoryLimit, warnings, inputs }: Build): Promise<RasterFile> {
  const raster = await openRaster(path);
  const { columns, rows, bytesForWindows, reference } = raster;
  if (bytesForWindows > memoryLimit || columns * rows > MOST_PIXELS) {
    const reason =
      bytesForWindows > memoryLimit
        ? `need ${formatBytes(bytesForWindows)} of memory to read`
        : `are beyond the limit of ${MOST_PIXELS.toLocaleString('en')}`;
    throw fileError(
      path,
      `is too large: its ${columns} × ${rows} values ${reason}. Crop it, or save it as a tiled GeoTIFF.`,
    );
  }
  warnings.push(...raster.warnings);
  for (const input of raster.inputs) inputs.add(input);
  if (loaded.project.crs === 'local' || isOnSphere(loaded.project)) return raster;
  const prj = raster.inputs.find((input) => /\.prj$/i.test(input));
  if (prj && isLocal(reference.crs) && !reference.notMetres) {
    warnings.push(
      `${prj} names no system that Freshet can place on the earth, so the terrain was not converted by it.`,
    );
  }
  if (!(await isLikelyInDegrees(raster))) return raster;
  warnings.push(
    `${path} names no coordinate system and seems to be in longitude and latitude, so WGS 84 was assumed. ` +
      'If it is in metres, set "crs": "local".',
  );
  return { ...raster, reference: { ...WGS84, verticalScale: reference.verticalScale } };
}

export interface OpenedTerrains {
  /** One for each entry of the project's `terrain`. */
  layers: Placement[];
  crs: Crs;
}

/** Opens the terrain files and places them. All that their headers can show to be wrong is refused here. */
export async function openTerrains(build: Build): Promise<OpenedTerrains | undefined> {
  const { loaded, problems, warnings } = build;
  const { terrain, crs } = loaded.project;
  const rasters: RasterFile[] = [];
  for (const [index, { file }] of terrain.entries()) {
    const raster = await problems.attempt(`terrain[${index}].file`, () =>
      openTerrain(resolveInput(loaded, file), build),
    );
    if (raster) rasters.push(raster);
  }
  if (rasters.length < terrain.length) return undefined;
  if (isOnSphere(loaded.project)) {
    const layers = await placeTerrainsOnSphere(rasters, build);
    return layers.length < terrain.length ? undefined : { layers, crs: SPHERE };
  }
  const declared = declaredCrs(crs);
  const system = declared ?? (await problems.attempt('terrain', () => systemOfTerrains(rasters)));
  if (!system) return undefined;
  const layers: Placement[] = [];
  for (const [index, raster] of rasters.entries()) {
    const place = (): Placement => placeTerrain(raster, system, declared !== undefined, warnings);
    const layer = await problems.attempt(`terrain[${index}].file`, place);
    if (layer) layers.push(layer);
  }
  if (layers.length < terrain.length) return undefined;
  if (!isLocal(system) && layers.some(({ toPixel }) => toPixel)) {
    for (const { path } of rasters.filter(({ reference }) => isLocal(reference.crs))) {
      warnings.push(`${path} names no coordinate system, and was taken to be in ${describeCrs(system)}.`);
    }
  }
  return { layers, crs: crs === 'local' ? {} : system };
}

/** Passes the heights of the project's terrain of that index through a sampler. */
export function readLayer(
  build: Build,
  raster: RasterFile,
  index: number,
  sampler: Sampler,
): Promise<Heights | undefined> {
  return build.problems.attempt(`terrain[${index}].file`, async () => {
    const { verticalUnit } = build.loaded.project.terrain[index];
    const heights = await scanHeights(raster, verticalUnit, sampler.take, sampler.window);
    sampler.finish();
    checkHeights(raster, heights);
    build.warnings.push(...heightWarnings(raster, heights));
    return heights;
  });
}

export type Terrain = Ground & { crs: Crs; /** Whether a layer was reprojected or turned. */ warped?: boolean };

/** Reads the terrains onto the grid. */
export async function buildTerrain(build: Build): Promise<Terrain | undefined> {
  const opened = await openTerrains(build);
  if (!opened) return undefined;
  const grid = chooseGrid(opened.layers, build.loaded.project.grid, build.memoryLimit, globeOf(build.loaded.project));
  const mosaic = new BedMosaic(grid);
  const allPixels = opened.layers.reduce((sum, { raster }) => sum + raster.columns * raster.rows, 0);
  let pixelsRead = 0;
  for (const [index, layer] of opened.layers.entries()) {
    const agreement = new LayerAgreement();
    const sampler = samplerFor(layer, grid, (cell, height, known, covered) => {
      if (index > 0 && known > 0.99) agreement.add(height, mosaic.heightOfFull(cell));
      mosaic.lay(cell, height, known, covered);
    });
    const take: Sampler['take'] = (band) => {
      sampler.take(band);
      pixelsRead += band.values.length;
      build.onTerrainProgress?.(pixelsRead / allPixels);
    };
    if (!(await readLayer(build, layer.raster, index, { ...sampler, take }))) return undefined;
    build.warnings.push(...agreement.warnings(layer.raster.path));
  }
  const bed = mosaic.finish();
  if (bed.every(Number.isNaN)) {
    const { field, words } = cellSettingOn(grid);
    throw fieldError(field, `at ${words(grid.cellSize)} every cell is mostly nodata. Use smaller cells.`);
  }
  build.warnings.push(...describeHoles(grid, bed));
  const isCoarsened = opened.layers.some(({ pixelSize }) => grid.cellSize > 1.01 * pixelSize);
  return { grid, bed, crs: opened.crs, warped: opened.layers.some(({ toPixel }) => toPixel), isCoarsened };
}
