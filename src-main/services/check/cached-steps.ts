// The window checks the project after every change. These are the slow steps, kept until what they rest on changes.
import { readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { InputError } from '../../../src-common/input-error.ts';
import type { Model } from '../../../src-common/model.ts';
import type { EditReport } from '../../../src-common/project/edits.ts';
import { readExposure } from '../../hazard/exposure.ts';
import type { BuiltModel } from '../../model/build-model.ts';
import { editGround } from '../../model/edit-ground.ts';
import { buildRoughness } from '../../model/roughness.ts';
import { Shapes } from '../../model/shapes.ts';
import { startBuild, type Build, type Terrain } from '../../model/terrain.ts';
import type { LoadedProject } from '../../project/load-project.ts';
import { inputsOf } from '../../project/named-files.ts';
import { RecentValues } from '../recent-values.ts';
import { terrainKey } from '../terrain/terrain-source.ts';

export type Kept<Value> = RecentValues<{ value: Value; warnings: string[] }>;

/** Of a file and all that share its name, as a Shapefile's parts do. */
async function stampOf(file: string): Promise<unknown> {
  const { dir, name } = parse(file);
  const all = await readdir(dir).catch(() => []);
  const kin = all.filter(
    (other) => other.toLowerCase().startsWith(name.toLowerCase()) && !/\.(freshet|runs)$/.test(other),
  );
  const statuses = await Promise.all(kin.map((other) => stat(join(dir, other)).catch(() => undefined)));
  return [file, kin, statuses.map((status) => [status?.size, status?.mtimeMs, status?.ino])];
}

/** `basis` is the part of the project that the step reads, besides the terrain. */
export async function kept<Value>(
  values: Kept<Value>,
  { grid, crs }: Pick<Terrain, 'grid' | 'crs'>,
  { loaded, problems, warnings }: Build,
  basis: object,
  step: (shapes: Shapes, build: Build) => Promise<Value>,
): Promise<Value | undefined> {
  const stamps = await Promise.all(inputsOf(loaded.path, basis).map(({ file }) => stampOf(file)));
  const key = JSON.stringify([await terrainKey(loaded), grid, basis, stamps]);
  const result = await problems.attempt('', () =>
    values.get(key, async () => {
      const build = startBuild(loaded);
      const value = await step(new Shapes(build, crs), build);
      if (!build.problems.isEmpty()) throw new InputError(build.problems.toError().problems);
      return { value, warnings: build.warnings };
    }),
  );
  warnings.push(...(result?.warnings ?? []));
  return result?.value;
}

const edited: Kept<{ bed: Float64Array; reports: EditReport[] }> = new RecentValues(1);
const roughnesses: Kept<Model['manning']> = new RecentValues(1);
const exposures: Kept<void> = new RecentValues(1);

export const editGroundFromCache: typeof editGround = async (terrain, _, dams, build) => {
  const { edits, outline } = build.loaded.project;
  if (edits.length === 0 && !outline) return [];
  const spared = edits.some(({ kind }) => kind === 'cut')
    ? dams.map(({ line, crest, reservoir, breach }) => [
        line,
        crest,
        reservoir?.at,
        reservoir?.level,
        breach === 'instant',
      ])
    : [];
  const result = await kept(edited, terrain, build, { edits, outline, spared }, async (shapes, own) => {
    const bed = terrain.bed.slice();
    return { bed, reports: await editGround({ ...terrain, bed }, shapes, dams, own) };
  });
  if (result) terrain.bed.set(result.bed);
  return result?.reports ?? [];
};

export const buildRoughnessFromCache: typeof buildRoughness = async (terrain, _, build) => {
  const { roughness, outline, edits } = build.loaded.project;
  const step = (shapes: Shapes, own: Build): Promise<Model['manning']> => buildRoughness(terrain, shapes, own);
  return (await kept(roughnesses, terrain, build, { roughness, outline, edits }, step)) ?? roughness.manning;
};

/** Refuses what a run would refuse of the people and things at risk, and gives its warnings. */
export async function checkExposureFromCache(loaded: LoadedProject, built: BuiltModel): Promise<string[]> {
  const { exposure, outline, edits } = loaded.project;
  if (!exposure) return [];
  const build = startBuild(loaded);
  const place = { grid: built.model.grid, crs: built.crs };
  await kept(exposures, place, build, { exposure, outline, edits }, async (_, own) => {
    await readExposure(built, own);
  });
  if (!build.problems.isEmpty()) throw build.problems.toError();
  return [...new Set(build.warnings)];
}
