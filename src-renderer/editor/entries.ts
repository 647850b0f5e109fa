import type { Point } from '../../src-common/geometry.ts';
import { readField, stepsOf } from './field-path.ts';
import type { FeatureKind, Form } from './registry-types.ts';

export interface Shape {
  /** Such as `dams[0].line`. */
  field: string;
  entry: string;
  form: Form;
  colour: `#${string}`;
  points: readonly Point[];
  /** On the first shape of an entry. */
  label?: string;
}

export const nameOf = (document: unknown, { noun }: FeatureKind, entry: string): string =>
  readField<string>(document, `${entry}.name`) || `${noun} ${Number(stepsOf(entry)[1]) + 1}`;

export function freshName(noun: string, entries: readonly { name?: string }[]): string {
  let number = entries.length + 1;
  while (entries.some(({ name }) => name === `${noun} ${number}`)) number++;
  return `${noun} ${number}`;
}

export const entriesOf = (document: unknown, { key }: FeatureKind): string[] =>
  (readField<unknown[]>(document, key) ?? []).map((_, index) => `${key}[${index}]`);

export function shapesOf(document: unknown, kind: FeatureKind): Shape[] {
  return entriesOf(document, kind).flatMap((entry) =>
    Object.entries(kind.shapes)
      .flatMap(([key, form]) => {
        const field = `${entry}.${key}`;
        const value = readField<Point | Point[]>(document, field);
        if (!value?.length) return [];
        return [{ field, entry, form, colour: kind.colour, points: (form === 'point' ? [value] : value) as Point[] }];
      })
      .map((shape, index) => (index === 0 ? { ...shape, label: nameOf(document, kind, entry) } : shape)),
  );
}
