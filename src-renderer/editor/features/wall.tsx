import { IconTexture } from '@tabler/icons-react';
import { addEntry } from '../add-entry.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { TextField } from '../fields/inputs.tsx';
import { Hint } from '../fields/layout.tsx';
import type { FeatureKind } from '../registry-types.ts';

export const wall: FeatureKind = {
  key: 'walls',
  title: 'Walls',
  noun: 'Wall',
  icon: IconTexture,
  colour: '#6b4f3a',
  shapes: { polygon: 'area' },
  Fields: ({ entry }) => (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <Hint>All inside is solid, and is never overtopped. Water slides along its sides at any angle.</Hint>
      <ShapeField field={`${entry}.polygon`} form="area" />
    </>
  ),
  tools: [
    {
      tool: 'wall',
      label: 'Wall',
      icon: IconTexture,
      form: 'area',
      isRare: true,
      hint: 'Click the corners of the solid part; double-click the last.',
      finish: (polygon) => addEntry('walls', { polygon }, 'Wall'),
    },
  ],
};
