import { fieldError, type InputError } from '../../src-common/input-error.ts';
import { LAND_COVER_TABLES, type ClassChoice } from '../../src-common/project/land-cover.ts';
import { listOf } from './pick-features.ts';

export function unknownClasses(
  key: string,
  where: string,
  codes: readonly (string | number)[],
  { table }: ClassChoice,
): InputError {
  const known = table ? `neither in the ${LAND_COVER_TABLES[table].title} table nor in "classes"` : 'not in "classes"';
  const example = `"classes": { ${JSON.stringify(String(codes[0]))}: 0.05 }`;
  const cure = `Give Manning's n for each, as in ${example}${table ? ', or choose another "table"' : ''}.`;
  return fieldError(key, `${where} has land cover that is ${known}: ${listOf(codes)}. ${cure}`);
}
