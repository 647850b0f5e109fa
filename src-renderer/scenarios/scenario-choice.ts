import { create } from 'zustand';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { useProject } from '../state/project.ts';

/** The scenario that the Run button runs. */
export const useScenarioChoice = create<{ name?: string }>(() => ({}));

useProject.subscribe(({ path }, before) => {
  if (path !== before.path) useScenarioChoice.setState({}, true);
});

/** Undefined if it has been deleted or renamed since. */
export const chosenScenario = (document: ProjectFile | undefined, name: string | undefined): string | undefined =>
  document?.scenarios?.find((scenario) => scenario.name === name)?.name;
