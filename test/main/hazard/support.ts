import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { centreOf } from '../../../src-common/geometry-grid.ts';
import { prepareAssessment } from '../../../src-main/hazard/assessment.ts';
import { buildModel } from '../../../src-main/model/build-model.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { asciiGrid, writeFiles } from '../model/support.ts';

/** The maps of a flood given as `(x, y) => ({ depth, speed, arrival })`, or nothing where it is dry. */
export function mapsOf({ grid, bed }, floodAt) {
  const map = (value) =>
    Float32Array.from(bed, (height: number, cell) => {
      const water = !Number.isNaN(height) && floodAt(...centreOf(grid, cell));
      return water ? value({ speed: 0, arrival: NaN, ...water }, height) : NaN;
    });
  return {
    maxDepth: map(({ depth }) => depth),
    maxLevel: map(({ depth }, height) => depth + height),
    maxSpeed: map(({ speed }) => speed),
    arrivalTime: map(({ arrival }) => arrival || 0),
    maxDepthSpeed: map(({ depth, speed }) => depth * speed),
    ukRating: map(({ depth, speed }) => depth * (speed + 0.5) + 1),
    floodArrival: map(({ arrival }) => arrival),
    timeToPeak: map(() => 0),
    floodDuration: map(() => 0),
  };
}

/** Assesses a project, by default on level ground of 100 m by 60 m, under a flood that is given and not solved. */
export async function assess(project, files, floodAt: (x, y) => unknown = () => undefined, modelChanges = {}) {
  const text = JSON.stringify({ format: 1, terrain: [{ file: 'dem.asc' }], duration: 100, ...project });
  const folder = writeFiles({ 'dem.asc': asciiGrid(10, 6, () => 0), 'p.freshet': text, ...files });
  const loaded = await loadProject(join(folder, 'p.freshet'));
  const built = await buildModel(loaded);
  Object.assign(built.model, modelChanges);
  const { write, warnings, inputs } = await prepareAssessment(loaded, built);
  await write(folder, mapsOf(built.model, floodAt));
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return { ...JSON.parse(read('consequences.json')), folder, warnings, inputs, read };
}

/** The counts that are not zero, as `{ 'H3 0': 2 }` for two of class H3 in the first band. */
export const filled = (table) =>
  Object.fromEntries(
    table.flatMap((row, index) =>
      row.flatMap((count, band) => (count > 1e-9 ? [[`H${index + 1} ${band}`, Number(count.toFixed(6))]] : [])),
    ),
  );
