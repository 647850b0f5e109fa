import type { OwnReach, Reach } from '../../src-common/channel/reach.ts';
import { InputError } from '../../src-common/input-error.ts';
import { seriesFileOf, type SeriesSource } from '../../src-common/project/values.ts';
import { readField } from '../editor/field-path.ts';
import { call } from '../host/call.ts';
import { fileStem } from '../shell/project-name.ts';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { isPreset, lineOf, setReach, useLab } from './lab-state.ts';
import { firstScheme } from './starters.ts';

const MOST_BYTES = 10e6;
const SERIES = [
  'rain',
  ...['left', 'right'].flatMap((side) => ['level', 'discharge', 'value'].map((key) => `ends.${side}.${key}`)),
];

/** A cut names its project, which the command line must be told. */
export function reachJson(reach: Reach): string {
  const line = lineOf(reach);
  const bed = line && { bed: { project: useProject.getState().path, line } };
  return `${JSON.stringify({ format: 1, ...reach, ...bed }, null, 2)}\n`;
}

/** The window is not told a file's folder, so a path in it would be looked for in the wrong one. */
function refuseOtherFiles(reach: OwnReach, name: string): void {
  const { bed } = reach;
  const { path } = useProject.getState();
  const fields = SERIES.filter((field) => seriesFileOf(readField<SeriesSource>(reach, field) ?? 0));
  if (typeof bed === 'string' && !/^(\/|[a-z]:[\\/]|\\\\)/i.test(bed)) fields.unshift('bed');
  const message = 'names another file, which only the command line can follow. Put its table in this file.';
  const problems = fields.map((field) => ({ field, message }));
  const project = typeof bed === 'object' && 'line' in bed ? bed.project : undefined;
  if (project && fileStem(project) !== fileStem(path ?? ''))
    problems.push({ field: 'bed.project', message: `is ${project}. Open that project first.` });
  if (problems.length > 0) throw new InputError(problems, name);
}

export async function openReachFile(file: File): Promise<void> {
  await attempt('The reach could not be opened', async () => {
    const { name, size } = file;
    if (size > MOST_BYTES) throw new InputError(`is over ${MOST_BYTES / 1e6} MB, so it is not a reach file.`, name);
    const reach = await call('channel.parse', { name, text: await file.text() });
    const preset = isPreset(reach) ? useLab.getState().presets.find((each) => each.name === reach.preset) : undefined;
    if (!isPreset(reach)) refuseOtherFiles(reach, name);
    else if (!preset) throw new InputError(`there is no preset "${reach.preset}". Choose one from the list.`, name);
    const line = lineOf(reach);
    if (line) useResults.setState({ profileLine: line });
    setReach({ ...reach, schemes: reach.schemes ?? (isPreset(reach) ? preset!.schemes : [firstScheme(reach.law)]) });
  });
}
