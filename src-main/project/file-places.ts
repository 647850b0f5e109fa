import * as z from 'zod';
import { filePath } from '../../src-common/project/values.ts';

/** A step that stands for every member of a list or a record. */
export const EACH = '*';

export interface FilePlace {
  steps: string[];
  /** Text that has a meaning of its own there, and so names no file. */
  keywords: unknown[];
}

type Schema = z.core.$ZodType;

/** `describe` and `refine` make new schemas, but keep the checks of the old one. */
const isFilePath = (schema: Schema): boolean => schema._zod.def.checks?.includes(filePath.def.checks![0]) ?? false;

function keywordsOf(schema: Schema): unknown[] {
  if (schema instanceof z.ZodEnum) return schema.options;
  return schema instanceof z.ZodLiteral ? [...schema.values] : [];
}

/** Every place where a schema takes a file's path: each `filePath`, as in a series, and any text under a `file` key. */
export function filePlacesIn(schema: Schema, steps: string[] = [], keywords: unknown[] = []): FilePlace[] {
  const within = (inner: Schema): FilePlace[] => filePlacesIn(inner, steps, keywords);
  const under = (step: string, inner: Schema): FilePlace[] => filePlacesIn(inner, [...steps, step]);
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'string':
      return isFilePath(schema) || steps.at(-1) === 'file' ? [{ steps, keywords }] : [];
    case 'object':
      return Object.entries(def.shape).flatMap(([key, inner]) => under(key, inner));
    case 'array':
      return under(EACH, def.element);
    case 'record':
      return under(EACH, def.valueType);
    case 'tuple':
      return def.items.flatMap((item, index) => under(String(index), item));
    case 'union':
      return def.options.flatMap((one) => filePlacesIn(one, steps, [...keywords, ...def.options.flatMap(keywordsOf)]));
    case 'intersection':
      return [def.left, def.right].flatMap(within);
    case 'pipe':
      return [def.in, def.out].flatMap(within);
    case 'lazy':
      return within(def.getter());
    default:
      return 'innerType' in def ? within(def.innerType) : [];
  }
}
