import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { describeCrs } from '../../src-common/crs.ts';
import { ENSEMBLE_FILES, LARGEST_SEED, MEMBERS, type EnsembleSummary } from '../../src-common/ensemble.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { FolderLock } from '../files/folder-lock.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { makeOutputFolder } from '../files/output-folder.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { namesOf } from '../model/read-structures.ts';
import { blameScenario, loadProject, type LoadedProject } from '../project/load-project.ts';
import { checksumsOf, projectText } from '../run/project-record.ts';
import { gaugePointsOf } from '../run/study-summary.ts';
import { changedInputs, changedRequest } from './changed-ensemble.ts';
import { checkEnsembleFolder, ENSEMBLE_FORMAT, MEMBERS_FOLDER } from './ensemble-folder.ts';
import { removeMembers, removeResults, writeEnsemble } from './ensemble-folder.ts';
import type { EnsembleRequest, MemberSolver } from './ensemble-request.ts';
import { Ensemble } from './ensemble.ts';
import { MemberBuilder } from './member-builder.ts';
import { refuseWhileQueued } from './slurm/commands.ts';

export type Opening = Omit<EnsembleRequest, Exclude<keyof MemberSolver, 'signal' | 'onNote'>>;

const EARLIER_MEMBERS_WARNING =
  'The ensemble began in an earlier Freshet, whose members have no eddy viscosity. Any that are solved now have it. ' +
  'To have it in all, add --overwrite.';

/** One set of ranges serves all scenarios, so it is no fault that some have no use in one of them. */
const sharesRanges = ({ project }: LoadedProject): boolean => project.scenarios.length > 0;

function checkNumbers({ members, seed }: Opening): void {
  const check = (name: string, value: number, least: number, most: number): void => {
    if (Number.isInteger(value) && value >= least && value <= most) return;
    throw new InputError(`The ${name} must be a whole number from ${least} to ${most}, not ${value}.`);
  };
  check('number of members', members, MEMBERS.least, MEMBERS.most);
  check('seed', seed, 0, LARGEST_SEED);
}

async function openingSummary(
  request: Opening,
  loaded: LoadedProject,
  builder: MemberBuilder,
): Promise<EnsembleSummary> {
  const { model, crs, inputs, warnings } = builder.nominal;
  const points = gaugePointsOf(model);
  return {
    format: ENSEMBLE_FORMAT.version,
    freshet: freshetVersion(),
    id: randomUUID(),
    status: 'running',
    name: loaded.project.name,
    project: loaded.path,
    scenario: loaded.scenario,
    members: request.members,
    seed: request.seed,
    startedAt: new Date().toISOString(),
    checksums: await checksumsOf(loaded, inputs, request.folder),
    crs: describeCrs(crs),
    grid: model.grid,
    duration: model.duration,
    wetDepth: model.numerics.wetDepth,
    eddyViscosity: model.numerics.eddyViscosity,
    hazard: model.hazard!,
    gauges: model.gauges.map(({ name }, index) => ({ name, at: points[index] })),
    dams: namesOf(loaded.project.dams),
    inputs: builder.variables.map(({ input }) => input),
    warnings: [...(loaded.warnings ?? []), ...warnings, ...(sharesRanges(loaded) ? [] : builder.idle)],
  };
}

async function soundBuilder({ members, onProgress }: Opening, loaded: LoadedProject): Promise<MemberBuilder> {
  const onShare = (share: number): unknown =>
    onProgress?.({ phase: 'preparing', members, finished: 0, failed: 0, share });
  try {
    const builder = await MemberBuilder.create(loaded, onShare);
    await builder.checkRanges();
    return builder;
  } catch (error) {
    throw blameScenario(loaded, error);
  }
}

/** Checks everything, and only then takes the folder: for a new ensemble, or to carry on the same one. */
export async function openEnsemble(request: Opening, lock: FolderLock): Promise<Ensemble> {
  const { projectFile, folder, overwrite = false } = request;
  checkNumbers(request);
  const loaded = typeof projectFile === 'string' ? await loadProject(projectFile) : projectFile;
  /** The ensemble to carry on, if any. */
  const check = async (now?: EnsembleSummary): Promise<EnsembleSummary | undefined> => {
    const read = now?.checksums.slice(1).map(({ file }) => file);
    const earlier = await checkEnsembleFolder(folder, overwrite, read);
    if (earlier) await refuseWhileQueued(folder, earlier);
    if (!earlier || overwrite) return undefined;
    const changes = [
      ...(await changedRequest(folder, earlier, { ...request, project: loaded.project })),
      ...(now ? changedInputs(earlier.checksums.slice(1), now.checksums.slice(1)) : []),
    ];
    if (changes.length > 0) throw new InputError(changes, loaded.path);
    return earlier;
  };

  // Checked now to spare the wait for a large terrain, and again under the lock.
  await lock.checkFree();
  await check();
  const builder = await soundBuilder(request, loaded);
  const summary = await openingSummary(request, loaded, builder);
  request.signal?.throwIfAborted();
  await lock.take();
  const earlier = await check(summary);
  if (earlier) {
    const { id, startedAt, eddyViscosity } = earlier;
    Object.assign(summary, { id, startedAt, eddyViscosity });
    if (eddyViscosity === undefined) summary.warnings.push(EARLIER_MEMBERS_WARNING);
  }

  // The summary comes first, so that a half-replaced ensemble never claims to be finished.
  await writeEnsemble(folder, summary);
  await writeAtomically(join(folder, ENSEMBLE_FILES.project), projectText(loaded), { flush: true });
  await removeResults(folder);
  await removeMembers(folder, !earlier);
  await makeOutputFolder(join(folder, MEMBERS_FOLDER));
  for (const warning of summary.warnings) request.onWarning?.(warning);
  if (sharesRanges(loaded)) for (const note of builder.idle) request.onNote?.(note);
  return new Ensemble(folder, summary, builder);
}
