import type { ProjectFile } from './schema.ts';

const UNSOLVED: string[] = [
  '$schema',
  'name',
  'report',
  'overlays',
  'baseMaps',
  'scenarios',
  'ensemble',
  'candidates',
] satisfies (keyof ProjectFile)[];

/** A project without what has no effect on a run of it as it stands. */
export function solvedPart(document: ProjectFile): Record<string, unknown> {
  const solved = Object.fromEntries(Object.entries(document).filter(([key]) => !UNSOLVED.includes(key)));
  return { ...solved, gauges: document.gauges?.map((gauge) => ({ ...gauge, observed: undefined })) };
}
