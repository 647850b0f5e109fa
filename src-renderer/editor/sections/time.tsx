import { IconClock } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { DEFAULT_NUMERICS } from '../../../src-common/model.ts';
import { getField } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Fold, Row } from '../fields/layout.tsx';
import { TimeUnitSelect } from '../fields/time-unit-select.tsx';
import { SECONDS, timeUnitFor } from '../fields/time-units.ts';
import type { Section } from '../registry-types.ts';

function TimeBody(): ReactElement {
  const [unit, setUnit] = useState(() => timeUnitFor(getField<number>('duration') ?? 0));
  return (
    <>
      <Row>
        <NumberField field="duration" label="Duration" unit={unit} />
        <TimeUnitSelect unit={unit} onChange={setUnit} />
      </Row>
      <Fold title="Output" fields={['output']}>
        <Row>
          <NumberField
            field="output.frameInterval"
            label="Frame interval"
            unit={SECONDS}
            optional
            placeholder="Automatic"
          />
          <NumberField
            field="output.gaugeInterval"
            label="Gauge interval"
            unit={SECONDS}
            optional
            placeholder="Automatic"
          />
          <NumberField
            field="output.wetDepth"
            label="Flooded above"
            measure="length"
            fallback={DEFAULT_NUMERICS.wetDepth}
          />
        </Row>
      </Fold>
    </>
  );
}

export const time: Section = {
  title: 'Time and output',
  icon: IconClock,
  keys: ['duration', 'output'],
  Body: TimeBody,
  summary: ({ duration }) => {
    const { size, symbol } = timeUnitFor(duration);
    return `${(duration / size).toLocaleString('en')} ${symbol}`;
  },
};
