import type { Point } from '../../src-common/geometry.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Wall } from './dams.ts';
import type { Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

type WithLine<Entry> = Entry extends unknown ? Omit<Entry, 'line'> & { line: readonly Point[]; index: number } : never;

/** An entry of the project, with its line read, and its place in its list. */
export type Lined<List extends 'dams' | 'structures' | 'flowLines'> = WithLine<Project[List][number]>;
export type Structure = Lined<'structures'>;

const NOUNS = { dams: 'a dam', structures: 'a structure', flowLines: 'a flow line' };

/** The entries whose lines can be read. */
export async function readLined<List extends keyof typeof NOUNS>(
  list: List,
  shapes: Shapes,
  { loaded, problems }: Build,
): Promise<Lined<List>[]> {
  const entries: Lined<List>[] = [];
  for (const [index, entry] of loaded.project[list].entries()) {
    const field = `${list}[${index}]`;
    const line = await problems.attempt(field, () => shapes.oneLine(entry.line, field, NOUNS[list]));
    if (line) entries.push({ ...entry, line, index } as unknown as Lined<List>);
  }
  return entries;
}

/** The weirs and levees, each at the lowest of its crest. */
export function wallsAmong(structures: readonly Structure[]): Wall[] {
  return structures.flatMap((each) =>
    'crest' in each ? [{ line: each.line, crest: [each.crest].flat().reduce((low, one) => Math.min(low, one)) }] : [],
  );
}

/** The entries' names. One without is named by its kind and its place in the list, such as "Dam 2". */
export function namesOf(entries: readonly { name?: string; kind?: string }[]): string[] {
  const given = new Set(entries.map(({ name }) => name));
  return entries.map(({ name, kind = 'dam' }, index) => {
    if (name !== undefined) return name;
    let made = `${kind[0].toUpperCase()}${kind.slice(1)} ${index + 1}`;
    while (given.has(made)) made += ' (unnamed)';
    return made;
  });
}
