import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

// The tests follow one another in one window, as a user's edits do.

const folder = mkdtempSync(join(tmpdir(), 'freshet é-'));
const project = join(folder, 'valley.freshet');
const patiently = { timeout: 30_000 };
let app: Awaited<ReturnType<typeof openApp>>;
let page: Page;

const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
const input = (name: string) => page.getByRole('textbox', { name, exact: true });
const select = (name: string) => page.getByRole('combobox', { name, exact: true });
const problem = (name: RegExp) =>
  page.getByRole('list', { name: 'Problems and warnings' }).getByRole('button', { name });
const focused = (field: string) => page.locator(`[data-field="${field}"]:is(:focus, :focus-within)`).waitFor();

async function type(name: string, text: string) {
  await input(name).fill(text);
  await input(name).press('Enter');
}

async function expectSaved(check: (document: ReturnType<typeof JSON.parse>) => void) {
  const save = async () => {
    await page.keyboard.press('Control+s');
    check(JSON.parse(readFileSync(project, 'utf8')));
    return true;
  };
  await expect.poll(save, patiently).toBe(true);
}

async function closeDialog(name: string) {
  await button(name).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

async function choose(opener: string, file: string) {
  const chooser = page.waitForEvent('filechooser');
  await button(opener).click();
  await (await chooser).setFiles(join(folder, file));
}

const paste = (text: string) =>
  page.evaluate(
    `{ const clipboardData = new DataTransfer(); clipboardData.setData('text/plain', ${JSON.stringify(text)});
       document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true })); }`,
  );

/** A level V-shaped valley, 1000 m by 610 m, with sides of 1 in 10 and its floor at 100 m along y = 305. */
beforeAll(async () => {
  const rows = Array.from({ length: 61 }, (_, row) => `${100 + Math.abs(row - 30)} `.repeat(100));
  writeFileSync(
    join(folder, 'valley.asc'),
    `ncols 100\nnrows 61\nxllcorner 0\nyllcorner 0\ncellsize 10\n${rows.join('\n')}`,
  );
  const geometry = {
    type: 'LineString',
    coordinates: [
      [900, 100],
      [900, 500],
    ],
  };
  const features = [{ type: 'Feature', properties: { name: 'Mühle' }, geometry }];
  writeFileSync(join(folder, 'lines.geojson'), JSON.stringify({ type: 'FeatureCollection', features }));
  const dam = {
    name: 'Main',
    line: [
      [400, 55],
      [400, 555],
    ],
    crest: 122,
    breach: 'instant',
    reservoir: { at: [200, 405], level: 120 },
  };
  writeFileSync(
    project,
    JSON.stringify({ format: 1, crs: 'local', terrain: [{ file: 'valley.asc' }], dams: [dam], duration: 3600 }),
  );
  app = await openApp({ project });
  page = app.page;
  page.setDefaultTimeout(patiently.timeout);
  await button(/^Main/).click();
});

afterEach(() => expect(app.errors).toEqual([]));

afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

test("a level pool takes the valley's own curve, even below the point that it is filled from", async () => {
  await select('Reservoir solved').selectOption('pool');
  await button('Storage table…').click();
  await expectSaved(({ dams: [{ reservoir }] }) => {
    expect(reservoir.storage[0]).toEqual([100, 0]);
    expect(reservoir.storage.length).toBeGreaterThan(15);
    // A prism 400 m long, whose section is 10 d², within the steps of the cells.
    for (const [level, volume] of reservoir.storage)
      expect(Math.abs(volume - 4000 * (level - 100) ** 2)).toBeLessThan(1010);
  });
  await input('Level of row 1').waitFor();
  await paste('Level\tArea (acres)\n100\t0');
  await page.getByText(/Nothing was pasted/).waitFor();
  await paste('Level (m)\tStorage (ML)\n100\t0\n110\t2500\n122\t2400');
  await page.getByText('The volume falls.').waitFor();
  expect(await seriousAxeFindings(page)).toEqual([]);
  await closeDialog('Done');
  await problem(/Main: reservoir storage/).click();
  await focused('dams[0].reservoir.storage');
  await page.keyboard.press('Enter');
  await type('Storage of row 2', '400000');
  await closeDialog('Done');
});

test('the dialog shows five regressions, and one click fills in the dam', async () => {
  await button('Estimate breach…').click();
  await select('Failure mode').selectOption('piping');
  await select('Erodibility').selectOption('low');
  await type('Crest width', '50');
  const table = page.getByRole('table', { name: 'Breach estimates' });
  expect(await table.getByRole('button').count()).toBe(5);
  // 2.5 × 20 + 18.3 − 0.5 × 22 m; 0.02 × 20 + 0.25 h; 68.3 / 80 h.
  expect(await table.getByRole('row', { name: /^Von Thun/ }).innerText()).toMatch(
    /57\.3 m\s+0\.50\s+0\.65 h\s+or 0\.85 h/,
  );
  expect(await table.innerText()).toContain('bottom width is not positive');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await closeDialog('Use Von Thun and Gillette');
  await expectSaved(({ dams: [{ breach, embankment }] }) => {
    expect(breach).toEqual({
      method: 'von-thun',
      mode: 'piping',
      bottomLevel: 100,
      bottomWidth: 57.3,
      sideSlope: 0.5,
      formationTime: 2340,
    });
    expect(embankment).toEqual({ type: 'homogeneous', erodibility: 'low', crestWidth: 50, faceSlopes: [3, 2.5] });
  });
});

test('a breach changed by hand loses its method, and one below the ground leads to its floor', async () => {
  await type('Starts at', '10');
  await expectSaved(({ dams: [{ breach }] }) => expect(breach).toMatchObject({ start: 600, method: 'von-thun' }));
  await type('Floor level', '80');
  await button(/^Dams/).click();
  await problem(/Main: breach floor level.*below the ground/).click();
  await focused('dams[0].breach.bottomLevel');
  await type('Floor level', '101');
  await expectSaved(({ dams: [{ breach }] }) => expect([breach.bottomLevel, breach.method]).toEqual([101, undefined]));
});

test('the spillway, inflow and coefficient are typed in US units and saved in SI', async () => {
  await page.getByText('US', { exact: true }).click();
  await button('Inflow and declared volume').click();
  await type('Reservoir inflow', '1000');
  await button('Spillway and overflow').click();
  await type('Crest coefficient', '2.6');
  await page.getByRole('checkbox', { name: 'It has a spillway' }).check();
  await button('Spillway rating…').click();
  await input('Level of row 1').waitFor();
  await paste('390\t0\n410\t2000');
  await closeDialog('Done');
  await expectSaved(({ dams: [{ reservoir, spillway, weirCoefficient }] }) => {
    expect(reservoir.inflow).toBeCloseTo(28.317, 3);
    expect(weirCoefficient).toBeCloseTo(1.435, 3);
    expect(spillway.rating).toEqual([
      [118.872, 0],
      [124.968, expect.closeTo(56.634, 3)],
    ]);
  });
  await page.getByText('SI', { exact: true }).click();
  await button(/^Dams/).click();
});

test('each kind of structure is added, and a levee keeps a crest for each point', async () => {
  const place = async (...numbers: number[]) => {
    await page.locator('[aria-label="East of point 1"]:focus').waitFor();
    for (const [index, number] of numbers.entries())
      await type(`${index % 2 ? 'North' : 'East'} of point ${1 + (index >> 1)}`, `${number}`);
  };
  await button(/^Structures/).click();
  await button('Add weir').click();
  await place();
  await button('Add bridge').click();
  await place(600, 244, 600, 366);
  await type('Blocked by piers', '10');
  await type('Soffit', '110');
  await problem(/Bridge 2: soffit/).click();
  await focused('structures[1].soffit');
  await type('Soffit', '104');
  await button('Add culvert').click();
  await place(670, 305, 740, 305);
  await select('Shape').selectOption('Box');
  await type('Width', '2');
  await button('Add thin levee').click();
  await place(650, 250, 850, 250);
  await page.getByRole('checkbox', { name: 'A height for each point' }).click();
  await type('Crest at point 1', '110');
  await type('Crest at point 2', '109');
  await button('Insert after point 1').click();
  await select('Breach').selectOption('growing');
  await type('Waits for level', '107');
  await button('Reverse').click();
  await expectSaved(({ structures }) =>
    expect(structures).toMatchObject([
      { kind: 'weir', crest: 101 },
      { kind: 'bridge', soffit: 104, blockage: 0.1 },
      { kind: 'culvert', width: 2, height: 1 },
      {
        kind: 'levee',
        line: [
          [850, 250],
          [750, 250],
          [650, 250],
        ],
        crest: [109, 109.5, 110],
        breach: { startLevel: 107 },
      },
    ]),
  );
});

test('flow lines are imported and drawn', async () => {
  await choose('Import shapes…', 'lines.geojson');
  await select('Use as').selectOption('flowLines');
  await closeDialog('Import');
  const { x, y } = (await page.locator('.editor-label', { hasText: 'Mühle' }).boundingBox())!;
  await button('More tools').click();
  await page.getByRole('menuitem', { name: 'Flow line', exact: true }).click();
  await page.mouse.click(x + 60, y + 200);
  await page.mouse.dblclick(x + 60, y + 80);
  await expectSaved(({ flowLines: [imported, drawn] }) => {
    expect(imported).toEqual({
      name: 'Mühle',
      line: [
        [900, 100],
        [900, 500],
      ],
    });
    expect(drawn.line[1][1]).toBeGreaterThan(drawn.line[0][1] + 50);
  });
  await button(/^Flow lines/).click();
});

test('hazard, exposure and report settings are saved, and leave a project that can run', async () => {
  await button(/^Hazard settings/).click();
  await type('Arrival rise', '0.5');
  await type('Arrival bands end at', '10, 20');
  await select('Debris factor').selectOption('constant');
  await button(/^People and property/).click();
  await choose('Add roads…', 'lines.geojson');
  await select('Names from').selectOption('name');
  await button(/^Report details/).click();
  await type('Title', 'Φράγμα <b>');
  await select('Paper').selectOption('letter');
  await expectSaved(({ hazard, exposure, report }) => {
    expect(hazard).toEqual({ arrivalRise: 0.5, arrivalBands: [600, 1200], debris: 'constant' });
    expect(exposure).toEqual({ roads: { file: expect.stringMatching(/lines.*\.geojson$/), nameField: 'name' } });
    expect(report).toEqual({ title: 'Φράγμα <b>', paper: 'letter' });
  });
  await expect.poll(() => page.getByRole('img', { name: 'Has a problem' }).count(), patiently).toBe(0);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await seriousAxeFindings(page)).toEqual([]);
});
