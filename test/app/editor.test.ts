import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

// The tests follow one another in one window, as a user's edits do.

const MARKUP = '<img src=x onerror=alert(1)><b>Mill</b>';
const folder = mkdtempSync(join(tmpdir(), 'freshet é-'));
const project = join(folder, 'valley.freshet');
const patiently = { timeout: 20_000 };
let app: Awaited<ReturnType<typeof openApp>>;
let page: Page;

/** A level V-shaped valley of 100 × 60 cells, with sides of 1 in 10 and its floor ten cells high. */
function writeValley(name: string, cell: number) {
  const rows = Array.from({ length: 60 }, (_, row) => `${cell * (10 + Math.abs(row - 29.5) / 10)} `.repeat(100));
  writeFileSync(
    join(folder, name),
    `ncols 100\nnrows 60\nxllcorner 0\nyllcorner 0\ncellsize ${cell}\n${rows.join('\n')}`,
  );
}

const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
const input = (name: string) => page.getByRole('textbox', { name, exact: true });
const label = (text: string) => page.locator('.editor-label', { hasText: text });
const panelText = () => page.locator('.editor-sections').innerText();

async function type(name: string, text: string) {
  await input(name).fill(text);
  await input(name).press('Enter');
}

async function expectSaved(check: (document: ReturnType<typeof JSON.parse>) => void) {
  await expect
    .poll(async () => {
      await page.keyboard.press('Control+s');
      check(JSON.parse(readFileSync(project, 'utf8')));
      return true;
    }, patiently)
    .toBe(true);
}

/** Where a point of the model is on the screen, found from the labels of the two gauges. */
async function pixelOf(x: number, y: number): Promise<[number, number]> {
  const [west, east] = await Promise.all(['Mill', 'Ford'].map(async (name) => (await label(name).boundingBox())!));
  const [westX, eastX] = [west, east].map((box) => box.x + box.width / 2);
  const scale = (eastX - westX) / 800;
  return [westX + (x - 100) * scale, west.y + west.height + 9 - (y - 50) * scale];
}

