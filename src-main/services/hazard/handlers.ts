import { join } from 'node:path';
import { FLOW_FILES } from '../../run/flow-files.ts';
import { CONSEQUENCES_FILE, HAZARD_FILES, SUMMARY_FILE } from '../../run/run-files.ts';
import type { Context, HandlersOf } from '../context.ts';

export function hazardHandlers({ access, threads: { results } }: Context): HandlersOf<'hazard'> {
  /** Any of a run's files could be a link. */
  async function reach(folder: string, ...files: string[]): Promise<string> {
    const inside = await access.inside(folder);
    for (const file of [SUMMARY_FILE, ...files]) await access.inside(join(inside, file));
    return inside;
  }
  const classes = async (folder: string, file: string): Promise<Float32Array> =>
    results.run('readRunMap', await reach(folder, file), file);

  return {
    'hazard.study': async ({ folder }) => results.run('viewStudy', await reach(folder)),
    'hazard.consequences': async ({ folder }) => ({
      consequences: await results.run('readConsequences', await reach(folder, CONSEQUENCES_FILE)),
    }),
    'hazard.australianClass': ({ folder }) => classes(folder, HAZARD_FILES.australian),
    'hazard.ukClass': ({ folder }) => classes(folder, HAZARD_FILES.uk),
    'hazard.hydrographs': async ({ folder }) =>
      results.run('readHydrographs', await reach(folder, ...Object.values(FLOW_FILES).map(({ file }) => file))),
  };
}
