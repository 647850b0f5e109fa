import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeExample } from '../../../src-main/example/write-example.ts';
import { checkProject } from '../../../src-main/services/check/check-project.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

test('the coastal example is sound, and its check gives the uplift without the seismic waves', async () => {
  const folder = scratchFolder();
  const path = await writeExample(folder, false, true);
  await expect(writeExample(folder, false, true)).rejects.toThrow(/exists/);
  const document = JSON.parse(readFileSync(path, 'utf8'));
  const checked = await checkProject(path, document, []);
  expect(checked).toMatchObject({ problems: [], warnings: [] });
  const moment = 3e10 * Math.hypot(1200, 15_000) * 12_000 * 7;
  expect(checked.motions).toMatchObject([{ magnitude: expect.closeTo((Math.log10(moment) - 9.1) / 1.5, 6), end: 20 }]);

  const liftBy = async (model) => {
    const motions = [{ ...document.motions[0], width: 6000, dip: 30, model }];
    return structuredClone(await checkProject(path, { ...document, motions }, [])).motions![0].lift;
  };
  expect(await liftBy('elastic')).toEqual(await liftBy('okada'));
});