async function drag(from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

const paste = (text: string) =>
  page.evaluate(
    `{ const clipboardData = new DataTransfer(); clipboardData.setData('text/plain', ${JSON.stringify(text)});
       document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true })); }`,
  );

const near = (x: number, y: number, within = 4) =>
  [x, y].map((wanted) => expect.toSatisfy((value) => Math.abs(value - wanted) < within, `near ${wanted}`));

beforeAll(async () => {
  writeValley('valley.asc', 10);
  writeValley('flume.asc', 0.01);
  const gauges = [
    { name: MARKUP, at: [100, 50] },
    { name: 'Ford', at: [900, 50] },
  ];
  const document = {
    $schema: 'kept.json',
    format: 1,
    crs: 'local',
    terrain: [{ file: 'valley.asc' }],
    gauges,
    duration: 60,
  };
  writeFileSync(project, JSON.stringify(document));
  app = await openApp({ project });
  page = app.page;
  page.setDefaultTimeout(patiently.timeout);
  await label('Ford').waitFor();
});

afterEach(() => expect(app.errors).toEqual([]));

afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

test('a name with markup shows as text, in the panel and on the map', async () => {
  await button(/^Gauges/).click();
  expect(await label('Mill').textContent()).toBe(MARKUP);
  expect(await panelText()).toContain(MARKUP);
  expect(await page.locator('img[src=x], b:text-is("Mill")').count()).toBe(0);
});

test('a dam is drawn and filled in four actions, and holds the volume of its prism', async () => {
  await button('Dam').click();
  await page.mouse.click(...(await pixelOf(500, 105)));
  await page.mouse.dblclick(...(await pixelOf(500, 550)));
  await page.mouse.click(...(await pixelOf(300, 300)));
  await page.getByText(/^Holds/).waitFor();
  await expectSaved(({ dams: [dam], $schema }) => {
    expect(dam).toMatchObject({ line: [near(500, 105), near(500, 550)], breach: 'instant' });
    expect(dam.crest).toBeCloseTo(119.5, 0);
    expect(dam.reservoir.level).toBeGreaterThan(119);
    expect(dam.reservoir.level).toBeLessThan(dam.crest);
    expect($schema).toBe('kept.json');
  });
  // 10 m deep, 200 m wide and 500 m long.
  await type('Reservoir level', '110');
  await expect.poll(panelText, patiently).toContain('Holds 500,000 m³ over 0.1 km²');
});

test('a spill is marked at its place, and cured by a click', async () => {
  await button('Coordinates').click();
  await type('North of point 1', '252');
  const marker = (await label('Spills here').boundingBox())!;
  expect([marker.x + marker.width / 2, marker.y + marker.height + 9]).toEqual(near(...(await pixelOf(500, 245)), 8));
  expect(await panelText()).toContain('the ground is at 105.5 m');
  await button(/^Lower the level to 105\.4/).click();
  await page.getByText(/^Holds/).waitFor();
  expect(await label('Spills here').count()).toBe(0);
});

test('dragging a handle moves that point alone, and Escape drops a drawing', async () => {
  await type('East of point 1', '500.123456');
  await drag(await pixelOf(500, 550), await pixelOf(560, 500));
  await expectSaved(({ dams }) => expect(dams[0].line).toEqual([[500.123456, 252], near(560, 500)]));

  await button('Water area').click();
  await page.mouse.click(...(await pixelOf(700, 200)));
  await page.keyboard.press('Escape');
  await button('Water area').click();
  await page.mouse.click(...(await pixelOf(700, 250)));
  await page.mouse.click(...(await pixelOf(850, 250)));
  await page.mouse.dblclick(...(await pixelOf(850, 400)));
  await input('Water level').waitFor();
  await drag(await pixelOf(820, 290), await pixelOf(820, 340));
  await expectSaved(({ water }) =>
    expect(water).toMatchObject([{ polygon: [near(700, 300), near(850, 300), near(850, 450)] }]),
  );

  await page.mouse.click(...(await pixelOf(650, 120)));
  await input('Water level').waitFor({ state: 'detached' });
  await page.mouse.click(...(await pixelOf(820, 340)));
  await input('Water level').waitFor();
  await page.keyboard.press('Delete');
  await expectSaved(({ water }) => expect(water).toEqual([]));
});

test('feet are shown and typed, but looking or mistyping changes nothing', async () => {
  await button(/^Dam 1/).click();
  await type('Crest', '120');
  await page.getByText('US', { exact: true }).click();
  expect(await input('Crest').inputValue()).toBe('393.701');
  await type('Crest', '393.701');
  await type('Crest', '39o');
  await page.getByText('It is still 393.701').waitFor();
  await type('Reservoir level', '340');
  await expectSaved(({ dams }) => expect(dams[0]).toMatchObject({ crest: 120, reservoir: { level: 103.632 } }));
  await input('Crest').press('Escape');
});

test('an inflow is added by keyboard, and takes a long series from a spreadsheet', async () => {
  await button(/^Inflows/).press('Enter');
  await button('Add inflow line').press('Enter');
  await page.locator('[aria-label="East of point 1"]:focus').waitFor();
  await page.keyboard.type('100\n');
  await button('Edit discharge over time').press('Enter');
  await page.getByRole('dialog').getByLabel('Time in').selectOption('min');
  await paste('0\t1\n1\tn/a');
  await page.getByText(/Nothing was pasted.*line 2/).waitFor();
  await paste(Array.from({ length: 20_000 }, (_, row) => `${row}\t${1000 + row}`).join('\r\n'));
  await page.getByText('Pasted 20,000 rows, from 0 to 19999 min.').waitFor();
  expect(await page.getByRole('dialog').locator('.editor-table tbody tr').count()).toBe(10);
  await type('Discharge of row 2', '10');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await button('Done').click();
  await expectSaved(({ inflows: [{ line, discharge }] }) => {
    expect(line[0]).toEqual([30.48, 240]);
    expect(discharge).toHaveLength(20_000);
    expect(discharge.slice(0, 2)).toEqual([
      [0, expect.closeTo(28.316846592, 9)],
      [60, 0.28316846592],
    ]);
  });
  await button('Delete Inflow 1').click();
  await page.getByText('SI', { exact: true }).click();
});

test("an ambiguous series is a question, and a file's answer is kept in the project", async () => {
  const text = 'Date;Flow (m3/s)\n01/02/2020;1,234\n01/03/2020;2';
  writeFileSync(join(folder, 'flows.csv'), text);
  if (!(await button('Add inflow line').isVisible())) await button(/^Inflows/).click();
  await button('Add inflow line').press('Enter');
  await button('Edit discharge over time').press('Enter');
  await page.getByRole('dialog').getByLabel('Time in').selectOption('h');
  await paste(text);
  await button(/^1234: /).click();
  await button('3 January 2020').click();
  await page.getByText('Pasted 2 rows, from 0 to 24 h.').waitFor();
  await page.getByRole('dialog').getByText('File', { exact: true }).click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Choose a file…').click()]);
  await chooser.setFiles(join(folder, 'flows.csv'));
  await button(/^1\.234: /).click();
  await button('1 March 2020').waitFor();
  expect(await seriousAxeFindings(page)).toEqual([]);
  await button('1 March 2020').click();
  await page.getByText(/Dates are read as day-month/).waitFor();
  await button('Done').click();
  await expectSaved(({ inflows: [{ discharge }] }) =>
    expect(discharge).toEqual({
      file: expect.stringMatching(/flows.*csv$/),
      decimalMark: 'comma',
      dateOrder: 'day-month',
    }),
  );
  await button('Delete Inflow 1').click();
});

test('a problem leads to its field', async () => {
  await button(/^Dam 1/).click();
  await type('Reservoir level', '125');
  await button(/^Dams/).click();
  await button('Run').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /Dam 1: reservoir level.*above the crest/ })
    .click();
  await page.locator('[data-field="dams[0].reservoir.level"][aria-invalid=true]:focus').waitFor();
  expect(await panelText()).toContain('above the crest');
  await button('Delete Dam 1').click();
});

