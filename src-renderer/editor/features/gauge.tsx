import { IconMapPin } from '@tabler/icons-react';
import { addEntry } from '../add-entry.ts';
import { PointField } from '../fields/coordinates.tsx';
import { TextField } from '../fields/inputs.tsx';
import { FileFieldChoice } from '../files/source-fields.tsx';
import type { EntryOf, FeatureKind } from '../registry-types.ts';

export const gauge: FeatureKind<EntryOf<'gauges'>> = {
  key: 'gauges',
  title: 'Gauges',
  noun: 'Gauge',
  icon: IconMapPin,
  colour: '#e69f00',
  shapes: { at: 'point' },
  Fields: ({ entry }) => (
    <>
      <TextField field={`${entry}.name`} label="Name" needed />
      <PointField field={`${entry}.at`} />
      <FileFieldChoice shape={`${entry}.at`} field={`${entry}.at.nameField`} label="Names from" none="Numbers" />
    </>
  ),
  tools: [
    {
      tool: 'gauge',
      label: 'Gauge',
      icon: IconMapPin,
      form: 'point',
      hint: 'Click where the water should be recorded.',
      finish: ([at]) => addEntry('gauges', { at }, 'Gauge'),
    },
  ],
};
