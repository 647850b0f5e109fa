import type { ProjectFile } from '../../src-common/project/schema.ts';

/** JSON with sorted keys, in which an empty list or group is as good as none. */
function canonical(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const parts = Object.entries(value)
    .map(([key, inner]) => [key, canonical(inner)])
    .filter(([, text]) => text !== undefined)
    .map(([key, text]) => `${key}:${text}`);
  return parts.length > 0 ? `{${parts.sort().join()}}` : undefined;
}

/** All that can change the results. */
function solved(document: ProjectFile): Record<string, unknown> {
  const gauges = document.gauges?.map(({ name, at }) => ({ name, at }));
  return { ...document, gauges, name: undefined, $schema: undefined, overlays: undefined, baseMaps: undefined };
}

/** The top-level keys in which two projects would give different results. */
export function changedParts(before: ProjectFile, after: ProjectFile): string[] {
  const [a, b] = [solved(before), solved(after)];
  return Object.keys({ ...a, ...b }).filter((key) => canonical(a[key]) !== canonical(b[key]));
}
