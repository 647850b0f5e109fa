import { compareRuns } from '../../scenarios/compare-runs.ts';
import { planCoarseRun, recordResolutionCheck, refuseChangedInputs } from '../../scenarios/resolution-check.ts';

export const SCENARIO_TASKS = { compareRuns, planCoarseRun, refuseChangedInputs, recordResolutionCheck };
