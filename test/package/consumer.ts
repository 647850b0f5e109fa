// A user's script, which is type-checked and run against the installed package.
import { InputError, loadProject, openRun, runProject, UnfinishedRun, type MapName, type Results } from 'freshet';

const project = await loadProject('valley/example.freshet');
project.document.duration = 60;

const shares: number[] = [];
const results: Results = await runProject(project, {
  out: 'scripted',
  threads: 2,
  onProgress: ({ time, duration }) => shares.push(time / duration),
});
const name: MapName = 'maxDepth';
const [x, y] = results.summary.gaugePoints![0];
const mapped: number = (await results.map(name)).at(x, y);
const gauged: number = Math.max(...(await results.gauges())[0].depth);
const isRefused = await openRun('nowhere').catch((error) => error instanceof InputError);
console.log(JSON.stringify({ share: shares.at(-1), mapped, gauged, isRefused }));

/** Never called. Types that had decayed to `any` would let these through. */
export async function mistakes(error: UnfinishedRun): Promise<void> {
  // @ts-expect-error A duration is a number.
  project.document.duration = '60';
  // @ts-expect-error There is no such key.
  project.document.dams![0].crust = 1;
  // @ts-expect-error There is no such back end.
  await runProject(project, { out: 'run', backend: 'cuda' });
  // @ts-expect-error There is no such map.
  await results.map('depth');
  // @ts-expect-error There is no such status.
  error.summary.status = 'done';
}
