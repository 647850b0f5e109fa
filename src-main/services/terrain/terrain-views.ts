import type { TerrainView } from '../../../src-common/api/views.ts';
import { describeCrs } from '../../../src-common/crs.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { extentOfAll, pixelSizeOf } from '../../import/raster.ts';
import { openTerrains, readLayer, startBuild } from '../../model/terrain.ts';
import type { LoadedProject } from '../../project/load-project.ts';
import { RecentValues } from '../recent-values.ts';
import { Pyramid, type Window } from './pyramid.ts';
import { groundOnly, terrainKey } from './terrain-source.ts';

interface ShownTerrain {
  view: TerrainView;
  /** Later ones lie on top. */
  layers: Pyramid[];
}

/** The terrain on show, and the one before it, which the map may still be asking for. */
const inMemory = new RecentValues<ShownTerrain>(2);
/** Enough to read a terrain again once it has left memory. */
const sources = new Map<string, LoadedProject>();

async function readTerrain(key: string): Promise<ShownTerrain> {
  const loaded = sources.get(key);
  if (!loaded || key !== (await terrainKey(loaded))) {
    throw new InputError('The terrain has changed since it was read. Open the project again.');
  }
  const build = startBuild(loaded);
  const opened = await openTerrains(build);
  if (!opened) throw new InputError(build.problems.toError().problems);
  const layers: Pyramid[] = [];
  for (const [index, raster] of opened.rasters.entries()) {
    const layer = await readLayer(build, raster, index);
    if (!layer) throw new InputError(build.problems.toError().problems);
    layers.push(new Pyramid(layer));
  }
  const view: TerrainView = {
    key,
    extent: extentOfAll(opened.rasters),
    finestCell: Math.min(...opened.rasters.map(pixelSizeOf)),
    lowest: Math.min(...layers.map(({ lowest }) => lowest)),
    highest: Math.max(...layers.map(({ highest }) => highest)),
    crs: describeCrs(opened.crs),
    warnings: build.warnings,
  };
  return { view, layers };
}

const terrainOf = (key: string): Promise<ShownTerrain> => inMemory.get(key, () => readTerrain(key));

export async function describeTerrain(
  path: string,
  { terrain, crs }: Pick<ProjectFile, 'terrain' | 'crs'>,
): Promise<TerrainView> {
  const loaded = groundOnly(path, { terrain, crs });
  const key = await terrainKey(loaded);
  sources.set(key, loaded);
  return (await terrainOf(key)).view;
}

export async function terrainWindow(key: string, window: Window): Promise<Float32Array> {
  const { west, south, east, north } = window.extent;
  if (!(east > west && north > south)) throw new InputError('A window on the terrain must have a width and a height.');
  const heights = new Float32Array(window.columns * window.rows).fill(NaN);
  for (const layer of (await terrainOf(key)).layers) layer.paint(window, heights);
  return heights;
}

export async function sampleTerrain(key: string, points: Point[]): Promise<Float64Array> {
  const { layers } = await terrainOf(key);
  return Float64Array.from(
    points,
    (point) => layers.map((layer) => layer.heightAt(point)).findLast((height) => !Number.isNaN(height)) ?? NaN,
  );
}
