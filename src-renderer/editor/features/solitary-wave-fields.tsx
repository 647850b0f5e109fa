import { Checkbox } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import type { SolitaryWave } from '../../../src-common/project/waves.ts';
import { starterShape } from '../add-entry.ts';
import { setField, useField } from '../document.ts';
import { PointField } from '../fields/coordinates.tsx';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Notes, Row } from '../fields/layout.tsx';
import { DEGREES } from '../fields/angle-unit.ts';

export function SolitaryWaveFields({ field }: { field: string }): ReactElement {
  const wave = useField<SolitaryWave>(field);
  const last = useRef(wave);
  const toggle = (): void => {
    if (wave) last.current = wave;
    setField(field, wave ? undefined : (last.current ?? { height: 0.1, at: starterShape('point')[0], heading: 90 }));
  };
  return (
    <>
      <Checkbox size="xs" label="Start with a solitary wave" checked={Boolean(wave)} onChange={toggle} />
      {wave && (
        <>
          <Row>
            <NumberField field={`${field}.height`} label="Wave height" measure="length" />
            <NumberField field={`${field}.heading`} label="Heading" unit={DEGREES} />
          </Row>
          <PointField field={`${field}.at`} />
          <Hint>Its crest passes through this point, which you can drag. A heading of 90° sends it east.</Hint>
          <Notes field={field} />
        </>
      )}
    </>
  );
}
