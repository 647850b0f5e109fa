import { IconPolygon } from '@tabler/icons-react';
import { setField } from '../document.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { Hint } from '../fields/layout.tsx';
import type { FeatureKind } from '../registry-types.ts';

export const outline: FeatureKind = {
  key: 'outline',
  isSingle: true,
  title: 'Outline',
  noun: 'Outline',
  icon: IconPolygon,
  colour: '#c2255c',
  shapes: { '': 'area' },
  Fields: ({ entry }) => (
    <>
      <Hint>All outside the outline is solid wall.</Hint>
      <ShapeField field={entry} form="area" />
    </>
  ),
  tools: [
    {
      tool: 'outline',
      label: 'Outline',
      icon: IconPolygon,
      form: 'area',
      isRare: true,
      hint: 'Click the corners of the ground to model; double-click the last.',
      finish(polygon) {
        setField('outline', polygon);
        return 'outline';
      },
    },
  ],
};
