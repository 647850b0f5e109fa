import { IconArrowBarUp } from '@tabler/icons-react';
import type { Tool } from '../../state/view.ts';
import { addEntry } from '../add-entry.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { TextField } from '../fields/inputs.tsx';
import type { EntryOf, FeatureKind } from '../registry-types.ts';
import { ReverseButton } from '../structures/reverse-button.tsx';

const colour = '#c2255c';

export const flowLine: FeatureKind<EntryOf<'flowLines'>> = {
  key: 'flowLines',
  title: 'Flow lines',
  noun: 'Flow line',
  icon: IconArrowBarUp,
  colour,
  shapes: { line: 'line' },
  lookOf: () => ({ colour, symbol: 'flow' }),
  Fields: ({ entry }) => (
    <>
      <TextField field={`${entry}.name`} label="Name" needed />
      <ReverseButton entry={entry} />
      <ShapeField field={`${entry}.line`} form="line" />
    </>
  ),
  tools: [
    {
      tool: 'flowLine' as Tool,
      label: 'Flow line',
      icon: IconArrowBarUp,
      form: 'line',
      isRare: true,
      hint: 'Looking downstream, click the right side of the valley, then double-click the left.',
      finish: (line) => addEntry('flowLines', { line }, 'Flow line'),
    },
  ],
};
