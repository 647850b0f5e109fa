/** The failure of the Malpasset arch dam in 1959: the EDF/CADAM benchmark, with field marks and a 1:400 model. */
import { z } from 'zod';
import type { Model } from '../../../src-common/model.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { volumeError } from '../../../src-common/results.ts';
import { mean } from '../measures.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';
import { casePath, modelOfProject, numberCell, placeRow, readJson, readTable } from './case-files.ts';
import { sampleMap } from './sample-map.ts';

const FOLDER = 'malpasset';

const markRow = placeRow.extend({ max_level_m: numberCell });

/** The dam's line, then the reservoir's outline. */
const setupFile = z.object({
  features: z.tuple([
    z.unknown(),
    z.object({ geometry: z.object({ coordinates: z.tuple([z.array(z.tuple([z.number(), z.number()]))]) }) }),
  ]),
});

export async function malpassetProject(
  casesFolder: string | undefined,
  cellSize: number,
  levels: number,
): Promise<ProjectFile> {
  const setup = await readJson(casePath(casesFolder, FOLDER, 'setup.geojson'), setupFile);
  return {
    format: 1,
    terrain: [{ file: casePath(casesFolder, FOLDER, cellSize < 20 ? 'terrain_10m.tif' : 'terrain_20m.asc') }],
    grid: { cellSize, levels },
    roughness: { manning: 0.033 },
    water: [{ level: 0 }, { level: 100, polygon: setup.features[1].geometry.coordinates[0] }],
    duration: 4000,
    output: { gaugeInterval: 4000, frameInterval: 4000 },
  };
}

export async function malpassetModel(casesFolder: string | undefined, cellSize = 20, levels = 1): Promise<Model> {
  return modelOfProject(await malpassetProject(casesFolder, cellSize, levels));
}

export const malpasset = defineCase({
  name: 'malpasset',
  title: 'The Malpasset dam break of 1959',
  dataFolder: FOLDER,
  // Other solvers miss the marks by 2.2 to 3.0 m: the terrain comes from a map of 1931.
  checks: {
    'police-marks': errorBelow(3, 'm', 'Mean error of the peak level at the high-water marks'),
    'model-gauges': errorBelow(3, 'm', "Mean error of the peak level at the physical model's gauges"),
    'a-to-b': withinPercent(15, 1140, 's', 'Travel time from transformer A to B'),
    'a-to-c': withinPercent(15, 1320, 's', 'Travel time from transformer A to C'),
    drift: errorBelow(1e-5, '', 'Water made or lost, as a fraction of all of it'),
  },
  async measure({ solve, casesFolder, cellSize, levels }) {
    const marks = await readTable(casePath(casesFolder, FOLDER, 'police_marks.csv'), markRow);
    const gauges = await readTable(casePath(casesFolder, FOLDER, 'model_gauges.csv'), markRow);
    const transformers = await readTable(casePath(casesFolder, FOLDER, 'transformers.csv'), placeRow);
    const model = await malpassetModel(casesFolder, cellSize, levels);
    const { maps, volume } = (await solve(model)).outcome;

    const meanError = (rows: typeof marks): number =>
      mean(rows.map((row) => Math.abs(sampleMap(model.grid, maps.maxLevel, row.x_m, row.y_m) - row.max_level_m)));
    const arrival = Object.fromEntries(
      transformers.map((row) => [row.id, sampleMap(model.grid, maps.arrivalTime, row.x_m, row.y_m)]),
    );
    return {
      'police-marks': meanError(marks),
      'model-gauges': meanError(gauges),
      'a-to-b': arrival.B - arrival.A,
      'a-to-c': arrival.C - arrival.A,
      drift: volumeError(volume),
    };
  },
});
