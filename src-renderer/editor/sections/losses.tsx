import { IconDropletDown } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatMeasure } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { lossUnit, lossZone } from '../features/zones.tsx';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { FeatureList } from './feature-section.tsx';

function LossesBody(): ReactElement {
  const units = useView((state) => state.preferences.units);
  return (
    <>
      <Row>
        <NumberField field="losses.initialMm" label="Initial loss" unit={lossUnit(units)} fallback={0} />
        <NumberField field="losses.continuingMmPerHour" label="Continuing loss" measure="rain" fallback={0} />
      </Row>
      <Hint>The depth that soaks into the ground at once, and the rate from then on.</Hint>
      <FeatureList kind={lossZone} />
    </>
  );
}

export const losses: Section = {
  title: 'Losses',
  icon: IconDropletDown,
  keys: ['losses'],
  Body: LossesBody,
  summary({ losses: { initialMm = 0, continuingMmPerHour = 0, zones } = {} }, units) {
    if (zones?.length) return 'Varies';
    const { size, symbol } = lossUnit(units);
    const initial = `${Number((initialMm / size).toFixed(2))} ${symbol}`;
    return initialMm || continuingMmPerHour
      ? `${initial}, then ${formatMeasure(continuingMmPerHour, 'rain', units)}`
      : '';
  },
};
