import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { checkGpu } from '../../src-main/gpu/check-gpu.ts';
import { withForkedGpu } from '../../src-main/gpu/fork-gpu.ts';
import { nodePlatform } from '../../src-main/solver/node-platform.ts';
import { channel, damBreak, gridText, isOver, openStudy } from '../main/services/support.ts';
import { summaryOf } from '../support/breach-study.ts';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const disguise = (GPU_FAULT = '') => ({
  NODE_OPTIONS: `--import=${new URL('../support/disguise-gpu.js', import.meta.url)}`,
  GPU_FAULT,
});

/** For processes that this one starts. */
function useCard(fault) {
  const env = { ...disguise(fault), FRESHET_HOME: scratchFolder() };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
}

function study(env) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'ground.asc'), gridText(40, 20, 10, channel));
  writeFileSync(join(cwd, 'a.freshet'), JSON.stringify({ ...damBreak(), duration: 2 }));
  const command = (words, more) => freshet(words, { cwd, env: { ...process.env, FRESHET_HOME: cwd, ...env, ...more } });
  async function run(more = {}) {
    const { status, stderr } = await command(['run', 'a.freshet', '--out', 'run', '--overwrite'], more);
    expect(status, stderr).toBe(0);
    return { ...summaryOf(join(cwd, 'run')), stderr, wasChecked: stderr.includes('Checking the GPU') };
  }
  return { cwd, command, run };
}

it('freshet doctor describes the machine in words and as JSON', async () => {
  const { command } = study({});
  const [text, json] = await Promise.all([command(['doctor']), command(['doctor', '--json'])]);
  expect([text.status, json.status]).toEqual([0, 0]);
  expect(text.stdout).toMatch(/^Freshet +\d+\.\d+\.\d+, kernels \w{8}$[^]*^CPU check +It agreed/m);
  expect(JSON.parse(json.stdout)).toMatchObject({ runtime: { node: process.versions.node }, cpuCheck: {} });
});

// Elsewhere there is no SwiftShader for the addon.
describe.runIf(process.platform === 'linux')('a gpu', () => {
  it('that crashes in its check costs one check, and no run', async () => {
    const { run, command } = study(disguise('crashes'));
    const first = await run();
    expect(first).toMatchObject({ status: 'finished', backend: 'cpu', wasChecked: true });
    expect(first.warnings).toContainEqual(expect.stringMatching(/on the CPU.*acme model-9.*stopped unexpectedly/));
    expect(first.stderr).toMatch(/^warning: .*stopped unexpectedly/m);
    expect(await run()).toMatchObject({ backend: 'cpu', wasChecked: false, warnings: first.warnings });
    expect(await run({ GPU_DRIVER: 'driver 2.0' })).toMatchObject({ wasChecked: true });
    const { gpu, auto } = JSON.parse((await command(['doctor', '--json'])).stdout);
    expect([gpu.adapter.driver, gpu.plain.finding, auto]).toEqual(['driver 1.0', 'failed', 'cpu']);
  });

  it('that crashes when it is only looked for leaves the run to the CPU', async () => {
    const { backend, warnings } = await study(disguise('crashes at once')).run();
    expect([backend, warnings.join()]).toEqual(['cpu', expect.stringContaining('stopped unexpectedly')]);
  });

  it('that hangs is given up, and its process ended', async () => {
    useCard('hangs');
    let port;
    const verdict = await withForkedGpu((gpu) => {
      ({ port } = gpu);
      return checkGpu(gpu, nodePlatform(), false, { patience: 1, raceSeconds: 0 });
    });
    expect(verdict).toMatchObject({ finding: 'failed', reason: expect.stringContaining('within 1 s') });
    await new Promise((resolve) => port.on('close', resolve));
  });

  it('that is asked for by name is neither checked nor replaced', async () => {
    const { command } = study(disguise('rejects'));
    const { status, stderr } = await command(['run', 'a.freshet', '--out', 'run', '--backend', 'gpu']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: The GPU rejected the solver's shader/m)]);
    expect(stderr).not.toMatch(/Checking|on the CPU/);
  });

  it('that refuses the shader is explained in the app', async () => {
    useCard('rejects');
    const { ask, until, path, document } = await openStudy({ ...damBreak(), duration: 2 });
    await ask('app.setPreferences', { backend: 'auto' });
    await ask('run.start', { path, document });
    const { status, backend, warnings } = await until(isOver);
    expect([status, backend]).toEqual(['finished', 'cpu']);
    expect(warnings).toContainEqual(expect.stringContaining("rejected the solver's shader"));
    expect(await ask('help.diagnostics', {})).toMatchObject({ auto: 'cpu', gpu: { plain: { finding: 'failed' } } });
    expect(await ask('help.diagnostics', { forgetGpu: true })).toMatchObject({ auto: 'undecided' });
  });

  it('whose square roots are 1% out is wrong; it would be used if the verdict were good', async () => {
    const { cwd, run } = study(disguise('wrong'));
    const { backend, warnings } = await run();
    expect([backend, warnings.join()]).toEqual(['cpu', expect.stringMatching(/wrong answer.* were out by/)]);

    const [record] = readdirSync(join(cwd, '.state', 'gpu')).map((name) => join(cwd, '.state', 'gpu', name));
    writeFileSync(record, readFileSync(record, 'utf8').replace('"wrong"', '"good"'));
    expect(await run()).toMatchObject({ backend: 'gpu', device: 'model-9', wasChecked: false });
  }, 400_000);
});
