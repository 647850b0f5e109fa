import { parse } from 'node:path';
import type { TerrainView } from '../../../src-common/api/views.ts';
import { isSphere } from '../../../src-common/crs.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { DEFAULT_NUMERICS } from '../../../src-common/model.ts';
import { FORMAT, type ProjectFile } from '../../../src-common/project/schema.ts';
import { SPHERE_CRS } from '../../../src-common/project/sphere.ts';
import { isSideCar } from '../../../src-common/terrain-files.ts';
import { TRY_THE_SPHERE } from '../../model/choose-crs.ts';
import { roundNumbersAround } from '../../model/choose-grid.ts';
import { openTerrains, startBuild, type OpenedTerrains } from '../../model/terrain.ts';
import { costOf, FRONT_SPEED } from '../check/estimate.ts';
import { groundOnly } from '../terrain/terrain-source.ts';
import { describeTerrain } from '../terrain/terrain-views.ts';

const DURATIONS = [10, 30, 60, 120, 300, 600, 1200, 1800, 2400, 3600];
const FIRST_RUN_SECONDS = 45;
const MOST_CELLS = 4e6;
const MOST_OCEAN_CELLS = 1e6;
/** Smaller grids gain nothing from refinement. */
const FEWEST_REFINED_CELLS = 300_000;
/** The flood that a first run should be ready for: the share of the ground that it wets, and its depth in m. */
const FLOOD = { share: 0.25, depth: 60 };

/** For a terrain that needs the sphere: a modest number of cells, and an hour's run. */
function oceanSettings({
  extent: { west, south, east, north },
  finestCell,
}: TerrainView): Pick<ProjectFile, 'grid' | 'duration'> {
  const least = 60 * Math.sqrt(((east - west) * (north - south)) / MOST_OCEAN_CELLS);
  const cellMinutes = Math.min(...roundNumbersAround(least).filter((size) => size >= least));
  return { grid: cellMinutes > 60 * finestCell ? { cellMinutes } : {}, duration: DURATIONS[DURATIONS.length - 1] };
}

/** The finest cells, the terrain's own or a round size, on which a dam break takes under a minute. */
export function firstSettings(view: TerrainView): Pick<ProjectFile, 'grid' | 'duration'> {
  if (view.radius) return oceanSettings(view);
  const { extent, finestCell, lowest, highest } = view;
  const [width, height] = [extent.east - extent.west, extent.north - extent.south];
  const crossing = Math.hypot(width, height) / FRONT_SPEED;
  const duration = DURATIONS.find((seconds) => seconds >= crossing) ?? DURATIONS[DURATIONS.length - 1];
  const { gravity, courant } = DEFAULT_NUMERICS;
  const speed = Math.sqrt(gravity * Math.min(FLOOD.depth, highest - lowest)) / courant;
  let cellSize = finestCell;
  for (;;) {
    const cells = (width * height) / cellSize ** 2;
    const levels = cells < FEWEST_REFINED_CELLS ? 1 : 3;
    const { seconds } = costOf({ cells, liveCells: FLOOD.share * cells, cellSize, levels, speed, duration });
    if (cells <= MOST_CELLS && seconds <= FIRST_RUN_SECONDS) return { grid: { cellSize, levels }, duration };
    const least = 1.2 * cellSize;
    cellSize = Math.min(...roundNumbersAround(least).filter((size) => size >= least));
  }
}

/** There is no project yet for a field to belong to. */
function withoutFields(error: unknown): never {
  throw error instanceof InputError ? new InputError(error.problems.map(({ message }) => message).join('\n')) : error;
}

/** On a plane, unless the terrain is too wide for one. */
async function place(files: string[], crs?: string): Promise<OpenedTerrains> {
  const build = startBuild(groundOnly(files[0], { terrain: files.map((file) => ({ file })), crs }));
  const opened = await openTerrains(build);
  if (opened) return opened;
  const error = build.problems.toError();
  if (!crs && error.problems.some(({ message }) => message.includes(TRY_THE_SPHERE))) return place(files, SPHERE_CRS);
  throw error;
}

/** A project for terrain files, which it names by their full paths. The more detailed ones lie on top. */
export async function firstProject(files: string[]): Promise<ProjectFile> {
  const rasters = [...new Set(files)].filter((file) => !isSideCar(file));
  if (rasters.length === 0) {
    throw new InputError(
      `${parse(files[0]).base} only describes a terrain. Choose it together with the file that holds the heights.`,
    );
  }
  const { layers, crs: system } = await place(rasters).catch(withoutFields);
  const terrain = layers
    .toSorted((one, other) => other.pixelSize - one.pixelSize)
    .map(({ raster }) => ({ file: raster.path }));
  // A system that was chosen is written down, so that what is drawn stays in place when the terrains change.
  const chosen =
    system.epsg && (isSphere(system) || layers.some(({ toPixel }) => toPixel)) ? { crs: `EPSG:${system.epsg}` } : {};
  const view = await describeTerrain(terrain[0].file, { terrain, ...chosen }).catch(withoutFields);
  const { grid, duration } = firstSettings(view);
  const edges = { west: 'open', east: 'open', south: 'open', north: 'open' } as const;
  return { format: FORMAT, name: parse(terrain[0].file).name, ...chosen, terrain, grid, edges, duration };
}
