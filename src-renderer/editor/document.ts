import { lengthOfSide } from '../../src-common/degree-words.ts';
import type { Problem } from '../../src-common/input-error.ts';
import { cellSizeOf, globeOf, isOnSphere } from '../../src-common/project/sphere.ts';
import { edit, useProject } from '../state/project.ts';
import { isWithin, readField, writeField } from './field-path.ts';

export const getField = <Value>(field: string): Value | undefined => readField(useProject.getState().document, field);

export const useField = <Value>(field: string): Value | undefined =>
  useProject(({ document }) => readField<Value>(document, field));

export const setField = (field: string, value: unknown): void => edit((draft) => writeField(draft, field, value));

/** Replaces a list by a changed copy. */
export function changeList<Entry>(field: string, change: (entries: readonly Entry[]) => Entry[]): void {
  setField(field, change(getField<Entry[]>(field) ?? []));
}

export const swapWithNext = (field: string, index: number): void =>
  changeList(field, (entries) => entries.toSpliced(index, 2, entries[index + 1], entries[index]));

/** The message of the first problem in a field, or in any part of it. */
export const useFieldError = (field: string): string | undefined =>
  useProject(({ checked }) => checked?.problems.find((problem) => isWithin(problem.field, field))?.message);

/** Whether the fields hold a problem, or else a warning. */
export function useTrouble(fields: readonly string[]): 'problem' | 'warning' | undefined {
  const concerns = ({ field }: Problem): boolean => fields.some((outer) => isWithin(field, outer));
  return useProject(({ checked }) =>
    checked?.problems.some(concerns) ? 'problem' : checked?.warnings.some(concerns) ? 'warning' : undefined,
  );
}

export const useOnSphere = (): boolean => isOnSphere({ crs: useField('crs') });

/** The finest cell, in the unit of the project's coordinates. */
export function cellSize(): number {
  const { document, terrain } = useProject.getState();
  const chosen = cellSizeOf(document?.grid ?? {});
  return chosen && chosen > 0 ? chosen : (terrain?.finestCell ?? 1);
}

/** From south to north, m. */
export const cellMetres = (): number => lengthOfSide(globeOf(useProject.getState().document ?? {}), cellSize());
