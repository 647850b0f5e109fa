import { IconAlertHexagon } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { USUAL_ARRIVAL_BANDS } from '../../../src-common/consequences.ts';
import { DEFAULT_HAZARD, type HazardSettings } from '../../../src-common/structures.ts';
import { DraftInput } from '../../ui/draft-input.tsx';
import { numberText, readNumber } from '../../ui/number-text.ts';
import { setField, useField, useFieldError } from '../document.ts';
import { ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Notes } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

const DEBRIS: Record<HazardSettings['debris'], string> = { 'by-depth': '0, 0.5 or 1, by depth', constant: 'Always 1' };

const MINUTE = 60;
const inMinutes = (times: readonly number[] = []): string => times.map((time) => numberText(time, MINUTE)).join(', ');

function ArrivalBands(): ReactElement {
  const field = 'hazard.arrivalBands';
  const commit = (text: string): string | undefined => {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    const times = words.map((word) => readNumber(word, MINUTE)).flatMap((read) => ('value' in read ? read.value : []));
    if (times.length < words.length) return 'Type minutes, with commas between them.';
    return void setField(field, times.length > 0 ? times : undefined);
  };
  return (
    <DraftInput
      data-field={field}
      label="Arrival bands end at"
      description="Minutes from the start of the breach."
      placeholder={inMinutes(USUAL_ARRIVAL_BANDS)}
      text={inMinutes(useField<number[]>(field))}
      error={useFieldError(field)}
      onCommit={commit}
    />
  );
}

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
      <ArrivalBands />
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
