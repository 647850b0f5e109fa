import { IconGrain } from '@tabler/icons-react';
import { projectSchema } from '../../../src-common/project/schema.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Hint } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

const usual = projectSchema.shape.roughness.parse(undefined).manning;

export const roughness: Section = {
  title: 'Roughness',
  icon: IconGrain,
  keys: ['roughness'],
  Body: () => (
    <>
      <NumberField field="roughness.manning" label="Manning’s n" fallback={usual} />
      <Hint>About 0.013 for concrete, 0.035 for a river or pasture, and 0.1 for dense woods.</Hint>
    </>
  ),
  summary: ({ roughness }) => `n = ${roughness?.manning ?? usual}`,
};
