import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkProject } from '../../../src-main/services/check/check-project.ts';
import { asciiGrid, geojson, writeFiles } from './support.ts';

it("shows a run's doubts about what is at risk in the app's check, and sees the file change", async () => {
  const housesAt = (...xs) => geojson(xs.map((x) => ['Point', [x, 5]]));
  const folder = writeFiles({ 'dem.asc': asciiGrid(10, 6, () => 0), 'houses.geojson': housesAt(15, 150) });
  const exposure = { buildings: { file: 'houses.geojson' } };
  const document = { format: 1, terrain: [{ file: 'dem.asc' }], duration: 1, exposure };
  const check = () => checkProject(join(folder, 'p.freshet'), document, []);
  expect((await check()).warnings).toContainEqual({
    field: 'exposure.buildings',
    message: expect.stringMatching(/^has 1 of 2 outside/),
  });
  writeFileSync(join(folder, 'houses.geojson'), housesAt(150));
  expect((await check()).problems.map(({ field }) => field)).toEqual(['exposure.buildings.file']);
});
