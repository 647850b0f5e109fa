import { InputError, type Problem } from '../../../src-common/input-error.ts';
import type { Project } from '../../../src-common/project/schema.ts';
import { validateProject } from '../../../src-common/project/validate.ts';

/** The start of a field: a key of the project, and perhaps an index into it or a key of that. */
const HEAD = /^([^.[]*)(?:\[(\d+)\]|\.([^.[]+))?/;
/** Without these there is no grid to check the rest on. */
const GROUND = /^(format|terrain|crs|grid\.(cellSize|cellMinutes|extent))\b|^(grid)?$/;
/** A fault can hide others from the schema, which show once it is gone. */
const MOST_ROUNDS = 5;

export interface SoundPart {
  problems: Problem[];
  /** What is left without the faulty entries and settings; absent if the ground itself is at fault. */
  project?: Project;
  /** Names a problem of `project` by its place in the whole document. */
  inDocument(problem: Problem): Problem;
}

/** Sets aside what the schema refuses, and the fields of `known`, so that the rest can still be checked on the grid. */
export function soundPart(document: object, known: Problem[]): SoundPart {
  const problems: Problem[] = [];
  const setAside = new Map<string, Set<number>>();
  const whole = structuredClone(document) as Record<string, unknown>;
  const keptIndices = (key: string): number[] =>
    [...(whole[key] as unknown[]).keys()].filter((index) => !setAside.get(key)?.has(index));

  function inDocument({ field, message }: Problem): Problem {
    const [head, key, index] = HEAD.exec(field) ?? [''];
    const isShifted = index !== undefined && setAside.has(key);
    return {
      field: isShifted ? `${key}[${keptIndices(key)[Number(index)]}]${field.slice(head.length)}` : field,
      message,
    };
  }
  function remove({ field }: Problem): void {
    const [, key, index, inner] = HEAD.exec(field) ?? [];
    if (index !== undefined) setAside.set(key, new Set(setAside.get(key)).add(Number(index)));
    else if (key === 'duration') Object.assign(whole, { duration: 1, output: undefined });
    else if (key === 'grid' && inner === 'levels')
      Object.assign(whole, { grid: { ...(whole.grid as object), levels: 1 }, regions: [] });
    else if (inner !== undefined && key !== 'rain' && key !== 'outline')
      delete (whole[key] as Record<string, unknown> | undefined)?.[inner];
    else delete whole[key];
  }

  for (let round = 0, found = known; round < MOST_ROUNDS; round++, found = []) {
    const rest = { ...whole };
    for (const key of setAside.keys()) {
      if (Array.isArray(whole[key])) rest[key] = keptIndices(key).map((index) => (whole[key] as unknown[])[index]);
    }
    try {
      const project = validateProject(rest);
      if (found.length === 0) return { problems, project, inDocument };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      found = [...found, ...error.problems.map(inDocument)];
    }
    problems.push(...found.filter(({ field }) => !problems.some((earlier) => earlier.field === field)));
    if (found.some(({ field }) => GROUND.test(field))) break;
    found.forEach(remove);
  }
  return { problems, inDocument };
}
