import type { Point } from '../../src-common/geometry.ts';
import { isFromFile, type ShapeSource } from '../../src-common/project/shapes.ts';
import { readField, stepsOf } from './field-path.ts';
import type { FeatureKind, Form, Look } from './registry-types.ts';

export interface Shape extends Look {
  /** Such as `dams[0].line`. */
  field: string;
  entry: string;
  form: Form;
  points: readonly Point[];
  /** On the first shape of an entry. */
  label?: string;
}

export const nameOf = (document: unknown, { noun, isSingle }: FeatureKind, entry: string): string =>
  isSingle ? noun : readField<string>(document, `${entry}.name`) || `${noun} ${Number(stepsOf(entry).at(-1)) + 1}`;

export function freshName(noun: string, entries: readonly { name?: string }[]): string {
  let number = entries.length + 1;
  while (entries.some(({ name }) => name === `${noun} ${number}`)) number++;
  return `${noun} ${number}`;
}

export function entriesOf(document: unknown, { key, isSingle }: FeatureKind): string[] {
  const value = readField<unknown[]>(document, key);
  if (!value) return [];
  return isSingle ? [key] : value.map((_, index) => `${key}[${index}]`);
}

export function lookOf(document: unknown, kind: FeatureKind, entry: string): Look {
  const value = readField(document, entry);
  return (value !== undefined && kind.lookOf?.(value)) || { colour: kind.colour };
}

export const shapeField = (entry: string, key: string): string => (key ? `${entry}.${key}` : entry);

/** The shapes whose points stand in the project. */
export function shapesOf(document: unknown, kind: FeatureKind): Shape[] {
  return entriesOf(document, kind).flatMap((entry) =>
    Object.entries(kind.shapes)
      .flatMap(([key, form]) => {
        const field = shapeField(entry, key);
        const value = readField<Point | Point[]>(document, field);
        if (!value?.length) return [];
        const { colour, symbol } = lookOf(document, kind, entry);
        const look = form === 'line' && symbol ? { colour, symbol } : { colour };
        return [{ field, entry, form, ...look, points: (form === 'point' ? [value] : value) as Point[] }];
      })
      .map((shape, index) => (index === 0 ? { ...shape, label: nameOf(document, kind, entry) } : shape)),
  );
}

/** The shapes that files give. */
export function sourcesOf(document: unknown, kind: FeatureKind): (Look & { field: string; source: ShapeSource })[] {
  return entriesOf(document, kind).flatMap((entry) =>
    Object.keys(kind.shapes).flatMap((key) => {
      const field = shapeField(entry, key);
      const source = readField<ShapeSource | Point[]>(document, field);
      return isFromFile(source) ? [{ field, source, ...lookOf(document, kind, entry) }] : [];
    }),
  );
}
