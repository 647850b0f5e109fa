import { Stack } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { BREACH_METHOD_NAMES } from '../../../src-common/breach-regressions.ts';
import type { BreachInputs } from '../../../src-common/breach-regressions.ts';
import { edit } from '../../state/project.ts';
import { useField } from '../document.ts';
import { writeField } from '../field-path.ts';
import { ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Fold, Hint, Row } from '../fields/layout.tsx';
import { PlaceOnLine } from '../fields/place-on-line.tsx';
import { TimeUnitSelect } from '../fields/time-unit-select.tsx';
import { TIME_UNITS } from '../fields/time-units.ts';
import { WeirCoefficientField } from '../fields/weir-coefficient.tsx';
import type { GrowingBreach } from './new-breach.ts';

export const MODE_NAMES: Record<BreachInputs['mode'], string> = { overtopping: 'Overtopping', piping: 'Piping' };

/** The growing breach of the dam or levee in the field `entry`, if it has one. */
export function BreachFields({ entry }: { entry: string }): ReactNode {
  const breach = useField<GrowingBreach | 'instant'>(`${entry}.breach`);
  return typeof breach === 'object' && <GrowingFields entry={entry} breach={breach} />;
}

function GrowingFields({ entry, breach }: { entry: string; breach: GrowingBreach }): ReactElement {
  const field = `${entry}.breach`;
  const [unit, setUnit] = useState(TIME_UNITS[1]);
  /** A breach that is changed by hand is no longer the regression's, and the report must not say that it is. */
  const byHand = (key: keyof GrowingBreach): { field: string; onChange(value: number | string | undefined): void } => ({
    field: `${field}.${key}`,
    onChange: (value) =>
      edit((draft) => {
        writeField(draft, `${field}.${key}`, value);
        writeField(draft, `${field}.method`, undefined);
        if (value === 'overtopping') writeField(draft, `${field}.pipeLevel`, undefined);
      }),
  });
  const sideSlope = byHand('sideSlope');
  return (
    <Stack gap={6} data-field={field}>
      {breach.method && <Hint>Sized by {BREACH_METHOD_NAMES[breach.method]}.</Hint>}
      <Row>
        <ChoiceField {...byHand('mode')} label="Fails by" choices={MODE_NAMES} fallback="overtopping" />
        <NumberField {...byHand('bottomLevel')} label="Floor level" measure="length" />
        <NumberField {...byHand('bottomWidth')} label="Bottom width" measure="length" />
        <NumberField
          {...sideSlope}
          label="Side slope (H:V)"
          fallback={0}
          onClear={() => sideSlope.onChange(undefined)}
        />
        <NumberField {...byHand('formationTime')} label="Formation time" unit={unit} />
        <TimeUnitSelect unit={unit} onChange={setUnit} />
        <NumberField field={`${field}.start`} label="Starts at" unit={unit} fallback={0} />
        <NumberField
          field={`${field}.startLevel`}
          label="Waits for level"
          measure="length"
          optional
          placeholder="Any"
        />
        {(breach.mode === 'piping' || breach.pipeLevel !== undefined) && (
          <NumberField
            field={`${field}.pipeLevel`}
            label="Pipe level"
            measure="length"
            optional
            placeholder="Halfway"
          />
        )}
      </Row>
      <Fold title="Breach place and coefficient" fields={[`${field}.at`, `${field}.weirCoefficient`]}>
        <PlaceOnLine field={`${field}.at`} line={`${entry}.line`} label="Breach at the lowest ground" />
        <WeirCoefficientField of={field} label="Breach coefficient" />
      </Fold>
    </Stack>
  );
}
