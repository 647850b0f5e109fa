// The work that would stall the host. Its paths have been checked by the time it gets here.
import { writeExample } from '../../example/write-example.ts';
import { parseSeries, readSeriesFile } from '../../import/series-file.ts';
import { checkProject } from '../check/check-project.ts';
import { viewReservoir } from '../check/view-reservoir.ts';
import { firstProject } from '../projects/first-project.ts';
import { readGauges } from '../runs/read-gauges.ts';
import { encodeRunGeotiff, readRunFrame, readRunRaster } from '../runs/read-results.ts';
import { describeTerrain, sampleTerrain, terrainWindow } from '../terrain/terrain-views.ts';

export const TASKS = {
  describeTerrain,
  terrainWindow,
  sampleTerrain,
  firstProject,
  checkProject,
  viewReservoir,
  writeExample,
  parseSeries,
  readSeriesFile,
  readRunFrame,
  readRunRaster,
  readGauges,
  encodeRunGeotiff,
};
export type Tasks = typeof TASKS;

export interface TaskOrder {
  id: number;
  name: keyof Tasks;
  inputs: unknown[];
}
