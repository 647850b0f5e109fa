// What a report reads of an ensemble.
import { join } from 'node:path';
import type { Crs } from '../../../src-common/crs.ts';
import { ENSEMBLE_FILES, type EnsembleResults, type EnsembleSummary, type Fan } from '../../../src-common/ensemble.ts';
import type { Project } from '../../../src-common/project/schema.ts';
import { requireEnsemble } from '../../ensemble/ensemble-folder.ts';
import { openRaster } from '../../import/open-raster.ts';
import { loadProject } from '../../project/load-project.ts';
import { inputsOf } from '../../project/named-files.ts';
import { readEnsembleResults } from '../../services/ensemble/read-results.ts';

export interface StudyEnsemble {
  folder: string;
  summary: EnsembleSummary;
  results: EnsembleResults;
  fans: Fan[];
  project: Project;
  crs: Crs;
}

const projectOf = async (folder: string): Promise<Project> =>
  (await loadProject(join(folder, ENSEMBLE_FILES.project))).project;

export async function readStudyEnsemble(folder: string): Promise<StudyEnsemble> {
  const { summary, fans } = await readEnsembleResults(folder);
  const { crs } = (await openRaster(join(folder, ENSEMBLE_FILES.terrain))).reference;
  return { folder, summary, results: summary.results!, fans, project: await projectOf(folder), crs };
}

/** The files that its project names, of which the maps may read some. */
export async function filesOfEnsemble(folder: string): Promise<string[]> {
  return inputsOf((await requireEnsemble(folder)).project, await projectOf(folder)).map(({ file }) => file);
}
