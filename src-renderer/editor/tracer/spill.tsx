import { SegmentedControl } from '@mantine/core';
import { IconBarrel } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { UNNAMED_TRACER, type SpillSettings } from '../../../src-common/project/tracer.ts';
import { formatRounded } from '../../../src-common/units.ts';
import { edit } from '../../state/project.ts';
import { getField, setField, useField } from '../document.ts';
import { freshName } from '../entries.ts';
import { PointField } from '../fields/coordinates.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import { SECONDS } from '../fields/time-units.ts';
import type { FeatureKind } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';
import { describeSeries } from '../series/series-values.ts';

const FIRST_MASS = { mass: 100, duration: 60 };
const WAYS = [
  { value: 'mass', label: 'A mass' },
  { value: 'rate', label: 'A rate' },
];

function SpillFields({ entry }: { entry: string }): ReactElement {
  const { name, at, rate } = useField<SpillSettings>(entry) ?? {};
  const choose = (way: string): void => setField(entry, { name, at, ...(way === 'rate' ? { rate: 1 } : FIRST_MASS) });
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <SegmentedControl
        size="xs"
        aria-label="Spill given as"
        data={WAYS}
        value={rate === undefined ? 'mass' : 'rate'}
        onChange={choose}
      />
      {rate === undefined ? (
        <>
          <NumberField field={`${entry}.mass`} label="Mass" measure="mass" />
          <Row>
            <NumberField field={`${entry}.start`} label="Starts at" unit={SECONDS} fallback={0} />
            <NumberField field={`${entry}.duration`} label="Lasts" unit={SECONDS} />
          </Row>
        </>
      ) : (
        <SeriesField field={`${entry}.rate`} label="Rate" quantity="load" />
      )}
      <PointField field={`${entry}.at`} />
    </>
  );
}

export const spill: FeatureKind<SpillSettings> = {
  key: 'tracer.spills',
  title: 'Spills',
  noun: 'Spill',
  icon: IconBarrel,
  colour: '#9c36b5',
  shapes: { at: 'point' },
  Fields: SpillFields,
  summary: ({ mass, rate }, units) =>
    mass === undefined ? describeSeries(rate, 'load', units) : formatRounded(mass, 'mass', units),
  tools: [
    {
      tool: 'spill',
      label: 'Spill',
      icon: IconBarrel,
      form: 'point',
      isRare: true,
      hint: 'Click where the tracer enters the water.',
      finish([[x, y]]) {
        const others = getField<SpillSettings[]>('tracer.spills') ?? [];
        const spills: SpillSettings[] = [...others, { name: freshName('Spill', others), at: [x, y], ...FIRST_MASS }];
        // One edit, so that undoing the first spill also takes away the tracer that came with it.
        edit((draft) => void (draft.tracer = { ...(draft.tracer ?? { name: UNNAMED_TRACER }), spills }));
        return `tracer.spills[${others.length}]`;
      },
    },
  ],
};
