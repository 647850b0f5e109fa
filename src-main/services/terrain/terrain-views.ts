import type { TerrainLayerView, TerrainView } from '../../../src-common/api/views.ts';
import { describeCrs } from '../../../src-common/crs.ts';
import { pointNear } from '../../../src-common/date-line.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { globeOf, isOnSphere } from '../../../src-common/project/sphere.ts';
import type { Heights } from '../../model/heights.ts';
import { LayerAgreement } from '../../model/layer-agreement.ts';
import { extentOfPlacements, type Placement } from '../../model/placement.ts';
import { openTerrains, readLayer, startBuild } from '../../model/terrain.ts';
import type { LoadedProject } from '../../project/load-project.ts';
import { RecentValues } from '../recent-values.ts';
import { Pyramid, type Window } from './pyramid.ts';
import { emptyPicture, MOST_SHOWN_PIXELS, pixelsWanted, sharePixels } from './shown-layer.ts';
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

/** Layers are compared at this many points along each side of the upper one. */
const COMPARED_POINTS = 64;

function heightOf(layers: Pyramid[], point: Point): number {
  return layers.map((layer) => layer.heightAt(point)).findLast((height) => !Number.isNaN(height)) ?? NaN;
}

function disagreements(
  { raster, extent: { west, south, east, north } }: Placement,
  upper: Pyramid,
  below: Pyramid[],
): string[] {
  const agreement = new LayerAgreement();
  const [across, up] = [raster.columns, raster.rows].map((pixels) => Math.min(pixels, COMPARED_POINTS));
  for (let row = 0.5; row < up; row++) {
    for (let column = 0.5; column < across; column++) {
      const point: Point = [west + ((east - west) * column) / across, south + ((north - south) * row) / up];
      agreement.add(upper.heightAt(point), heightOf(below, point));
    }
  }
  return agreement.warnings(raster.path);
}

function describeLayer(
  { raster, toPixel, pixelSize }: Placement,
  { unit, lowest, highest }: Heights,
): TerrainLayerView {
  return {
    crs: describeCrs(raster.reference.crs),
    isWarped: toPixel !== undefined,
    cellSize: pixelSize,
    heightUnit: unit.name,
    heightUnitSource: unit.source,
    heightUnitReason: unit.reason,
    lowest,
    highest,
  };
}

async function readTerrain(key: string): Promise<ShownTerrain> {
  const loaded = sources.get(key);
  if (!loaded || key !== (await terrainKey(loaded))) {
    throw new InputError('The terrain has changed since it was read. Open the project again.');
  }
  const build = startBuild(loaded);
  const opened = await openTerrains(build);
  if (!opened) throw new InputError(build.problems.toError().problems);
  const layers: Pyramid[] = [];
  const described: TerrainLayerView[] = [];
  const shares = sharePixels(opened.layers.map(pixelsWanted), MOST_SHOWN_PIXELS);
  for (const [index, layer] of opened.layers.entries()) {
    const { picture, sampler } = emptyPicture(layer, shares[index]);
    const heights = await readLayer(build, layer.raster, index, sampler);
    if (!heights) throw new InputError(build.problems.toError().problems);
    const pyramid = new Pyramid(picture);
    build.warnings.push(...disagreements(layer, pyramid, layers));
    layers.push(pyramid);
    described.push(describeLayer(layer, heights));
  }
  const view: TerrainView = {
    key,
    extent: extentOfPlacements(opened.layers),
    ...globeOf(loaded.project),
    finestCell: Math.min(...described.map(({ cellSize }) => cellSize)),
    lowest: Math.min(...described.map(({ lowest }) => lowest)),
    highest: Math.max(...described.map(({ highest }) => highest)),
    crs: describeCrs(opened.crs),
    layers: described,
    warnings: build.warnings,
  };
  return { view, layers };
}

const terrainOf = (key: string): Promise<ShownTerrain> => inMemory.get(key, () => readTerrain(key));

export async function describeTerrain(
  path: string,
  { terrain, crs, grid }: Pick<ProjectFile, 'terrain' | 'crs' | 'grid'>,
): Promise<TerrainView> {
  const loaded = groundOnly(path, { terrain, crs, grid: { extent: isOnSphere({ crs }) ? grid?.extent : undefined } });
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
  const { layers, view } = await terrainOf(key);
  return Float64Array.from(points, (point) => heightOf(layers, view.radius ? pointNear(view.extent, point) : point));
}