test('a profile is drawn and shown', async () => {
  await button('Profile line').click();
  await page.mouse.click(...(await pixelOf(200, 300)));
  await page.mouse.dblclick(...(await pixelOf(800, 300)));
  // The chart opens under the map, which then moves.
  await vi.waitFor(async () => {
    const start = (await label('Profile start').boundingBox())!;
    expect([start.x + start.width / 2, start.y + start.height + 9]).toEqual(near(...(await pixelOf(200, 300))));
  }, patiently);
});

test('every section opens, with nothing serious for axe', async () => {
  await button(/^Refinement regions/).click();
  await button('Add refinement region').click();
  await page
    .getByText(/no effect on a uniform grid/)
    .first()
    .waitFor();
  await page.evaluate(
    `document.querySelectorAll('.editor-heading[aria-expanded=false]').forEach((each) => each.click())`,
  );
  await page.getByLabel('Rain on the whole terrain').check();
  await page.getByLabel('North edge').selectOption('level');
  await page.evaluate(`document.querySelectorAll('.editor-fold[aria-expanded=false]').forEach((each) => each.click())`);
  await page.emulateMedia({ colorScheme: 'dark' });
  await type('Duration', '90');
  await expectSaved((document) =>
    expect(document).toMatchObject({ rain: { intensity: 0 }, edges: { north: { level: 100 } }, duration: 90 }),
  );
  expect(await seriousAxeFindings(page)).toEqual([]);
});

test('a wave comes in at an edge or starts on the water, and the earth turns', async () => {
  await button('Add water area').click();
  await type('Water level', '103');
  await page.getByLabel('Start with a solitary wave').check();
  await type('Wave height', '5');
  await page
    .getByText(/where a wave breaks at/)
    .first()
    .waitFor();
  await type('Wave height', '0.02');
  await type('Heading', '270');
  await page.getByLabel('West edge').selectOption('wave');
  await type('Or Coriolis parameter', '0.001');
  await type('Latitude', '-41');
  await expectSaved(({ water, edges, rotation }) => {
    expect(water).toMatchObject([{ solitaryWave: { height: 0.02, at: [500, 300], heading: 270 } }]);
    expect([edges.west, rotation]).toEqual([{ wave: 103 }, { latitude: -41 }]);
  });
  expect(await panelText()).toContain('41° S');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await button(/^Delete Water/).click();
});

test('a flume of centimetre cells takes a gauge within a cell, stored to a tenth of a millimetre', async () => {
  // The flume is the valley a thousand times smaller, so `pixelOf` takes millimetres. A pixel is about half a cell.
  await type('File', 'flume.asc');
  await page.getByText(/Ground from 0\.1 m/).waitFor();
  await button('Delete Region 1').click();
  for (const [name, east] of [
    [MARKUP, '0.1'],
    ['Ford', '0.9'],
  ]) {
    await page.locator('.editor-feature-name', { hasText: name }).click();
    await type('East', east);
    await type('North', '0.05');
  }
  const [from, to] = [await pixelOf(333, 222), await pixelOf(444, 333)];
  await button('Gauge').click();
  await page.mouse.click(...from);
  await label('Gauge 3').waitFor();
  await expectSaved(({ gauges }) => expect(gauges[2].at).toEqual(near(0.333, 0.222, 0.01)));
  await drag(from, to);
  await expectSaved(({ gauges: [, , { at }] }) => {
    expect(at).toEqual(near(0.444, 0.333, 0.01));
    expect(at.join()).toMatch(/^0\.\d{1,4},0\.\d{1,4}$/);
  });
});
