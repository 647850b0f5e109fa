import type { Scenario } from '../../src-common/project/scenarios.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';

/** Puts a scenario at a position, or takes that one out. Those that are compared with it follow. */
export function withScenarioAt(document: ProjectFile, index: number, scenario?: Scenario): ProjectFile {
  const { scenarios: before = [], ...rest } = document;
  const oldName = before.at(index)?.name;
  const scenarios = before
    .map(({ compareWith, ...other }) => {
      const name = compareWith === oldName ? scenario?.name : compareWith;
      return compareWith === undefined || name === undefined ? other : { ...other, compareWith: name };
    })
    .toSpliced(index, 1, ...(scenario ? [scenario] : []));
  return scenarios.length > 0 ? { ...document, scenarios } : rest;
}
