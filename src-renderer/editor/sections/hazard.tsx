import { IconAlertHexagon } from '@tabler/icons-react';
import { DEFAULT_HAZARD, type HazardSettings } from '../../../src-common/structures.ts';
import { ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Notes } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

const DEBRIS: Record<HazardSettings['debris'], string> = { 'by-depth': '0, 0.5 or 1, by depth', constant: 'Always 1' };

export const hazard: Section = {
  title: 'Hazard settings',
  icon: IconAlertHexagon,
  keys: ['hazard'],
  Body: () => (
    <>
      <NumberField
        field="hazard.arrivalRise"
        label="Arrival rise"
        description="The flood has arrived once the water has risen this much."
        measure="length"
        fallback={DEFAULT_HAZARD.arrivalRise}
      />
      <ChoiceField
        field="hazard.debris"
        label="Debris factor"
        description="In the UK’s FD2320 rating."
        choices={DEBRIS}
        fallback={DEFAULT_HAZARD.debris}
      />
      <Notes field="hazard" />
    </>
  ),
};
