import type { VectorFeature } from '../vector.ts';
import type { ShapeSource } from './shapes.ts';

/** Whether a feature's fields have the values wanted. They are compared as text, since KML holds nothing else. */
export function matches(fields: VectorFeature['properties'], where: ShapeSource['where'] = {}): boolean {
  return Object.entries(where).every(([name, wanted]) => {
    const value = Object.hasOwn(fields, name) ? fields[name] : null;
    return value !== null && [wanted].flat().some((one) => String(one) === String(value));
  });
}
