// What `import … from 'freshet'` gives. docs/scripting.md is its manual.
export type { GaugeSeries } from '../../src-common/api/views.ts';
export type { Consequences } from '../../src-common/consequences.ts';
export { InputError, type Problem } from '../../src-common/input-error.ts';
export type { Grid } from '../../src-common/model.ts';
export type { ProjectFile } from '../../src-common/project/schema.ts';
export type { FlowSeries } from '../run/read-flows.ts';
export type { RunSummary } from '../run/summary.ts';
export { loadProject, type Project } from './project.ts';
export { openRun, UnfinishedRun, type GridMap, type MapName, type Results, type Water } from './results.ts';
export { runProject, type RunOptions, type RunProgress } from './run.ts';
