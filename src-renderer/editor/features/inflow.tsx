import { IconArrowBarRight, IconSquareArrowRight } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { addEntry } from '../add-entry.ts';
import { useField } from '../document.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { TextField } from '../fields/inputs.tsx';
import type { EntryOf, FeatureKind } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';
import { describeSeries } from '../series/series-values.ts';

function InflowFields({ entry }: { entry: string }): ReactElement {
  const isArea = useField(`${entry}.polygon`) !== undefined;
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <SeriesField field={`${entry}.discharge`} label="Discharge" quantity="discharge" />
      <ShapeField field={`${entry}.${isArea ? 'polygon' : 'line'}`} form={isArea ? 'area' : 'line'} />
    </>
  );
}

export const inflow: FeatureKind<EntryOf<'inflows'>> = {
  key: 'inflows',
  title: 'Inflows',
  noun: 'Inflow',
  icon: IconArrowBarRight,
  colour: '#009e73',
  shapes: { line: 'line', polygon: 'area' },
  Fields: InflowFields,
  summary: ({ discharge }, units) => describeSeries(discharge, 'discharge', units),
  tools: [
    {
      tool: 'inflowLine',
      label: 'Inflow line',
      icon: IconArrowBarRight,
      form: 'line',
      hint: 'Click one bank of the river, then double-click the other.',
      finish: (line) => addEntry('inflows', { line, discharge: 0 }, 'Inflow'),
    },
    {
      tool: 'inflowArea',
      label: 'Inflow area',
      icon: IconSquareArrowRight,
      form: 'area',
      hint: 'Click the corners of where the water enters; double-click the last.',
      finish: (polygon) => addEntry('inflows', { polygon, discharge: 0 }, 'Inflow'),
    },
  ],
};
