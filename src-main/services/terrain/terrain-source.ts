import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { FORMAT, type ProjectFile } from '../../../src-common/project/schema.ts';
import { validateProject } from '../../../src-common/project/validate.ts';
import { findSidecar } from '../../import/files.ts';
import { findWorldFile } from '../../import/world-file.ts';
import { resolveInput, type LoadedProject } from '../../project/load-project.ts';

/** A project with only a document's ground, so that a fault elsewhere in it does not hide the terrain. */
export function groundOnly(
  path: string,
  { terrain, crs, grid }: Pick<ProjectFile, 'terrain' | 'crs' | 'grid'>,
): LoadedProject {
  return { path, project: validateProject({ format: FORMAT, terrain, crs, grid, duration: 1 }) };
}

async function stampOf(path: string | undefined): Promise<unknown> {
  const status = path === undefined ? undefined : await stat(path).catch(() => undefined);
  return [path, status?.size, status?.mtimeMs, status?.ino];
}

/** Changes whenever the terrain's files, their side-cars or the way they are read do. */
export async function terrainKey(loaded: LoadedProject): Promise<string> {
  const { terrain, crs, grid } = loaded.project;
  const stamps = terrain.map(async ({ file, verticalUnit }) => {
    const path = resolveInput(loaded, file);
    const files = [
      path,
      await findSidecar(path, ['.prj']),
      await findSidecar(path, ['.hdr']),
      await findWorldFile(path),
    ];
    return [verticalUnit, await Promise.all(files.map(stampOf))];
  });
  return createHash('sha256')
    .update(JSON.stringify([crs, grid.extent, await Promise.all(stamps)]))
    .digest('hex')
    .slice(0, 32);
}
