import type { ProjectFile } from '../../src-common/project/schema.ts';
import { nameFrom } from '../project/named-files.ts';
import type { Context, HandlersOf } from './context.ts';
import { listProjects } from './projects/list-projects.ts';
import { exampleIn, projectFromTerrain } from './projects/new-projects.ts';
import { paceOf } from './runs/run-store.ts';

export function projectHandlers(context: Context): HandlersOf<'project' | 'terrain' | 'reservoir'> {
  const { home, access, state, projects, threads } = context;
  /** For work that reads no file but the terrain's. */
  const checkTerrain = async (path: string, { terrain }: { terrain: unknown }): Promise<string> =>
    (await access.edited({ path, document: { terrain } })).path;
  /** For work on the edited ground. */
  const checkGround = async (path: string, { terrain, edits, outline, dams }: ProjectFile): Promise<string> =>
    (await access.edited({ path, document: { terrain, edits, outline, dams } })).path;

  return {
    'project.list': () => listProjects(access.folders),
    'project.example': async ({ coast }) => projects.open(await exampleIn(home, threads.model, coast)),
    'project.fromTerrain': async ({ files }) => {
      const readable = await Promise.all(files.map((file) => access.readable(file)));
      // Checked again as a project would name them, since that takes a backslash for a folder.
      await checkTerrain(`${home}/new.freshet`, { terrain: readable.map((file) => ({ file })) });
      return projects.open(await projectFromTerrain(home, readable, threads.terrain));
    },
    'project.open': ({ path }) => projects.open(path),
    'project.save': (edited) => projects.save(edited),
    'project.saveAs': ({ to, ...edited }) => projects.saveAs(edited, to),
    'project.keepDraft': ({ path, document }) => projects.keepDraft(path, document),
    'project.check': async ({ path: wanted, document }) => {
      const path = await access.project(wanted);
      const checked = await threads.model.run('checkProject', path, document, await access.problemsOf(path, document));
      if (checked.estimate) checked.estimate.seconds *= await paceOf(path, (await state.preferences()).backend);
      const message = projects.guessedText.get(path);
      if (message) checked.warnings.unshift({ field: '', message });
      return checked;
    },
    'project.nameFile': async ({ path, file }) => nameFrom(await access.project(path), await access.readable(file)),

    'terrain.describe': async ({ path, document }) =>
      threads.terrain.run('describeTerrain', await checkTerrain(path, document), document),
    'terrain.window': ({ key, ...window }) => threads.terrain.run('terrainWindow', key, window),
    'terrain.sample': ({ key, points }) => threads.terrain.run('sampleTerrain', key, points),
    'terrain.edits': async ({ path, document }) =>
      threads.model.run('viewEdits', await checkGround(path, document), document),
    'reservoir.fill': async ({ path, document, dam }) =>
      threads.model.run('viewReservoir', await checkGround(path, document), document, dam),
  };
}
