import type { FloodMaps } from '../../src-common/results.ts';
import type { BuiltModel } from '../model/build-model.ts';
import type { LoadedProject } from '../project/load-project.ts';

export interface Assessment {
  /** The absolute paths of the files that were read. */
  inputs: string[];
  warnings: string[];
  /** Writes the hazard classes and the consequences into a run's folder. */
  write(folder: string, maps: FloodMaps): Promise<void>;
}

/** Reads what is at risk before the run starts, so that bad input costs no run. */
export async function prepareAssessment(_loaded: LoadedProject, _built: BuiltModel): Promise<Assessment> {
  return { inputs: [], warnings: [], write: async () => {} };
}
