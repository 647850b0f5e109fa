import { IconWorld } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { setField } from '../document.ts';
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

function RotationBody(): ReactElement {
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
    if (rotation?.latitude === undefined) return rotation ? `${rotation.coriolis} 1/s` : 'None';
    return `${Math.abs(rotation.latitude)}° ${rotation.latitude < 0 ? 'S' : 'N'}`;
  },
};
