import { notifications } from '@mantine/notifications';
import { hydrographOf } from '../../src-common/channel/hydrograph.ts';
import type { OwnReach } from '../../src-common/channel/reach.ts';
import type { ChannelStudy, SchemeResult } from '../../src-common/channel/study.ts';
import type { Point } from '../../src-common/geometry.ts';
import { addEntry } from '../editor/add-entry.ts';
import { getField, setField } from '../editor/document.ts';
import { reveal } from '../editor/selection.ts';
import { call } from '../host/call.ts';
import { attempt } from '../state/notify.ts';
import { editsMade } from '../state/pending-edits.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useView, type Tool } from '../state/view.ts';
import { closeLab, isPreset, lineOf, openLab, setReach, useLab } from './lab-state.ts';
import { starterReach } from './starters.ts';

export function ownReach(): OwnReach {
  const { reach, setAside } = useLab.getState();
  return reach && !isPreset(reach) ? reach : (setAside.own ?? starterReach());
}

/** Shows the map with a tool in hand, until the user has drawn with it or put it down. False if the project changed. */
async function lendMap(tool: Tool): Promise<boolean> {
  const { path } = useProject.getState();
  closeLab();
  useView.setState({ tool });
  await new Promise<void>((resolve) => {
    const stop = useView.subscribe((view) => view.tool !== tool && resolve(stop()));
  });
  await editsMade();
  return useProject.getState().path === path;
}

/** Levels that were typed for another bed would mean nothing on this one. */
export function cutAlong(line: Point[]): void {
  const reach = ownReach();
  const initial = reach.initial.filter(({ level }) => level === undefined);
  if (JSON.stringify(lineOf(reach)) === JSON.stringify(line)) setReach(reach);
  else setReach({ ...reach, bed: { line: line.map(([x, y]) => [x, y]) }, initial });
  openLab();
}

export async function drawReach(): Promise<void> {
  const before = useResults.getState().profileLine;
  if (!(await lendMap('profile'))) return;
  const line = useResults.getState().profileLine;
  if (line && line !== before) cutAlong(line);
  else if (useView.getState().tool === 'select') openLab();
}

async function placeInflow(discharge: string): Promise<string | undefined> {
  const line = lineOf(useLab.getState().reach);
  if (line) return addEntry('inflows', { at: line.at(-1), discharge }, 'Inflow');
  const count = (): number => getField<unknown[]>('inflows')?.length ?? 0;
  const before = count();
  if (!(await lendMap('inflowPoint')) || count() === before) return undefined;
  setField(`inflows[${before}].discharge`, discharge);
  return `inflows[${before}]`;
}

/** The water enters where a cut ends. Any other reach has no place on the map, so the user gives it one. */
export async function makeInflow(study: ChannelStudy, result: SchemeResult): Promise<void> {
  const { path } = useProject.getState();
  if (!path) return;
  await attempt('The outflow could not be made an inflow', async () => {
    const file = await call('channel.saveOutflow', { path, hydrograph: hydrographOf(study, result) });
    const entry = useProject.getState().path === path && (await placeInflow(file));
    if (!entry) return;
    closeLab();
    reveal(entry, { focus: false });
    const closeButtonProps = { 'aria-label': 'Dismiss' };
    notifications.show({ title: 'The inflow was added', message: `Its discharge is in ${file}.`, closeButtonProps });
  });
}
