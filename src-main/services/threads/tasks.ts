// The work that would stall the host. Its paths have been checked by the time it gets here.
import { writeExample } from '../../example/write-example.ts';
import { examineSeries } from '../../import/series-file.ts';
import { ADJOINT_TASKS } from '../adjoint/tasks.ts';
import { baseMapPlan, baseMapTile, viewBaseMap } from '../base-maps/views.ts';
import { CHANNEL_TASKS } from '../channel/tasks.ts';
import { checkProject } from '../check/check-project.ts';
import { viewEdits } from '../check/view-edits.ts';
import { viewReservoir } from '../check/view-reservoir.ts';
import { ENSEMBLE_TASKS } from '../ensemble/tasks.ts';
import { exportForWindow } from '../exports/export-for-window.ts';
import { HAZARD_TASKS } from '../hazard/tasks.ts';
import { firstProject } from '../projects/first-project.ts';
import { REPORT_TASKS } from '../report/tasks.ts';
import { readGauges } from '../runs/read-gauges.ts';
import { encodeRunGeotiff, readRunFrame, readRunRaster } from '../runs/read-results.ts';
import { SCENARIO_TASKS } from '../scenarios/tasks.ts';
import { describeTerrain, sampleTerrain, terrainWindow } from '../terrain/terrain-views.ts';
import { viewVector } from '../view-vector.ts';

export const TASKS = {
  describeTerrain,
  terrainWindow,
  sampleTerrain,
  viewBaseMap,
  baseMapPlan,
  baseMapTile,
  firstProject,
  checkProject,
  viewEdits,
  viewReservoir,
  writeExample,
  examineSeries,
  viewVector,
  readRunFrame,
  readRunRaster,
  readGauges,
  encodeRunGeotiff,
  exportForWindow,
  ...ADJOINT_TASKS,
  ...CHANNEL_TASKS,
  ...ENSEMBLE_TASKS,
  ...HAZARD_TASKS,
  ...REPORT_TASKS,
  ...SCENARIO_TASKS,
};
export type Tasks = typeof TASKS;

export interface TaskOrder {
  id: number;
  name: keyof Tasks;
  inputs: unknown[];
}
