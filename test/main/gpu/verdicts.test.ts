import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { RemoteGpu } from '../../../src-main/gpu/remote-gpu.ts';
import { trustGpu } from '../../../src-main/gpu/trust-gpu.ts';
import { subjectOf, Verdicts } from '../../../src-main/gpu/verdicts.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { CARD, scriptedPort } from '../../support/pretend-gpu.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const platform = nodePlatform();
const GOOD = { finding: 'good', reason: 'Fine.', checkedAt: '2026-01-01T00:00:00.000Z' };
let home;
beforeEach(() => void vi.stubEnv('FRESHET_HOME', (home = scratchFolder())));
afterEach(() => vi.unstubAllEnvs());

/** Asks about a card that crashes if it is checked. */
async function ask({ adapter = CARD, extras = false, host = platform } = {}) {
  const notes = [];
  const gpu = new RemoteGpu(scriptedPort([{ kind: 'adapter', adapter }]));
  const answer = await trustGpu(gpu, host, { extras, onNote: (note) => notes.push(note) }).catch((e) => e.message);
  return { answer, notes, wasChecked: notes.length > 0 };
}

it('checks once, and gives the same reason from then on', async () => {
  const first = await ask();
  expect(first).toMatchObject({ wasChecked: true, answer: expect.stringMatching(/acme model-9.*could not finish/) });
  expect(await ask()).toMatchObject({ wasChecked: false, answer: first.answer });
  await new Verdicts().forget();
  expect((await ask()).wasChecked).toBe(true);
});

it('trusts a good verdict for its own adapter, driver, shader and processor only', async () => {
  await new Verdicts().write(await subjectOf(CARD, platform, false), GOOD);
  expect(await ask()).toMatchObject({ answer: true, wasChecked: false });
  for (const other of [
    { adapter: { ...CARD, name: 'acme model-10' } },
    { adapter: { ...CARD, driver: '1.1' } },
    { extras: true },
    { host: { ...platform, loadWgsl: async () => '// newer kernels' } },
    { host: { ...platform, cores: platform.cores + 1 } },
  ])
    expect((await ask(other)).wasChecked, JSON.stringify(other)).toBe(true);
  expect((await ask()).answer).toBe(true);
});

it('neither checks nor notes a GPU in software', async () => {
  expect(await ask({ adapter: { ...CARD, isSoftware: true } })).toMatchObject({ answer: false, wasChecked: false });
  expect(readdirSync(home)).toEqual([]);
});

it.each([
  ['is empty', () => ''],
  ['is cut short', (text) => text.slice(0, 90)],
  ['is null', () => 'null'],
  ['has an unknown finding', (text) => text.replace('"good"', '"splendid"')],
  ["is another card's", (text) => text.replace('"subject": "', '"subject": "0')],
])('checks again, and mends the record, if it %s', async (_, damage) => {
  await new Verdicts().write(await subjectOf(CARD, platform, false), GOOD);
  const folder = join(home, '.state', 'gpu');
  const file = join(folder, readdirSync(folder)[0]);
  writeFileSync(file, damage(readFileSync(file, 'utf8')));
  expect([(await ask()).wasChecked, (await ask()).wasChecked]).toEqual([true, false]);
});

it('gives its verdict though it cannot be kept', async () => {
  writeFileSync(join(home, '.state'), 'a file in the way');
  const { answer, notes } = await ask();
  expect(answer).toMatch(/could not finish/);
  expect(notes[1]).toMatch(/could not be kept/);
});
