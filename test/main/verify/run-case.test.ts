import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { InputError } from '../../../src-common/input-error.ts';
import { addVerifyCommand } from '../../../src-main/cli/verify-command.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { CASES, selectCases } from '../../../src-main/verify/catalogue.ts';
import { describeVerdicts } from '../../../src-main/verify/describe-verdicts.ts';
import { formulaModel, strip } from '../../../src-main/verify/formula-model.ts';
import { runCase } from '../../../src-main/verify/run-case.ts';
import { errorBelow } from '../../../src-main/verify/verify-case.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';

const choice = { platform: nodePlatform(), backend: 'reference' };

async function verify(...words) {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const program = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  addVerifyCommand(program);
  await program.parseAsync(['verify', ...words], { from: 'user' });
  return printed.mock.lastCall[0];
}

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

describe('choosing cases', () => {
  it('leaves out the field cases unless their data is given', () => {
    const chosen = selectCases([]).map(({ name }) => name);
    const leftOut = CASES.map(({ name }) => name).filter((name) => !chosen.includes(name));
    const beaches = [
      'solitary-beach',
      'composite-beach',
      'composite-a-dispersive',
      'composite-b',
      'composite-b-dispersive',
    ];
    expect(leftOut.sort()).toEqual(['malpasset', 'flume', 'merewether', 'monai', ...beaches].sort());
  });

  it('suggests a name', () => {
    expect(() => selectCases(['stokes'])).toThrow(/no case "stokes".*"stoker"/);
    expect(() => selectCases(['bump'])).toThrow(/"bump-subcritical"/);
    expect(() => selectCases(['stokes'])).toThrow(InputError);
  });

  it('refuses a field case without its data', () => {
    expect(() => selectCases(['malpasset'])).toThrow(/--cases/);
    expect(() => selectCases([], join(tmpdir(), 'no-such-folder'))).toThrow(
      /no-such-folder.(malpasset|composite-beach) does not exist/,
    );
  });
});

describe('judging', () => {
  const caseOf = (measure) => ({ name: 'trial', title: '', checks: { error: errorBelow(1, 'm', 'Error') }, measure });

  it.each([
    [1, true],
    [-1.01, false],
    [NaN, false],
  ])('an error of %d against a tolerance of 1 passes: %s', async (error, pass) => {
    const verdicts = await runCase(
      caseOf(async () => ({ error })),
      choice,
    );
    expect(verdicts).toMatchObject([{ name: 'trial/error', measured: error, pass }]);
    expect(describeVerdicts(verdicts).includes('FAIL')).toBe(!pass);
  });

  it('fails a case whose run breaks down, and says so', async () => {
    const model = formulaModel({ grid: strip(0, 8, 8), duration: 1, level: () => 1, velocityX: () => NaN });
    const [verdict] = await runCase(
      caseOf(({ solve }) => solve(model).then(() => ({ error: 0 }))),
      choice,
    );
    expect(verdict).toMatchObject({ pass: false, error: expect.stringContaining('failed') });
  });
});

describe('freshet verify', () => {
  it('prints JSON, and takes back a name that it printed', async () => {
    const verdicts = JSON.parse(await verify('stoker', '--json', '--backend', 'reference'));
    expect(verdicts.map(({ name }) => name)).toEqual(['stoker/profile', 'stoker/plateau', 'stoker/bore']);
    expect(verdicts[1]).toMatchObject({ measured: expect.closeTo(5.08, 1), expected: expect.closeTo(5.07871, 5) });
    expect(JSON.parse(await verify('stoker/plateau', '--json', '--backend', 'reference'))).toEqual([verdicts[1]]);
    expect(process.exitCode).toBeUndefined();
  });

  it('lists every case', async () => {
    expect((await verify('--list')).split('\n')).toHaveLength(CASES.length);
  });

  it.each(['0', '-5', 'ten', 'Infinity'])('refuses a cell size of %s', async (size) => {
    await expect(verify('--cell-size', size)).rejects.toThrow(/size in metres/);
  });
});

describeShared('freshet verify with field data', 'cases/malpasset', () => {
  it('exits with 1 when cells far too coarse miss the marks', async () => {
    expect(await verify('malpasset', '--cases', sharedPath('cases'), '--cell-size', '320')).toContain('FAIL');
    expect(process.exitCode).toBe(1);
  });

  it('names a damaged file and the place in it', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'freshet-cases-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    cpSync(sharedPath('cases/malpasset/setup.geojson'), join(folder, 'malpasset', 'setup.geojson'));
    writeFileSync(join(folder, 'malpasset', 'police_marks.csv'), 'id,x_m,y_m,max_level_m\nP1,1,2,\n');
    await expect(verify('malpasset', '--cases', folder)).rejects.toThrow(/police_marks.csv.*max_level_m/);
  });
});
