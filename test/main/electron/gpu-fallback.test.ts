import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { simulateThroughPage } from '../../../src-main/electron/gpu/simulate-through-page.ts';
import { subjectOf, Verdicts } from '../../../src-main/gpu/verdicts.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { formulaModel, strip } from '../../../src-main/verify/formula-model.ts';
import { CARD, scriptedPort } from '../../support/pretend-gpu.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const model = formulaModel({ grid: strip(0, 32, 32), duration: 1, level: (x) => (x < 16 ? 1 : 0) });
const HARDWARE = { kind: 'adapter', adapter: CARD };
const STARTED = { kind: 'call', hook: 'onStart', values: [{ backend: 'gpu', device: 'Card' }] };
const LOST = { kind: 'failure', message: 'The GPU was lost.' };

async function remember(finding) {
  const verdict = { finding, reason: `It was ${finding}.`, checkedAt: new Date().toISOString() };
  await new Verdicts().write(await subjectOf(CARD, nodePlatform(), false), verdict);
}

beforeEach(async () => {
  vi.stubEnv('FRESHET_HOME', scratchFolder());
  await remember('good');
});
afterEach(() => vi.unstubAllEnvs());

/** Runs against a page that says these things and then dies. */
function run(backend, said, options = {}) {
  const port = scriptedPort(said);
  return simulateThroughPage(() => port)(model, { platform: nodePlatform(), backend, threads: 1, ...options });
}

it('takes the cpu without a word when auto finds no adapter, and refuses when gpu was asked for', async () => {
  const none = [{ kind: 'adapter' }];
  expect(await run('auto', none)).toMatchObject({ status: 'finished', backend: 'cpu', warnings: [] });
  await expect(run('gpu', none)).rejects.toThrow('No WebGPU adapter was found');
});

it.each([
  ['a page that never loads', [], 'stopped unexpectedly'],
  ['a GPU that fails before the run starts', [HARDWARE, LOST], 'was lost'],
])('takes the cpu on auto, and says why, after %s', async (_, said, reason) => {
  const heard = [];
  const { backend, warnings } = await run('auto', said, { onWarning: (warning) => heard.push(warning) });
  expect(backend).toBe('cpu');
  expect(warnings).toEqual([expect.stringMatching(`made on the CPU.*${reason}`)]);
  expect(heard).toEqual(warnings);
});

it('heeds a verdict against the GPU on auto, and not when gpu was asked for', async () => {
  await remember('wrong');
  const said = [HARDWARE, STARTED, LOST];
  expect(await run('auto', said)).toMatchObject({
    backend: 'cpu',
    warnings: [expect.stringContaining('It was wrong')],
  });
  await expect(run('gpu', said)).rejects.toThrow('The GPU was lost.');
});

it('does not start again on the cpu once the GPU has begun to give results', async () => {
  await expect(run('auto', [HARDWARE, STARTED, LOST])).rejects.toThrow('The GPU was lost.');
});

it.each([
  null,
  { kind: 'call', hook: 'platform', values: [] },
  { kind: 'call', hook: 'onFrame', values: [{ time: 0, tiles: [], depth: [1] }] },
  { kind: 'outcome', outcome: { status: 'finished' } },
])('refuses the malformed message %j', async (message) => {
  await expect(run('gpu', [HARDWARE, message])).rejects.toThrow('malformed');
});

it('never loads the webgpu addon under Electron', async () => {
  const load = vi.spyOn(process, 'dlopen');
  process.versions.electron = '45.0.0';
  onTestFinished(() => delete process.versions.electron);
  expect(await nodePlatform().findGpu()).toBeUndefined();
  expect(load).not.toHaveBeenCalled();
});
