import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { radialProject, writeCases } from '../../../src-main/bench/bench-cases.ts';
import { describeWholeRuns } from '../../../src-main/bench/describe-whole-runs.ts';
import { spreadOf } from '../../../src-main/bench/spread.ts';
import { buildModel } from '../../../src-main/model/build-model.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { radialModel } from '../../../src-main/verify/cases/radial.ts';
import { freshet } from '../../support/command-line.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const node = (script: string) => `"${process.execPath}" -e "${script}"`;

async function smallProject() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'small.freshet'), JSON.stringify(await radialProject(folder, 32)));
  return folder;
}

it('writes a radial project that is the built-in model, cell for cell, and never over another', async () => {
  const folder = scratchFolder();
  const [path] = await writeCases(folder, undefined, () => {});
  const { model } = await buildModel(await loadProject(path));
  const exact = radialModel(1024);
  for (const key of ['grid', 'duration', 'edges', 'gauges', 'manning']) expect(model[key], key).toEqual(exact[key]);
  const worstGap = (a, b) => a.reduce((most, value, cell) => Math.max(most, Math.abs(value - b[cell])), 0);
  expect(worstGap(model.bed, exact.bed)).toBeLessThan(1e-7);
  expect(worstGap(model.initial.depth, exact.initial.depth)).toBeLessThan(1e-7);
  await expect(writeCases(folder, undefined, () => {})).rejects.toThrow(/exists\. Choose another folder/);
});

it('runs the peer once in each round, and divides its time by that of a whole run', async () => {
  const cwd = await smallProject();
  const peer = node("require('fs').appendFileSync('calls', 'x')");
  const args = ['--peer', peer, '--case', 'small.freshet', '--rounds', '2', '--threads', '1', '--json'];
  const result = JSON.parse((await freshet(['bench', ...args], { cwd })).stdout);
  expect(readFileSync(join(cwd, 'calls'), 'utf8')).toBe('xx');
  expect(readdirSync(cwd).sort()).toEqual(['calls', 'radial.tif', 'small.freshet']);
  expect(result).toMatchObject({ backend: 'cpu', device: '1 thread', peer });
  for (const { seconds, peerSeconds, ratio, startUpSeconds } of result.rounds) {
    expect(ratio).toBe(peerSeconds / seconds);
    expect(startUpSeconds > 0 && startUpSeconds < seconds).toBe(true);
  }
  expect(result.ratio).toEqual(spreadOf(result.rounds.map(({ ratio }) => ratio)));
  expect(describeWholeRuns(result)).toMatch(/The peer takes .* times as long as Freshet \(from .* in 2 rounds\)/);
});

it('gives no ratio for a peer that fails, and shows what it said', async () => {
  const peer = node("console.error('no ' + 'licence'); process.exit(3)");
  expect(await freshet(['bench', '--peer', peer, '--case', 'small.freshet'], { cwd: await smallProject() })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/exited with status 3[^]*no licence/),
  });
});

it('refuses an unknown case before it starts the peer', async () => {
  const cwd = scratchFolder();
  const result = await freshet(['bench', '--peer', 'echo > called', '--case', 'radail'], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/radail is neither.*radial, malpasset/) });
  expect(existsSync(join(cwd, 'called'))).toBe(false);
});

it('takes the median of odd and even counts', () => {
  expect(spreadOf([10, 2, 3])).toEqual({ median: 3, least: 2, most: 10 });
  expect(spreadOf([10, 2, 3, 4]).median).toBe(3.5);
});
