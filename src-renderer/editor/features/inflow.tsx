import {
  IconArrowBarRight,
  IconArrowBarToDown,
  IconCircleArrowDown,
  IconCircleArrowRight,
  IconSquareArrowDown,
  IconSquareArrowRight,
} from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { addEntry } from '../add-entry.ts';
import { useField } from '../document.ts';
import { PointField, ShapeField } from '../fields/coordinates.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import type { DrawTool, EntryOf, FeatureKind } from '../registry-types.ts';
import { SeriesField } from '../series/series-field.tsx';
import { describeSeries } from '../series/series-values.ts';
import { ConcentrationField } from '../tracer/concentration-field.tsx';

type Flow = EntryOf<'inflows'>;

function FlowFields({ entry }: { entry: string }): ReactElement {
  const { polygon, at } = useField<Flow>(entry) ?? {};
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <SeriesField field={`${entry}.discharge`} label="Discharge" quantity="discharge" />
      {entry.startsWith('inflows') && <ConcentrationField field={`${entry}.concentration`} />}
      {at ? (
        <>
          <PointField field={`${entry}.at`} />
          <NumberField field={`${entry}.radius`} label="Radius" measure="length" optional placeholder="One cell" />
        </>
      ) : (
        <ShapeField field={`${entry}.${polygon ? 'polygon' : 'line'}`} form={polygon ? 'area' : 'line'} />
      )}
    </>
  );
}

type ToolLook = Pick<DrawTool, 'tool' | 'icon' | 'isRare'>;

function flowKind(
  key: string,
  noun: string,
  verb: string,
  colour: `#${string}`,
  [line, area, point]: ToolLook[],
): FeatureKind<Flow> {
  const add = (shape: object): string => addEntry(key, { ...shape, discharge: 0 }, noun);
  return {
    key,
    title: `${noun}s`,
    noun,
    icon: line.icon,
    colour,
    shapes: { line: 'line', polygon: 'area', at: 'point' },
    Fields: FlowFields,
    summary: ({ discharge }, units) => describeSeries(discharge, 'discharge', units),
    tools: [
      {
        ...line,
        label: `${noun} line`,
        form: 'line',
        hint: 'Click one bank of the river, then double-click the other.',
        finish: (line) => add({ line }),
      },
      {
        ...area,
        label: `${noun} area`,
        form: 'area',
        hint: `Click the corners of where the water ${verb}; double-click the last.`,
        finish: (polygon) => add({ polygon }),
      },
      {
        ...point,
        label: `${noun} point`,
        form: 'point',
        hint: `Click where the water ${verb}.`,
        finish: ([at]) => add({ at }),
      },
    ],
  };
}

export const inflow = flowKind('inflows', 'Inflow', 'enters', '#009e73', [
  { tool: 'inflowLine', icon: IconArrowBarRight },
  { tool: 'inflowArea', icon: IconSquareArrowRight },
  { tool: 'inflowPoint', icon: IconCircleArrowRight, isRare: true },
]);

export const outflow = flowKind('outflows', 'Outflow', 'leaves', '#7048e8', [
  { tool: 'outflowLine', icon: IconArrowBarToDown, isRare: true },
  { tool: 'outflowArea', icon: IconSquareArrowDown, isRare: true },
  { tool: 'outflowPoint', icon: IconCircleArrowDown, isRare: true },
]);
