// The npm package, installed outside the checkout from its tarball and from a git URL, with no compiler.
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { ROOT } from '../../scripts/bundle.ts';
import { softwareGpuEnvironment } from '../../scripts/software-gpu.ts';
import { writeBasin } from '../support/desktop.ts';
import { lonelyFolder, megabytes, npm, runProgram, strangersEnvironment } from './outside.ts';
import { freshetAt, itDoesAStudy } from './study.ts';

const IS_WINDOWS = process.platform === 'win32';

/** A place to install into. Its command is the link that npm makes, except on Windows, where that needs a shell. */
function newPlace(packageFolder: string, link: string) {
  const cwd = lonelyFolder();
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  const home = join(cwd, packageFolder);
  const command = IS_WINDOWS ? [process.execPath, join(home, 'bin', 'freshet.js')] : [join(cwd, link)];
  // With a GPU in software, so that it is the addon alone that decides whether `gpu` works.
  return { cwd, home, command, env: { ...strangersEnvironment(cwd), ...softwareGpuEnvironment() } };
}

/** A repository of the working tree as it stands, without what git ignores. */
async function repositoryIn(folder: string) {
  const git = (cwd, line) => runProgram('git', line.split(' '), cwd, process.env);
  const { stdout } = await git(ROOT, 'ls-files -z --cached --others --exclude-standard');
  for (const name of stdout.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, name), join(folder, name));
  }
  const commit = '-c user.name=Test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm Test';
  for (const line of ['init -q', 'add -A', commit]) await git(folder, line);
  return `git+${pathToFileURL(folder)}`;
}

async function expectCpuOnly(place) {
  const parent = join(place.cwd, 'cpu-only');
  mkdirSync(parent);
  writeBasin(parent);
  const run = (options) => freshetAt(place, `run cpu-only/study/basin.freshet ${options}`);
  await expect(run('--out cpu-only/gpu --backend gpu')).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: .*GPU/m),
  });
  await run('--out cpu-only/auto');
  const summary = JSON.parse(readFileSync(join(parent, 'auto', 'summary.json'), 'utf8'));
  expect([summary.backend, summary.volume.final]).toEqual(['cpu', expect.closeTo(64_000, 0)]);
}

describe('from npm pack, into a project, without optional packages', () => {
  const place = newPlace('node_modules/freshet', 'node_modules/.bin/freshet');
  const { cwd, env, home } = place;

  beforeAll(async () => {
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    await npm(['install', '--omit=optional', inject('tarball')], cwd, env);
    const [packed, own, all] = [inject('tarball'), home, join(cwd, 'node_modules')].map(megabytes);
    console.log(`npm pack: ${packed} MB; unpacked ${own} MB; with dependencies, but not Dawn, ${all} MB`);
  });

  it('brings neither sources nor tools', () => {
    expect(readdirSync(home).sort()).toEqual(['LICENSE', 'README.md', 'bin', 'dist', 'docs', 'package.json']);
    const unwanted = ['electron', 'esbuild', 'typescript', 'webgpu', 'msgpackr-extract'];
    expect(unwanted.filter((name) => existsSync(join(cwd, 'node_modules', name)))).toEqual([]);
  });

  itDoesAStudy(place);

  it('uses the CPU where the GPU addon is missing', () => expectCpuOnly(place));

  it('has types that check a script, which then runs and ends by itself', async () => {
    copyFileSync(new URL('consumer.ts', import.meta.url), join(cwd, 'consumer.ts'));
    const tsc = [
      join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc'),
      'consumer.ts',
      '--strict',
      '--target',
      'es2022',
    ];
    for (const options of ['--module preserve --noEmit', '--module nodenext'])
      await runProgram(process.execPath, [...tsc, ...options.split(' ')], cwd, env);
    const { stdout } = await runProgram(process.execPath, ['consumer.js'], cwd, env);
    const { gauged, ...rest } = JSON.parse(stdout);
    expect(gauged).toBeGreaterThan(20);
    expect(rest).toEqual({ share: 1, mapped: expect.closeTo(gauged, 1), isRefused: true });
  });

  it("runs the manual's script", async () => {
    const [, script] = /```js\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs', 'scripting.md'), 'utf8'));
    writeFileSync(join(cwd, 'study.mjs'), script);
    expect((await runProgram(process.execPath, ['study.mjs'], cwd, env)).stdout).toMatch(/^Gorge: \d+\.\d+ m$/m);
  });
});

describe('from a git URL, into a project', () => {
  const place = newPlace('node_modules/freshet', 'node_modules/.bin/freshet');
  const { cwd, env, home } = place;

  beforeAll(async () => {
    const source = join(cwd, 'source');
    writeFileSync(join(cwd, 'package.json'), '{}');
    await npm(['install', await repositoryIn(source)], cwd, env);
    rmSync(source, { recursive: true, force: true });
    console.log(`From git, with all dependencies: ${megabytes(join(cwd, 'node_modules'))} MB`);
  });

  it('has built the types and the licences, and left its tools behind', () => {
    const { types } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
    const paths = [types, 'dist/licences.json', '../electron', '../typescript'];
    expect(paths.map((path) => existsSync(join(home, path)))).toEqual([true, true, false, false]);
  });

  itDoesAStudy(place);

  it.runIf(process.platform === 'linux')('runs on gpu through the addon', async () => {
    writeBasin(cwd);
    expect((await freshetAt(place, 'run study/basin.freshet --out study/run --backend gpu')).stdout).toMatch(/gpu \(/);
  });

  it('uses the CPU where the GPU addon will not load', async () => {
    const builds = join(cwd, 'node_modules', 'webgpu', 'dist');
    for (const system of readdirSync(builds)) {
      rmSync(join(builds, system, 'dawn.node'));
      writeFileSync(join(builds, system, 'dawn.node'), 'Built for another system');
    }
    await expectCpuOnly(place);
  });
});

describe('globally', () => {
  const place = newPlace(`global/${IS_WINDOWS ? '' : 'lib/'}node_modules/freshet`, 'global/bin/freshet');
  const { cwd, env } = place;
  const install = (source) => npm(['install', '--global', '--prefix', join(cwd, 'global'), source], cwd, env);

  it('says how to get round the fault that npm has with a git URL', async () => {
    await expect(install(await repositoryIn(join(cwd, 'source')))).rejects.toThrow('npm pack THE_GIT_URL');
  });

  it('installs from the tarball after that', async () => {
    await install(inject('tarball'));
    writeBasin(cwd);
    expect((await freshetAt(place, 'run study/basin.freshet --out study/run')).stdout).toMatch(/^Finished/);
  });
});
