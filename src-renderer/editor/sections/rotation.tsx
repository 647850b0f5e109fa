import { Checkbox } from '@mantine/core';
import { IconWorld } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { setField, useField, useFieldError, useOnSphere } from '../document.ts';
import { DEGREES } from '../fields/angle-unit.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

/** Each of the two takes the other's place. */
const alone = (key: string): { field: string; onChange(value: number): void; onClear(): void } => ({
  field: `rotation.${key}`,
  onChange: (value) => setField('rotation', { [key]: value }),
  onClear: () => setField('rotation', undefined),
});

function SphereRotation(): ReactElement {
  const isOn = useField('rotation') === 'earth';
  return (
    <>
      <Checkbox
        size="xs"
        data-field="rotation"
        label="The Coriolis force of each latitude"
        checked={isOn}
        error={useFieldError('rotation')}
        onChange={() => setField('rotation', isOn ? undefined : 'earth')}
      />
      <Hint>It matters in seas and large lakes, over hours.</Hint>
    </>
  );
}

function RotationBody(): ReactElement {
  if (useOnSphere()) return <SphereRotation />;
  return (
    <>
      <Row>
        <NumberField {...alone('latitude')} label="Latitude" unit={DEGREES} refuse={refuseBeyondPoles} />
        <NumberField
          {...alone('coriolis')}
          label="Or Coriolis parameter"
          unit={{ symbol: '1/s', size: 1 }}
          refuse={undefined}
        />
      </Row>
      <Hint>Southern latitudes are negative. It matters in seas and large lakes, over hours.</Hint>
      <Notes field="rotation" />
    </>
  );
}

const refuseBeyondPoles = (latitude: number): string | undefined =>
  Math.abs(latitude) > 90 ? 'This must lie between −90 and 90.' : undefined;

export const rotation: Section = {
  title: 'Earth’s rotation',
  icon: IconWorld,
  keys: ['rotation'],
  Body: RotationBody,
  summary: ({ rotation }) => {
    if (rotation === 'earth') return 'By latitude';
    if (rotation?.latitude === undefined) return rotation ? `${rotation.coriolis} 1/s` : 'None';
    return `${Math.abs(rotation.latitude)}° ${rotation.latitude < 0 ? 'S' : 'N'}`;
  },
};
