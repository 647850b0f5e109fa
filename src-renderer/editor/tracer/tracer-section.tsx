import { IconFlask } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { SIDES } from '../../../src-common/model.ts';
import { UNNAMED_TRACER, type TracerSettings } from '../../../src-common/project/tracer.ts';
import { getField, useField } from '../document.ts';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Fold, Hint, Notes, Row } from '../fields/layout.tsx';
import { OptionToggle } from '../fields/option-toggle.tsx';
import { TimeUnitSelect } from '../fields/time-unit-select.tsx';
import { timeUnitFor } from '../fields/time-units.ts';
import type { Section } from '../registry-types.ts';
import { titleOf } from '../sections/edges.tsx';
import { FeatureList } from '../sections/feature-section.tsx';
import { ConcentrationField } from './concentration-field.tsx';
import { spill } from './spill.tsx';

function TracerFields({ decay }: TracerSettings): ReactElement {
  const [unit, setUnit] = useState(() => timeUnitFor(getField<number>('tracer.halfLife') ?? 7200));
  return (
    <>
      <Row>
        <TextField field="tracer.name" label="Substance" needed placeholder={UNNAMED_TRACER} />
        <NumberField field="tracer.diffusion" label="Diffusion" measure="unitDischarge" fallback={0} />
        <NumberField field="tracer.halfLife" label="Half-life" unit={unit} optional placeholder="No decay" />
        <TimeUnitSelect unit={unit} onChange={setUnit} />
      </Row>
      {decay !== undefined && (
        <NumberField field="tracer.decay" label="Or rate of decay" unit={{ symbol: '1/s', size: 1 }} optional />
      )}
      <Hint>Give a concentration to initial water, a reservoir or an inflow, or add a spill. Rain is clean.</Hint>
      <Fold title="In the water from the edges" fields={['tracer.edges']}>
        <Row>
          {SIDES.map((side) => (
            <ConcentrationField key={side} field={`tracer.edges.${side}`} label={`${titleOf(side)} concentration`} />
          ))}
        </Row>
        <Notes field="tracer.edges" />
      </Fold>
      <FeatureList kind={spill} />
    </>
  );
}

function TracerBody(): ReactElement {
  const tracer = useField<TracerSettings>('tracer');
  return (
    <>
      <OptionToggle field="tracer" label="Follow a pollutant or tailings water" first={{ name: UNNAMED_TRACER }} />
      {tracer && <TracerFields {...tracer} />}
    </>
  );
}

export const tracer: Section = {
  title: 'Tracer',
  icon: IconFlask,
  keys: ['tracer'],
  Body: TracerBody,
  summary: ({ tracer }) => (tracer ? (tracer.name ?? UNNAMED_TRACER) : ''),
};
