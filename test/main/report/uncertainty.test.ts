import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runEnsemble } from '../../../src-main/ensemble/run-ensemble.ts';
import { reportOn } from '../../../src-main/report/make-report.ts';
import { arrivalTheme } from '../../../src-main/report/maps/themes.ts';
import { readStudy } from '../../../src-main/report/study.ts';
import { runProject } from '../../../src-main/run/run-project.ts';
import { freshet } from '../../support/command-line.ts';
import { hasPoppler, pdfPages, pdfPicture, pdfProse } from '../../support/poppler.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { failingWhenFull, hillside, writeLake } from '../../support/uncertain-lake.ts';
import { SOLVER } from './small-study.ts';

async function lakeEnsemble(more = {}) {
  const home = scratchFolder();
  const [projectFile, folder] = [writeLake(home), join(home, 'ensemble')];
  await runEnsemble({ ...SOLVER, projectFile, folder, members: 8, seed: 5, ...more });
  return { home, folder, pdf: join(home, 'report.pdf') };
}

/** The heights, in pixels, of the bands of probability down the column that has most of them. */
function bandHeights(path) {
  const { width, height, colourAt } = pdfPicture(path, 1, 2);
  const colours = ['49006a', '9e017b', 'dd3497', 'f87ca6', 'fcb9b9'];
  let best = colours.map(() => 0);
  for (let column = 0; column < width; column += 8) {
    const seen = Array.from({ length: height }, (_, row) => Buffer.from(colourAt(column, row)).toString('hex'));
    const counts = colours.map((colour) => seen.filter((each) => each === colour).length);
    if (counts[0] + counts[4] > best[0] + best[4]) best = counts;
  }
  return best;
}

describe.skipIf(!hasPoppler)('the report of an ensemble', () => {
  it('stands by itself, with the known probabilities on its map', async () => {
    const { folder, pdf } = await lakeEnsemble();
    const { status, stderr } = await freshet(['report', folder, '--out', pdf]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('With only 8 members')]);
    const [prose, pages] = [pdfProse(pdf), pdfPages(pdf)];
    expect(prose).toContain('was run 8 times, for 4 s each');
    expect(prose).toContain('No member failed');
    expect(prose).toContain(
      'it supposes that the flood happens as modelled, and that the inputs lie in the ranges given',
    );
    expect(prose).toContain('Reservoir level of Main 12 to 16 m, uniform The project');
    expect(prose).toContain('Roughness × 0.5 to 1.5, uniform');
    expect(prose.match(/Rests on all 8 members/g)).toHaveLength(7);
    // Each map has its north arrow and its scale bar.
    expect(prose.match(/ N 0 \d+ m /g)).toHaveLength(7);
    expect(prose).toMatch(
      /Peak depth at =Shore <b> \(m\) 2\.[0-4]\d 2\.[0-4]\d 4\.[0-4]\d 5\.[5-9]\d 5\.[5-9]\d Reservoir level/,
    );
    expect(prose).toMatch(/Peak depth at =Shore <b> −1 −0\.5 0 0\.5 1 Reservoir level of Main \+1\.00 ± 0\.00/);
    expect(prose).toContain('Main: reservoir');
    expect(pages.join()).not.toMatch(/undefined|NaN|Infinity/);
    // Five rows of cells flood in all members, and then one fewer member floods each row.
    const heights = bandHeights(pdf);
    expect(heights.map((height) => Math.round((5 * height) / heights[0]))).toEqual([5, 2, 2, 2, 1]);
  });

  it('names a failed member, and marks every page', async () => {
    const { folder, pdf } = await lakeEnsemble({ simulate: failingWhenFull });
    const { bytes, warnings } = await reportOn(undefined, folder, { units: 'us' });
    writeFileSync(pdf, bytes);
    expect(pdfPages(pdf).filter((text) => !text.includes('SOME MEMBERS FAILED'))).toEqual([]);
    expect(warnings[0]).toContain('1 of 8 members failed');
    const prose = pdfProse(pdf);
    expect(prose).toMatch(/Reservoir level of Main: 5[012]\.\d+ ft Roughness: × [\d.]+ The solver gave up\./);
    expect(prose).toContain('39.37 to 52.49 ft');
    expect(prose.match(/Rests on 7 of 8 members: 1 failed/g)).toHaveLength(7);
  });

  it('is a section of a study, which warns if the run is of other inputs', async () => {
    const { home, folder, pdf } = await lakeEnsemble();
    const run = async (changes, ground = hillside()) => {
      const projectFile = writeLake(scratchFolder(), changes);
      writeFileSync(join(dirname(projectFile), 'ground.asc'), ground);
      await runProject({ ...SOLVER, projectFile, folder: join(home, 'run'), overwrite: true });
      return join(home, 'run');
    };
    const same = await freshet(['report', await run({ ensemble: undefined }), '--ensemble', folder, '--out', pdf]);
    expect([same.status, same.stderr]).toEqual([0, expect.not.stringContaining('other inputs')]);
    expect(pdfPages(pdf)[1]).toMatch(/\d Uncertainty \d+/);
    expect(pdfProse(pdf)).toContain('Flood probability');

    const other = await run({ roughness: { manning: 0.1 } }, hillside().replace('19.5', '19.6'));
    const { bytes, warnings } = await reportOn(await readStudy(other), folder, {});
    const words = 'other inputs than the run: they differ in roughness.manning and ground.asc.';
    writeFileSync(pdf, bytes);
    for (const text of [warnings[0], pdfProse(pdf)]) expect(text).toContain(words);
  });

  it('refuses an ensemble that is unfinished or damaged, and names the file', async () => {
    const { home, folder, pdf } = await lakeEnsemble();
    const path = join(folder, 'ensemble.json');
    const summary = JSON.parse(readFileSync(path, 'utf8'));
    const withSummary = (change) => (
      writeFileSync(path, JSON.stringify({ ...summary, ...change })),
      reportOn(undefined, folder, {})
    );
    await expect(withSummary({ status: 'cancelled' })).rejects.toThrow('has no results');
    await expect(withSummary({ results: { ...summary.results, finished: 9 } })).rejects.toThrow(
      /ensemble\.json.*not as Freshet wrote/,
    );
    await expect(withSummary({ format: 99 })).rejects.toThrow('newer Freshet');
    await expect(reportOn(undefined, home, {})).rejects.toThrow(/ensemble\.json is not there/);
    rmSync(join(folder, 'depth_p95.tif'));
    await expect(withSummary({})).rejects.toThrow(/depth_p95\.tif.*not there/);
    const { status, stderr } = await freshet(['report', folder, '--ensemble', folder, '--out', pdf]);
    expect([status, stderr, existsSync(pdf)]).toEqual([2, expect.stringContaining('holds an ensemble'), false]);
  });
});

it('puts each arrival in the band that its legend names', () => {
  const { values, bands } = arrivalTheme(Float32Array.of(0, 300, 301, 1800, 1801, NaN), 2000);
  expect(Array.from(values, (value) => bands.findLast(({ from }) => value >= from)?.label)).toEqual([
    'Within 5 min',
    'Within 5 min',
    'Within 10 min',
    'Within 30 min',
    'After 30 min',
    undefined,
  ]);
});
