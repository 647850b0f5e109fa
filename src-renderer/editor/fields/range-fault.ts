import { produce } from 'immer';
import type { ZodType } from 'zod';
import { projectSchema } from '../../../src-common/project/schema.ts';
import type { Unit } from '../../../src-common/units.ts';
import { numberText } from '../../ui/number-text.ts';
import { stepsOf, writeField } from '../field-path.ts';

/** Why the schema can never take this number in this field. Conflicts with other fields are left to the check. */
export function rangeFault(
  document: object,
  field: string,
  value: number,
  unit?: Unit,
  schema: ZodType = projectSchema,
): string | undefined {
  const trial = produce(document, (draft) => writeField(draft, field, value));
  const path = stepsOf(field).join();
  const show = (bound: number | bigint): string =>
    `${numberText(Number(bound), unit?.size)} ${unit?.symbol ?? ''}`.trim();
  for (const issue of schema.safeParse(trial).error?.issues ?? []) {
    if (issue.path.join() !== path) continue;
    if (issue.code === 'too_big') return `Must be ${show(issue.maximum)} or less.`;
    if (issue.code === 'too_small')
      return issue.inclusive ? `Must be ${show(issue.minimum)} or more.` : `Must be more than ${show(issue.minimum)}.`;
    if (issue.code === 'invalid_type' && issue.expected === 'int') return 'Must be a whole number.';
  }
  return undefined;
}
