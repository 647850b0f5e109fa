import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runProject } from '../../../src-main/run/run-project.ts';
import { runScenarios } from '../../../src-main/scenarios/run-scenarios.ts';
import { freshet } from '../../support/command-line.ts';
import { hasPoppler, pdfInfo, pdfProse } from '../../support/poppler.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { DAM, PROJECT, reportOf, runStudy, SOLVER, writeStudy } from './small-study.ts';

describe.skipIf(!hasPoppler)('the report', () => {
  it.each([
    ['cancelled', 'was cancelled'],
    ['failed', 'failed'],
  ])('marks every page of a %s run', async (status, words) => {
    const stop = new AbortController();
    const onProgress = ({ time }) => {
      if (time < 50) return;
      if (status === 'failed') throw new Error('The disk is full.');
      stop.abort();
    };
    const { folder, summary } = await runStudy(
      scratchFolder(),
      { duration: 3600 },
      { signal: stop.signal, onProgress },
    );
    expect(summary.status).toBe(status);
    const { pages, prose, warnings } = await reportOf(folder);
    expect(pages.filter((text) => !text.includes('PARTIAL RESULTS'))).toEqual([]);
    expect(pages[0]).toContain(`Partial results. The run ${words} at`);
    expect(prose).toContain(`Run complete Fail The run ${words} at`);
    expect(warnings[0]).toContain(`The run ${words} at`);
    expect(prose).not.toMatch(/undefined|NaN|Infinity/);
    // The water had not come, which is not to say that it would not.
    expect(prose).not.toContain('stays dry');
    expect(prose).toMatch(/Hilltop not yet reached/);
  });

  it('says that a dam which stands floods nothing', async () => {
    const { dams } = PROJECT;
    const { folder } = await runStudy(scratchFolder(), { dams: [{ ...dams[0], breach: undefined }], duration: 10 });
    const { prose, sheets } = await reportOf(folder);
    for (const words of [`No water passes ${DAM}.`, 'No dry land is flooded.', 'No road is cut.', 'no sheets'])
      expect(prose).toContain(words);
    expect(sheets).toEqual([]);
  });

  it('qualifies figures that a short run or an earlier flood makes doubtful', async () => {
    const [dam] = PROJECT.dams;
    const changes = {
      dams: [{ ...dam, reservoir: { ...dam.reservoir, inflow: 5 } }],
      duration: 75,
    };
    const { prose, row } = await reportOf((await runStudy(scratchFolder(), changes)).folder);
    expect(row('peak at the named places', 'Нижний Брод')).toContain('† 55 s');
    expect(row('peak at the named places', 'Žďár')).toMatch(/^not yet reached/);
    expect(prose).toContain('† Still rising at the end of the run');
    expect(prose).toContain('An arrival may be that of the flood already under way');
    expect(prose).toContain(`into the run. ${DAM}’s breach was still growing`);
    expect(prose).not.toContain('dams[0]');
  });

  it('leaves off the maps a file that has changed or gone since the run', async () => {
    const home = scratchFolder();
    const { folder } = await runStudy(home, { duration: 60 });
    appendFileSync(join(home, 'roads.geojson'), '\n');
    rmSync(join(home, 'houses.geojson'));
    const { prose, warnings } = await reportOf(folder);
    expect(warnings).toEqual([
      'roads.geojson is not drawn on the maps. It has changed since the run.',
      'houses.geojson is not drawn on the maps. It is no longer there.',
    ]);
    for (const warning of warnings) expect(prose).toContain(warning);
  });

  it('compares scenarios, and maps the depth that one adds to another', async () => {
    const home = scratchFolder();
    const scenarios = [
      { name: 'Wide', set: {}, compareWith: 'Narrow' },
      { name: 'Narrow', set: { 'dams[0].breach.bottomWidth': 5 } },
    ];
    const [projectFile, folder] = [writeStudy(home, { scenarios, duration: 120 }), join(home, 'runs')];
    const run = (projectFile, folder) => runProject({ ...SOLVER, projectFile, folder });
    await runScenarios({ projectFile, names: [], folder, overwrite: false, run });
    const { prose, row, sheets } = await reportOf(folder);
    const peaks = ['wide', 'narrow'].map((name) =>
      Math.round(JSON.parse(readFileSync(join(folder, name, 'summary.json'), 'utf8')).dams[0].peak).toLocaleString(
        'en',
      ),
    );
    expect(['Wide', 'Narrow'].map((name) => row('Summary of findings', name)!.split(' ')[0])).toEqual(peaks);
    for (const name of ['Wide', 'Narrow']) expect(prose).toContain(`Arrival and peak at the named places: ${name}`);
    expect(row('Difference in peaks', DAM)).toContain(`Peak flow, m³/s ${peaks.join(' ')} +`);
    expect(
      sheets.map(({ text }) =>
        text
          .match(/^(.+) · .+ · (\w+) Sheet (\d)$/m)!
          .slice(1)
          .join(),
      ),
    ).toEqual([
      'Greatest depth,Wide,1',
      'Flood hazard,Wide,2',
      'Added depth,Wide,3',
      'Greatest depth,Narrow,4',
      'Flood hazard,Narrow,5',
    ]);
  });

  it('is written by the command, which refuses bad input with status 2', async () => {
    const cwd = scratchFolder();
    await runStudy(cwd, { duration: 60 });
    const report = (...args: string[]) => freshet(['report', ...args], { cwd });
    const made = await report('run', '--out', 'a b.pdf', '--units', 'us', '--paper', 'a4');
    expect(made).toEqual({ status: 0, stdout: expect.stringContaining('a b.pdf'), stderr: '' });
    expect(pdfInfo(join(cwd, 'a b.pdf'))).toContain('(A4)');
    expect(pdfProse(join(cwd, 'a b.pdf'))).toContain('US customary');

    const refuses = async (words: string, ...args: string[]) =>
      expect(await report(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
    await refuses('--overwrite', 'run', '--out', 'a b.pdf');
    await refuses('End its name with .pdf', 'run', '--out', 'study.freshet');
    await refuses('a4, letter', 'run', '--out', 'new.pdf', '--paper', 'a3');
    await refuses('nowhere', 'nowhere', '--out', 'new.pdf');
    writeFileSync(join(cwd, 'run', 'project.json'), '{"format');
    await refuses('project.json', 'run', '--out', 'new.pdf');
    expect(existsSync(join(cwd, 'new.pdf'))).toBe(false);
  });
});
