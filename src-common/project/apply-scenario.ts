import { InputError, type Problem } from '../input-error.ts';
import { suggestName } from '../nearest-name.ts';
import { applyOverrides, traceOverrides, type Overrides } from './overrides.ts';
import type { Project, ProjectFile } from './schema.ts';
import { validateProject } from './validate.ts';

export interface AppliedScenario {
  document: ProjectFile;
  project: Project;
  /** Names a problem of `project` by the override that it comes from, or else by the scenario. */
  inScenario(problem: Problem): Problem;
}

export const overrideField = (scenario: number, place: string): string =>
  `scenarios[${scenario}].set${place && `.${place}`}`;

const isPartOf = (field: string, outer: string): boolean =>
  field.startsWith(outer) && /^($|[.[])/.test(field.slice(outer.length));

function noSuchScenario(wanted: string, names: string[]): string {
  const cure = names.length > 0 ? suggestName(wanted, names) : 'The project has none. Add some under "scenarios".';
  return `there is no scenario named ${JSON.stringify(wanted)}. ${cure}`;
}

function problemsOf(step: () => unknown): readonly Problem[] {
  try {
    step();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

/** To remove what is not there is harmless, unless the key is misspelt: then what was meant would quietly stay. */
function misspeltRemovals(document: ProjectFile, set: Overrides, absent: string[]): Problem[] {
  return absent.flatMap((place) =>
    problemsOf(() => validateProject(applyOverrides(document, { ...set, [place]: 0 })))
      .filter(({ message }) => message.startsWith('unknown key'))
      .map(({ message }) => ({ field: place, message })),
  );
}

/** The valid project that a scenario makes of a document. `file` is for the errors. */
export function applyScenario(original: ProjectFile, name: string, file?: string): AppliedScenario {
  const { scenarios } = validateProject(original, file);
  const names = scenarios.map((scenario) => scenario.name);
  const index = names.indexOf(name);
  if (index < 0) throw new InputError(noSuchScenario(name, names), file);
  const { set = {}, compareWith } = original.scenarios![index];
  const others = names.filter((other) => other !== name);
  if (compareWith !== undefined && !others.includes(compareWith)) {
    const message =
      compareWith === name || others.length === 0
        ? 'must name another scenario. Change it, or take it out.'
        : noSuchScenario(compareWith, others);
    throw new InputError([{ field: `scenarios[${index}].compareWith`, message }], file);
  }

  const label = `in scenario ${JSON.stringify(name)}`;
  const atPlace = ({ field, message }: Problem): Problem => ({
    field: overrideField(index, field),
    message: `${label}: ${message}`,
  });
  const blaming = <Result>(blame: (problem: Problem) => Problem, step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.problems.map(blame), file) : error;
    }
  };

  const { document, fields, absent } = blaming(atPlace, () => traceOverrides(original, set));
  function inScenario({ field, message }: Problem): Problem {
    const landed = [...fields].sort(([, one], [, other]) => other.length - one.length);
    const holder = landed.find(([, at]) => isPartOf(field, at));
    if (holder) return atPlace({ field: holder[0] + field.slice(holder[1].length), message });
    const [part = ''] = landed.find(([, at]) => isPartOf(at, field)) ?? [];
    return atPlace({ field: part, message: field ? `${field}: ${message}` : message });
  }
  const project = blaming(inScenario, () => validateProject(document));
  const misspelt = misspeltRemovals(original, set, absent);
  if (misspelt.length > 0) throw new InputError(misspelt.map(atPlace), file);
  return { document, project, inScenario };
}

/** What keeps a scenario from being applied. */
export const scenarioProblems = (document: ProjectFile, name: string): readonly Problem[] =>
  problemsOf(() => applyScenario(document, name));
