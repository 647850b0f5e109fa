import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { damBreak, openStudy } from './support.ts';

it("gives a vector layer in the project's coordinates, and only from an opened folder", async () => {
  const document = { ...damBreak(), crs: 'EPSG:32631' };
  const { ask, path, folder, outside } = await openStudy(document);
  const gauge = { type: 'Feature', properties: { name: 'Mill' }, geometry: { type: 'Point', coordinates: [3, 0] } };
  for (const place of [folder, outside]) writeFileSync(join(place, 'gauges.json'), JSON.stringify(gauge));
  expect(await ask('vector.read', { path, document, file: 'gauges.json' })).toMatchObject({
    layers: ['gauges'],
    fields: ['name'],
    crs: 'EPSG:4326',
    features: [{ geometry: { coordinates: [expect.closeTo(500_000, 3), expect.closeTo(0, 3)] } }],
  });
  await expect(ask('vector.read', { path, document, file: join(outside, 'gauges.json') })).rejects.toThrow(/outside/);
});

it("checks a project with the answers that it keeps, and guards an answered series' file", async () => {
  const { ask, path, folder, outside } = await openStudy();
  for (const place of [folder, outside]) writeFileSync(join(place, 'rain.csv'), '01/02/2020,1\n01/03/2020,2');
  const problemsWith = async (intensity) =>
    JSON.stringify((await ask('project.check', { path, document: { ...damBreak(), rain: { intensity } } })).problems);
  expect(await problemsWith('rain.csv')).toMatch(/rain.intensity.*ambiguous.*dateOrder/);
  expect(await problemsWith({ file: 'rain.csv', dateOrder: 'month-day' })).toBe('[]');
  expect(await problemsWith({ file: 'rain.csv', dateorder: 'month-day' })).toMatch(/Did you mean \\"dateOrder/);
  expect(await problemsWith({ file: join(outside, 'rain.csv'), dateOrder: 'month-day' })).toMatch(/outside/);
});
