import { expect, test } from 'vitest';
import { BREACH_METHODS } from '../../src-common/project/dams.ts';
import { freshet } from '../support/command-line.ts';

const breach = (flags: string) => freshet(['breach', ...flags.split(' ')]);
const HEC =
  '--volume 357.98e6 --breach-height 42.9 --water-height 44.26 --dam-height 42.9 --crest-width 9.15 --face-slopes 3.3,3.3 --mode overtopping --dam-type corewall --erodibility low';

test("HEC's example as JSON, with times in seconds", async () => {
  const { status, stdout, stderr } = await breach(`${HEC} --json`);
  expect([status, stderr]).toEqual([0, '']);
  const rows = JSON.parse(stdout);
  expect(rows.map(({ method }: { method: string }) => method)).toEqual(BREACH_METHODS);
  expect(rows[1]).toMatchObject({ bottomWidth: expect.closeTo(179.86, 2), sideSlope: 1 });
  expect(rows[1].formationTime / 3600).toBeCloseTo(2.47, 2);
});

test('a table from a volume and a height alone says what it assumed, and warns on standard error', async () => {
  const { status, stdout, stderr } = await breach('--volume 1e9 --dam-height 40');
  expect(status).toBe(0);
  expect(stdout).toMatch(/homogeneous, medium erodibility/);
  expect(stdout).toMatch(/Von Thun and Gillette +114\.9 +154\.9 +1\.00 +0\.60\n +time from the width +0\.70/);
  expect(stderr.match(/^warning: .*volume.*outside/gm)).toHaveLength(5);
});

test.each([
  ['--volume 1,000 --dam-height 10', '--volume'],
  ['--volume 1e6', '--dam-height'],
  ['--volume 1e6 --dam-height 10 --breach-height 12', '--breach-height'],
  ['--volume 1e6 --dam-height 10 --face-slopes 3,', '--face-slopes'],
  ['--volume 1e6 --dam-height 10 --face-slopes 0,0 --crest-width 0', 'no thickness'],
])('%s is refused', async (flags, named) => {
  expect(await breach(`${flags} --json`)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(named) });
});
