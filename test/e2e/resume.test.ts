import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, it } from 'vitest';
import { frameFile } from '../../src-main/run/run-files.ts';
import { resultsOf, summaryOf, writeBreachStudy } from '../support/breach-study.ts';
import { freshet, startFreshet } from '../support/command-line.ts';
import { hasSignals, obtainOrSkip } from '../support/needs.ts';

const command = (projectFile, folder, ...more) => ['run', projectFile, '--out', folder, '--backend', 'cpu', ...more];

let straight;
async function straightRun({ home, projectFile }) {
  const folder = join(home, 'straight');
  return (straight ??= await freshet(command(projectFile, folder, '--threads', '1', '--no-checkpoints')).then(() => ({
    results: resultsOf(folder),
    summary: summaryOf(folder),
  })));
}

async function until(child, test) {
  while (child.exitCode === null && !test()) await sleep(1);
}
const reachFrame = (child, folder, index) => until(child, () => existsSync(join(folder, 'frames', frameFile(index))));

it.runIf(hasSignals)('twenty kills at random moments, in the middle of checkpoints too, lose nothing', async () => {
  const study = writeBreachStudy();
  const { projectFile, folder } = study;
  const generator = xoroshiro128plus(1959);
  const random = () => uniformFloat64(generator);
  const checkpoints = join(folder, 'checkpoints');
  const halfWritten = () =>
    existsSync(checkpoints) ? readdirSync(checkpoints).filter((name) => /part$/.test(name)) : [];
  const reached = [];
  for (let kill = 0; kill < 20; kill++) {
    const stale = halfWritten();
    const isSaving = () => halfWritten().some((name) => !stale.includes(name));
    const threads = String(1 + (kill % 3));
    const { child, ended } = startFreshet(
      command(projectFile, folder, '--resume', '--checkpoint-every', '0', '--threads', threads),
    );
    if (kill % 4 === 0) {
      // While it takes the folder over.
      await until(
        child,
        () => existsSync(folder) && readdirSync(folder).some((name) => name.includes(`-${child.pid}-`)),
      );
      await sleep(100 * random() ** 2);
    } else {
      await reachFrame(child, folder, Math.floor(4 * (kill + random())));
      await sleep(10 * random());
    }
    // It is frozen first, so that the checkpoint is surely unfinished when it dies.
    while (kill % 2 === 1 && child.exitCode === null) {
      await until(child, isSaving);
      child.kill('SIGSTOP');
      await sleep(20);
      if (isSaving()) break;
      child.kill('SIGCONT');
    }
    child.kill('SIGKILL');
    const { status, stderr } = await ended;
    expect(status, stderr).toBeNull();
    expect(stderr).not.toMatch(/damaged/);
    if (kill > 0) reached.push(summaryOf(folder));
  }
  expect(reached.every(({ partial }) => partial)).toBe(true);
  const times = reached.map(({ time }) => time);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(times.at(-1)).toBeGreaterThan(300);

  const { status, stderr } = await freshet(command(projectFile, folder, '--resume'));
  expect([status, stderr]).toEqual([0, expect.stringMatching(/from its checkpoint at \d/)]);
  const { results, summary } = await straightRun(study);
  expect(resultsOf(folder)).toEqual(results);
  const { steps, cellSteps, volume, levels, dams, flowLines, quality, warnings, frames } = summary;
  expect(levels.every(({ cellSteps }) => cellSteps > 0) && dams[0].peak > 100).toBe(true);
  expect(summaryOf(folder)).toMatchObject({
    steps,
    cellSteps,
    volume,
    levels,
    dams,
    flowLines,
    quality,
    warnings,
    frames,
    partial: false,
  });
  expect(readdirSync(checkpoints)).toHaveLength(1);
});

it.runIf(hasSignals)(
  'a second run is refused; Ctrl-C stops at a checkpoint; a killed run gives up its maps',
  async () => {
    const study = writeBreachStudy();
    const { projectFile, folder } = study;
    const first = startFreshet(command(projectFile, folder, '--threads', '1'));
    await reachFrame(first.child, folder, 20);
    first.child.kill('SIGSTOP');
    for (const option of ['--resume', '--overwrite']) {
      const { status, stderr } = await freshet(command(projectFile, folder, option));
      expect([status, stderr]).toEqual([2, expect.stringContaining(`(process ${first.child.pid})`)]);
    }
    first.child.kill('SIGINT');
    first.child.kill('SIGCONT');
    expect(await first.ended).toMatchObject({ status: 1, stdout: expect.stringMatching(/add --resume/) });
    const [stopped, maps] = [summaryOf(folder), resultsOf(folder)];
    expect(stopped).toMatchObject({ status: 'cancelled', partial: true, checkpointTime: stopped.time });

    const second = startFreshet(command(projectFile, folder, '--resume', '--threads', '1'));
    await reachFrame(second.child, folder, stopped.frames + 3);
    second.child.kill('SIGKILL');
    await second.ended;
    expect(existsSync(join(folder, 'max_depth.tif'))).toBe(false);
    expect(await freshet(['recover', folder])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Stopped at/),
    });
    expect(resultsOf(folder)).toEqual(maps);

    expect((await freshet(command(projectFile, folder, '--resume'))).status).toBe(0);
    expect(resultsOf(folder)).toEqual((await straightRun(study)).results);
  },
);

/** Runs a script with a small disk of its own at `$1`, which nothing else on the machine sees. */
const withDisk = (kilobytes, script, ...values) =>
  spawnSync(
    'unshare',
    ['-rm', 'sh', '-c', `mount -t tmpfs -o size=${kilobytes}k none "$1" && ${script}`, 'sh', ...values],
    { encoding: 'utf8' },
  );
const canMount = obtainOrSkip('the tests of a full disk', () => {
  const { status, stderr } = withDisk(4, 'true', fileURLToPath(new URL('.', import.meta.url)));
  if (status !== 0) throw new Error(`They need Linux's unshare, to mount a small disk. ${stderr ?? ''}`);
  return true;
});

it.runIf(canMount).each([400, 3400])(
  'a disk of %d kB fills, and the run stops cleanly and goes on elsewhere',
  async (kilobytes) => {
    const study = writeBreachStudy();
    const { home, projectFile, folder } = study;
    const disk = join(home, 'disk');
    mkdirSync(disk);
    const bin = fileURLToPath(new URL('../../bin/freshet.js', import.meta.url));
    const run = [
      process.execPath,
      bin,
      ...command(projectFile, join(disk, 'run'), '--threads', '1', '--checkpoint-every', '0'),
    ];
    const script = 'disk=$1 home=$2 && shift 2 && "$@"; status=$?; cp -r "$disk/run" "$home"; exit $status';
    const { status, stderr } = withDisk(kilobytes, script, disk, home, ...run);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: The disk that holds .* is full/)]);
    const summary = summaryOf(folder);
    expect(summary).toMatchObject({ status: 'failed', partial: true });
    expect(summary.checkpointTime > 0).toBe(kilobytes > 1000);
    expect(readdirSync(folder, { recursive: true }).filter((name) => /\.part$|^\./.test(name))).toEqual([]);
    expect(readFileSync(join(folder, 'gauges.csv'), 'utf8')).toMatch(/\nTown,[^\n]*\n$/);

    expect((await freshet(command(projectFile, folder, '--resume'))).status).toBe(0);
    expect(resultsOf(folder)).toEqual((await straightRun(study)).results);
  },
);
