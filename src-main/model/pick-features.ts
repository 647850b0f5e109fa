import { closest } from 'fastest-levenshtein';
import type * as z from 'zod';
import { fieldError } from '../../src-common/input-error.ts';
import type { NumberOrField, ShapeSource } from '../../src-common/project/shapes.ts';
import { matches } from '../../src-common/project/where.ts';
import type { FieldValue, VectorFeature } from '../../src-common/vector.ts';

/** What a shape knows of the feature that it came from. */
export interface Origin {
  /** Absent for a shape that stands in the project. */
  feature?: { label: string; fields: VectorFeature['properties']; fieldsOfFile: readonly string[] };
}

const MOST_LISTED = 12;

export function listOf(values: Iterable<unknown>): string {
  const all = [...new Set(values)];
  const shown = all.slice(0, MOST_LISTED).map((value) => JSON.stringify(value));
  return shown.join(', ') + (all.length > shown.length ? ` and ${all.length - shown.length} more` : '');
}

export function fieldsOf(features: readonly VectorFeature[]): string[] {
  const names = new Set<string>();
  for (const { properties } of features) for (const name in properties) names.add(name);
  return [...names];
}

function refuseUnknownField(name: string, known: readonly string[], key: string): void {
  if (known.includes(name)) return;
  const cure =
    known.length === 0
      ? 'It has no fields at all.'
      : `Did you mean ${JSON.stringify(closest(name, known))}? It has ${listOf(known)}.`;
  throw fieldError(key, `the file has no field ${JSON.stringify(name)}. ${cure}`);
}

const valueIn = (fields: VectorFeature['properties'], name: string): FieldValue =>
  Object.hasOwn(fields, name) ? fields[name] : null;

/** The indices of the features that `where` keeps. */
export function pickFeatures(features: readonly VectorFeature[], where: ShapeSource['where'] = {}): number[] {
  const known = fieldsOf(features);
  let kept = [...features.keys()];
  for (const [name, wanted] of Object.entries(where)) {
    refuseUnknownField(name, known, 'where');
    const values = kept.map((index) => valueIn(features[index].properties, name));
    kept = kept.filter((index) => matches(features[index].properties, { [name]: wanted }));
    if (kept.length > 0) continue;
    const message = `no feature has ${JSON.stringify(name)} = ${JSON.stringify(wanted)}. Its values are ${listOf(values)}.`;
    throw fieldError('where', message);
  }
  return kept;
}

/** A feature's field as text, which is not blank. `key` is the project's key that names the field. */
export function textOf({ feature }: Origin, field: string, key: string): string {
  if (!feature) throw fieldError(key, 'names a field, but the shape does not come from a file. Give a number.');
  refuseUnknownField(field, feature.fieldsOfFile, key);
  const text = String(valueIn(feature.fields, field) ?? '').trim();
  if (text !== '') return text;
  throw fieldError(key, `${feature.label} has no ${JSON.stringify(field)}. Fill it in, or leave it out with "where".`);
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A field's value must keep to the same `range` as a number in the project would. */
export function numberOf(origin: Origin, value: NumberOrField, range: z.ZodNumber, key: string): number {
  if (typeof value === 'number') return value;
  const text = textOf(origin, value.field, key);
  if (DECIMAL.test(text) && range.safeParse(Number(text)).success) return Number(text);
  const { minValue, maxValue } = range;
  const least = range.safeParse(minValue).success ? `from ${minValue}` : `above ${minValue}, up`;
  throw fieldError(
    key,
    `${origin.feature?.label} has ${JSON.stringify(value.field)} = ${JSON.stringify(text.slice(0, 40))}. ` +
      `It must be a number ${least} to ${maxValue}, with a decimal point and no unit.`,
  );
}
