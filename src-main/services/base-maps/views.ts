import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import type { BaseMapView, OnlineTiles, Tile, TilePlace, TilePlan } from '../../../src-common/api/base-maps.ts';
import type { Extent } from '../../../src-common/api/views.ts';
import { isLocal } from '../../../src-common/crs.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import type { BaseMap } from '../../base-maps/base-map.ts';
import { openOnline } from '../../base-maps/online.ts';
import { openBaseMap } from '../../base-maps/open-base-map.ts';
import { pixelFinderFrom, planTile } from '../../base-maps/plan.ts';
import { findSidecar } from '../../import/files.ts';
import { transformBetween } from '../../import/reproject.ts';
import { findWorldFile } from '../../import/world-file.ts';
import { terrainCrs } from '../terrain/terrain-crs.ts';

type Source = { file: string } | { url: string };

interface Laid {
  source: Source;
  pixelOf(point: Point): Point;
}

const MOST_OPEN_FILES = 8;

const laid = new LRUCache<string, Laid>({ max: 256 });
const files = new LRUCache<string, Promise<BaseMap>>({
  max: MOST_OPEN_FILES,
  dispose: (map) => void map.then((open) => open.close?.()).catch(() => {}),
});

async function stampOf(file: string): Promise<string> {
  const paths = [file, await findWorldFile(file), await findSidecar(file, ['.prj'])];
  const stamps = paths.map(
    (path) =>
      path &&
      stat(path).then(
        ({ size, mtimeMs }) => [path, size, mtimeMs],
        () => path,
      ),
  );
  return JSON.stringify(await Promise.all(stamps));
}

/** An online map is opened for each use, so that it stops as soon as the user turns it off. */
function mapOf(source: Source & { stamp?: string }, online: OnlineTiles): BaseMap | Promise<BaseMap> {
  if ('url' in source) return openOnline(source.url, online);
  const stamp = source.stamp!;
  if (!files.has(stamp)) {
    const opening = openBaseMap(source.file);
    files.set(stamp, opening);
    opening.catch(() => files.delete(stamp));
  }
  return files.get(stamp)!;
}

export async function viewBaseMap(
  path: string,
  document: Pick<ProjectFile, 'terrain' | 'crs'>,
  wanted: Source,
  online: OnlineTiles,
): Promise<BaseMapView> {
  const source = 'file' in wanted ? { ...wanted, stamp: await stampOf(wanted.file) } : wanted;
  const map = await mapOf(source, online);
  const crs = await terrainCrs(path, document);
  const hasSystem = !isLocal(map.reference.crs);
  if (hasSystem && isLocal(crs)) {
    throw new InputError(
      'This map lies on the earth, but the terrain has no coordinate system. Give its EPSG code under Terrain.',
    );
  }
  const { caveat } = transformBetween(map.reference, crs);
  const pixelOf = pixelFinderFrom(map, crs);
  const token = 'url' in source && online.tokens;
  const key = createHash('sha256')
    .update(JSON.stringify([source, crs, token]))
    .digest('hex')
    .slice(0, 32);
  laid.set(key, { source, pixelOf });
  const warnings = hasSystem || isLocal(crs) ? [] : ["It names no coordinate system, so the project's was assumed."];
  if (caveat) warnings.push(caveat);
  return { key, format: map.format, attribution: map.attribution, warnings };
}

function laidAs(key: string): Laid {
  const found = laid.get(key);
  if (!found) throw new InputError('The base map has changed since it was read. Open the project again.');
  return found;
}

export async function baseMapPlan(key: string, square: Extent, online: OnlineTiles): Promise<TilePlan | undefined> {
  const { source, pixelOf } = laidAs(key);
  return planTile(await mapOf(source, online), pixelOf, square);
}

export async function baseMapTile(key: string, place: TilePlace, online: OnlineTiles): Promise<Tile | undefined> {
  const map = await mapOf(laidAs(key).source, online);
  const step = 2 ** place.reduction;
  const isInside = place.column * step * map.tileWidth < map.columns && place.row * step * map.tileHeight < map.rows;
  return isInside && place.reduction <= map.mostReduction ? map.tile(place) : undefined;
}
