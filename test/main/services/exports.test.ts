import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { handOver } from '../../../src-main/services/exports/hand-over.ts';
import { canLink } from '../../support/needs.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { openStudy } from './support.ts';

const upload = async (services, name, bytes) =>
  (await services.upload({ name, batch: '0123abcd', content: [Buffer.from(bytes)] })).value;

it('packs the edits, and opens the pack in a new folder of the workspace', async () => {
  const { ask, services, path, document, home } = await openStudy();
  const { bytes } = await ask('pack.make', { path, document: { ...document, duration: 7 } });
  const opened = await ask('pack.open', { file: await upload(services, 'valley.freshet.zip', bytes) });
  expect(opened).toMatchObject({
    path: join(home, 'valley', 'valley.freshet'),
    document: { duration: 7, terrain: [{ file: 'inputs/1/ground.asc' }] },
  });
  expect(readdirSync(join(home, 'uploads'))).toEqual([]);
});

it.runIf(canLink())('packs no side-car that links out of the opened folders', async () => {
  const { ask, path, document, folder, outside } = await openStudy();
  writeFileSync(join(outside, 'notes.txt'), 'private');
  symlinkSync(join(outside, 'notes.txt'), join(folder, 'ground.dbf'));
  await expect(ask('pack.make', { path, document })).rejects.toThrow(/ground.dbf is outside/);
});

it('calls a bad upload by its own name', async () => {
  const { ask, services } = await openStudy();
  const file = await upload(services, 'my survey.tif', 'not a raster');
  await expect(ask('project.fromTerrain', { files: [file] })).rejects.toThrow(/^(terrain\S*: )?my survey.tif: /);
  await expect(ask('pack.open', { file })).rejects.toThrow(/^my survey.tif: is not a pack/);
});

it('saves a file that is too large for the window, beside any earlier one', async () => {
  const folder = scratchFolder();
  const content = ['abc', 'def', 'ghi'].map((text) => Buffer.from(text));
  expect(Buffer.from((await handOver(content, folder, 'a.nc', 9)).bytes).toString()).toBe('abcdefghi');
  await handOver(content, folder, 'a.nc', 4);
  expect(await handOver(content, folder, 'a.nc', 4)).toEqual({ path: join(folder, 'a (2).nc') });
  expect(readFileSync(join(folder, 'a (2).nc'), 'utf8')).toBe('abcdefghi');
});
