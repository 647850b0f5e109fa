import { InputError } from '../../../src-common/input-error.ts';
import { buildTerrain, startBuild, type Build, type Terrain } from '../../model/terrain.ts';
import type { LoadedProject } from '../../project/load-project.ts';
import { RecentValues } from '../recent-values.ts';
import { terrainKey } from '../terrain/terrain-source.ts';

type Read = Pick<Build, 'warnings'> & { terrain: Terrain };

const grounds = new RecentValues<Read>(2);

/** The natural ground on a project's grid. It is shared, so it must not be changed. */
export async function cachedGround(loaded: LoadedProject): Promise<Read> {
  const { cellSize, cellMinutes, levels } = loaded.project.grid;
  // Levels change only whether the grid fits in memory.
  return grounds.get(`${await terrainKey(loaded)} ${cellSize ?? cellMinutes} ${levels > 1}`, async () => {
    const build = startBuild(loaded);
    const terrain = await buildTerrain(build);
    if (!terrain) throw new InputError(build.problems.toError().problems);
    return { terrain, warnings: build.warnings };
  });
}

/** `buildTerrain`, without reading files again that have not changed. */
export async function buildTerrainFromCache(build: Build): Promise<Terrain> {
  const { terrain, warnings } = await cachedGround(build.loaded);
  build.warnings.push(...warnings);
  return { ...terrain, bed: terrain.bed.slice() };
}
