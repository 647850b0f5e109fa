import type { ProjectFile } from '../../src-common/project/schema.ts';
import { solvedPart } from '../../src-common/project/solved-part.ts';

/** JSON with sorted keys, in which an empty list or group is as good as none. */
export function canonical(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const parts = Object.entries(value)
    .map(([key, inner]) => [key, canonical(inner)])
    .filter(([, text]) => text !== undefined)
    .map(([key, text]) => `${key}:${text}`);
  return parts.length > 0 ? `{${parts.sort().join()}}` : undefined;
}

/** All that can change the results. */
function solved(document: ProjectFile, scenarioNames: string[]): Record<string, unknown> {
  const scenarios = scenarioNames.map((wanted) => document.scenarios?.find(({ name }) => name === wanted)?.set);
  return { ...solvedPart(document), scenarios };
}

/** The top-level keys in which two projects would give different results. */
export function changedParts(before: ProjectFile, after: ProjectFile): string[] {
  // A scenario that was added since cannot have made the results.
  const names = before.scenarios?.map(({ name }) => name) ?? [];
  const [a, b] = [solved(before, names), solved(after, names)];
  return Object.keys({ ...a, ...b }).filter((key) => canonical(a[key]) !== canonical(b[key]));
}

/** The duration that a run of the project, or of one of its scenarios, would have now. */
export function durationFor({ duration, scenarios }: ProjectFile, scenario?: string): number | undefined {
  if (scenario === undefined) return duration;
  const set = scenarios?.find(({ name }) => name === scenario)?.set;
  return set && (typeof set.duration === 'number' ? set.duration : duration);
}
