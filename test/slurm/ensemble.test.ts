import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { resultsOf, summaryOf, writeStudy } from '../main/ensemble/support.ts';
import { freshet } from '../support/command-line.ts';
import { installSlurm, startCluster } from './cluster.ts';

/** What a shell, Slurm's patterns for logs, and its lists would each misread. */
const AWKWARD = `-a b's "c" $(touch made) \`touch made\`; 100%j %% %5A, d=é\n#SBATCH --hold`;

let cluster;
beforeAll(async () => {
  installSlurm();
  cluster = await startCluster();
});
afterAll(() => cluster?.stop());

function study(members, place = AWKWARD) {
  const scenarios = [{ name: AWKWARD, set: { 'dams[0].reservoir.level': 24.5 } }];
  const { home } = writeStudy({ name: AWKWARD, scenarios, ensemble: { roughness: { factor: [0.7, 1.3] } } });
  mkdirSync(join(home, place));
  for (const name of ['valley.freshet', 'valley.asc']) renameSync(join(home, name), join(home, place, name));
  const shared = [
    `./${place}/valley.freshet`,
    `--scenario=${AWKWARD}`,
    `--members=${members}`,
    '--seed=3',
    '--backend=cpu',
  ];
  const command = (out, ...args) =>
    freshet(['ensemble', ...shared, `--out=${out}`, ...args], { cwd: home, env: cluster.env });
  const out = join(place, AWKWARD);
  return {
    home,
    folder: join(home, out),
    local: () => command('local'),
    submit: (...args) => command(out, '--slurm', ...args),
  };
}

const job = (number) => cluster.ask('scontrol', 'show', 'job', number);

it('listens on loopback only', () => {
  const listeners = ['tcp', 'tcp6']
    .filter((table) => existsSync(`/proc/net/${table}`))
    .flatMap((table) => readFileSync(`/proc/net/${table}`, 'utf8').trim().split('\n').slice(1))
    .map((line) => line.trim().split(/\s+/))
    .filter(([, local, , state]) => state === '0A' && cluster.ports.includes(parseInt(local.split(':')[1], 16)));
  expect(listeners.map(([, local]) => local.split(':')[0])).toEqual(['0100007F', '0100007F']);
});

it('gets the bytes of the local ensemble, in awkward folders, and then solves only a damaged member', async () => {
  const { home, folder, local, submit } = study(5);
  const options = ['--partition=floods', '--time=7', '--gpus=1', '--concurrent=2'];
  expect(await submit(...options)).toMatchObject({ status: 0, stdout: expect.stringContaining('Submitted job array') });
  const { array, gather } = summaryOf(folder).slurm;
  for (const wish of ['Partition=floods', 'TimeLimit=00:07:00', 'ArrayTaskThrottle=2', 'TresPerNode=gres:gpu:1']) {
    expect(job(array).replace('gres/', 'gres:')).toContain(wish);
  }
  expect(job(gather)).not.toContain('gpu');
  expect((await local()).status).toBe(0);
  await cluster.finish();
  expect(summaryOf(folder)).toMatchObject({ status: 'finished', scenario: AWKWARD, results: { finished: 5 } });
  expect(Object.keys(resultsOf(folder))).toHaveLength(14);
  expect(resultsOf(folder)).toEqual(resultsOf(join(home, 'local')));
  expect(readdirSync(join(folder, 'logs'))).toHaveLength(6);
  expect(readdirSync(home, { recursive: true }).filter((name) => /(^|\/)made$/.test(name))).toEqual([]);

  const member = (number) => join(folder, 'members', `0000${number}.member`);
  const written = statSync(member(3)).mtimeMs;
  truncateSync(member(4), 500);
  expect((await submit('--per-job=2')).stderr).toContain('4 of 5 members are done already');
  await cluster.finish();
  const log = join(folder, 'logs', `members-${summaryOf(folder).slurm.array}-2.log`);
  expect(readFileSync(log, 'utf8')).toBe('Member 4 finished on cpu.\n');
  expect(statSync(member(3)).mtimeMs).toBe(written);
  expect(resultsOf(folder)).toEqual(resultsOf(join(home, 'local')));
});

it('refuses a second submission, and reports a member whose job was cancelled', async () => {
  const { folder, submit } = study(3, 'back\\slash\\\\%a');
  expect((await submit('--partition=closed')).status).toBe(0);
  const { array, gather } = summaryOf(folder).slurm;
  expect(job(gather)).toContain(`Dependency=afterany:${array}_*`);
  expect(await submit('--overwrite')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Slurm still has jobs'),
  });

  cluster.ask('scancel', `${array}_2`);
  cluster.ask('scontrol', 'update', 'PartitionName=closed', 'State=UP');
  await cluster.finish();
  expect(summaryOf(folder)).toMatchObject({
    status: 'incomplete',
    results: { finished: 2, failed: [{ member: 2, error: expect.stringContaining('It left no result') }] },
  });
  expect(job(gather)).toContain('ExitCode=1:0');
  expect(readFileSync(join(folder, 'logs', 'jobs.log'), 'utf8')).toMatch(/Member 3 finished.*member 2 failed/s);
});

it("passes on Slurm's refusal, and leaves nothing in its queue", async () => {
  const { folder, submit } = study(2);
  const { status, stderr } = await submit('--partition=none; touch made');
  expect([status, summaryOf(folder).status]).toEqual([1, 'failed']);
  expect(stderr).toContain('invalid partition specified: none; touch made');
  expect(cluster.ask('squeue', '--noheader')).toBe('');
});
