import type { Sensitivity } from '../../src-common/adjoint.ts';
import type { Crs } from '../../src-common/crs.ts';
import { fieldError, InputError } from '../../src-common/input-error.ts';
import { hasLevel } from '../../src-common/model.ts';
import type { Candidate } from '../../src-common/project/adjoint.ts';
import { cellLength } from '../../src-common/sphere.ts';
import type { GuidedModel } from '../../src-solver/adjoint/basin.ts';
import { rankSources, type Ranking } from '../../src-solver/adjoint/rank-sources.ts';
import { waterPush, type Source } from '../../src-solver/adjoint/sources.ts';
import { buildModel } from '../model/build-model.ts';
import { groundCellAt } from '../model/ground.ts';
import { layMotion } from '../model/motion/add-motions.ts';
import { listOf } from '../model/pick-features.ts';
import { Shapes } from '../model/shapes.ts';
import { disturbanceShare, LINEAR_SHARE } from '../model/still-sea.ts';
import { startBuild, type Build } from '../model/terrain.ts';
import type { LoadedProject } from '../project/load-project.ts';
import { humpPush, motionPushes } from './lifted-sources.ts';

export type SourceStudy = Sensitivity & Ranking & { crs: Crs };

/** In the lattices of one subfault. */
const SUBFAULT_VALUES = 100_000;
const MOST_SUBFAULTS = 1000;
/** A hump whose radius is fewer of the adjoint's cells comes out too low and too late. */
const FEWEST_CELLS = 5;
/** Of the depth. Less is rounding. */
const STILL = 1e-9;

const nameOf = ({ name }: Candidate, index: number): string => name ?? `Hump ${index + 1}`;

async function humpSources(model: GuidedModel, { loaded, problems }: Build): Promise<Source[]> {
  const { candidates = [] } = loaded.project;
  for (const [index, { at }] of candidates.entries()) {
    await problems.attempt(`candidates[${index}]`, () => {
      if (model.adjoint.sea[groundCellAt(model, at, 'at', 'The hump')]) return;
      throw fieldError('at', "is on land, or in water that is not joined to the target's. Move it into that water.");
    });
  }
  return candidates.map((hump, index) => ({ name: nameOf(hump, index), pushesOn: (basin) => [humpPush(basin, hump)] }));
}

/** Each entry as a whole, and then each of its subfaults. */
async function motionSources(model: GuidedModel, crs: Crs, build: Build): Promise<Source[]> {
  const site = { crs, build: { ...build, warnings: [] }, shapes: new Shapes(build, crs) };
  const sources: Source[] = [];
  for (const [index, { name = `Motion ${index + 1}` }] of (build.loaded.project.motions ?? []).entries()) {
    const { parts = [], subfaults = 0, alone } = (await layMotion(model, site, index, false)) ?? {};
    sources.push({ name, pushesOn: (basin) => motionPushes(basin, parts) });
    if (subfaults > MOST_SUBFAULTS) {
      build.warnings.push(`motions[${index}] has over ${MOST_SUBFAULTS} subfaults, so it is ranked only as a whole.`);
      continue;
    }
    for (let row = 0; alone && subfaults > 1 && row < subfaults; row++) {
      const pushesOn: Source['pushesOn'] = (basin) => motionPushes(basin, alone(row, SUBFAULT_VALUES).parts);
      sources.push({ name: `${name}, subfault ${row + 1}`, pushesOn });
    }
  }
  return sources;
}

function cautionsOf(model: GuidedModel, { grid, sources }: Ranking, candidates: Candidate[]): string[] {
  const narrowest = FEWEST_CELLS * cellLength(grid);
  const narrow = candidates.flatMap((hump, index) => (hump.radius < narrowest ? nameOf(hump, index) : []));
  const isFed = (edge: GuidedModel['edges']['west']): boolean =>
    hasLevel(edge) || (typeof edge === 'object' && 'paddle' in edge);
  return [
    sources.length === 0 && 'There is no source to rank, so only the maps are of use. Add "candidates" or "motions".',
    narrow.length > 0 &&
      `The adjoint's cells are too wide for a radius under ${Number(narrowest.toPrecision(3))} m, so these come out ` +
        `too low and too late: ${listOf(narrow)}.`,
    disturbanceShare(model) > LINEAR_SHARE && 'The water at the start is far from still, so its prediction is rough.',
    model.dispersion !== undefined && 'The predictions leave out dispersion.',
    (Object.values(model.edges).some(isFed) || model.inflows.length > 0) &&
      'What comes in by edges and inflows is not ranked.',
  ].filter((caution) => caution !== false);
}

/** Predicts what each of a project's sources alone does at its target, and maps where a disturbance matters. */
export async function studySources(loaded: LoadedProject): Promise<SourceStudy> {
  const { path, project } = loaded;
  const noTarget = { field: 'adjoint', message: 'is missing. Give the target: { "polygon": […], "end": SECONDS }.' };
  if (!project.adjoint) throw new InputError([noTarget], path);
  const built = await buildModel({ ...loaded, project: { ...project, motions: undefined } });
  const [model, build] = [built.model as GuidedModel, startBuild(loaded)];
  const sources = [...(await motionSources(model, built.crs, build)), ...(await humpSources(model, build))];
  if (disturbanceShare(model) > STILL) {
    sources.push({ name: 'The water at the start', pushesOn: (basin) => [waterPush(model, basin)] });
  }
  const ranking = build.problems.isEmpty() && (await build.problems.attempt('', () => rankSources(model, sources)));
  if (!ranking) throw build.problems.toError();
  // The target's own warnings are about runs.
  const others = built.warnings.filter((warning) => !warning.startsWith('adjoint '));
  const warnings = [...others, ...build.warnings, ...cautionsOf(model, ranking, project.candidates ?? [])];
  return { ...ranking, crs: built.crs, warnings: [...new Set(warnings)] };
}
