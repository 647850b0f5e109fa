import type { Point } from '../../src-common/geometry.ts';
import { useProject } from '../state/project.ts';
import { cellSize, changeList, getField } from './document.ts';
import { freshName } from './entries.ts';
import type { Form } from './registry-types.ts';
import { roundPoint } from './rounding.ts';

/** Appends an entry, named after `noun` if there is one, and gives its field. */
export function addEntry(key: string, entry: object, noun?: string): string {
  const index = getField<unknown[]>(key)?.length ?? 0;
  changeList<object>(key, (entries) => [...entries, noun ? { name: freshName(noun, entries), ...entry } : entry]);
  return `${key}[${index}]`;
}

// prettier-ignore
const FRACTIONS: Record<Form, Point[]> = {
  point: [[0.5, 0.5]],
  line: [[0.5, 0.4], [0.5, 0.6]],
  area: [[0.4, 0.4], [0.6, 0.4], [0.6, 0.6], [0.4, 0.6]],
};

/** A shape in the middle of the terrain, for the user to type over. */
export function starterShape(form: Form): Point[] {
  const { west, south, east, north } = useProject.getState().terrain?.extent ?? {
    west: 0,
    south: 0,
    east: 100,
    north: 100,
  };
  return FRACTIONS[form].map(([x, y]) =>
    roundPoint([west + x * (east - west), south + y * (north - south)], cellSize()),
  );
}
