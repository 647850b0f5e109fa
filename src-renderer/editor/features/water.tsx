import { Checkbox } from '@mantine/core';
import { IconRipple } from '@tabler/icons-react';
import { useRef, type ReactElement } from 'react';
import { closed, type Point } from '../../../src-common/geometry.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { addEntry, starterShape } from '../add-entry.ts';
import { cellMetres, setField, useField } from '../document.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { NumberField } from '../fields/inputs.tsx';
import { Fold, Row } from '../fields/layout.tsx';
import { groundAlong, roundUnder } from '../ground.ts';
import type { EntryOf, FeatureKind } from '../registry-types.ts';
import { ConcentrationField } from '../tracer/concentration-field.tsx';
import { SolitaryWaveFields } from './solitary-wave-fields.tsx';

/** A first guess that wets the area: a little above the lowest ground on its outline. */
async function levelFor(polygon: Point[]): Promise<number> {
  const heights = (await groundAlong(closed(polygon))).map(({ height }) => height);
  const depth = Math.min(1, 10 * cellMetres());
  return roundUnder((heights.length > 0 ? Math.min(...heights) : 0) + depth, depth);
}

function WaterFields({ entry }: { entry: string }): ReactElement {
  const polygon = useField<Point[]>(`${entry}.polygon`);
  const velocity = useField<number[]>(`${entry}.velocity`) ?? [0, 0];
  const lastPolygon = useRef(polygon);
  const setEverywhere = (everywhere: boolean): void => {
    if (everywhere) lastPolygon.current = polygon;
    setField(`${entry}.polygon`, everywhere ? undefined : (lastPolygon.current ?? starterShape('area')));
  };
  const setSpeed = (axis: number, speed: number): void => {
    const changed = velocity.with(axis, speed);
    setField(`${entry}.velocity`, changed.some(Boolean) ? changed : undefined);
  };
  return (
    <>
      <NumberField field={`${entry}.level`} label="Water level" measure="length" />
      <ConcentrationField field={`${entry}.concentration`} />
      <Checkbox
        size="xs"
        label="Everywhere"
        checked={!polygon}
        onChange={(event) => setEverywhere(event.currentTarget.checked)}
      />
      {polygon && <ShapeField field={`${entry}.polygon`} form="area" />}
      <Fold title="Velocity" fields={[`${entry}.velocity`]}>
        <Row>
          {['Eastward', 'Northward'].map((label, axis) => (
            <NumberField
              key={label}
              field={`${entry}.velocity[${axis}]`}
              label={label}
              measure="speed"
              fallback={0}
              onChange={(speed) => setSpeed(axis, speed)}
              onClear={() => setSpeed(axis, 0)}
            />
          ))}
        </Row>
      </Fold>
      <SolitaryWaveFields field={`${entry}.solitaryWave`} />
    </>
  );
}

export const water: FeatureKind<EntryOf<'water'>> = {
  key: 'water',
  title: 'Initial water',
  noun: 'Water',
  icon: IconRipple,
  colour: '#0072b2',
  shapes: { polygon: 'area', 'solitaryWave.at': 'point' },
  ordered: true,
  Fields: WaterFields,
  summary: ({ level, polygon }, units) => `${formatMeasure(level, 'length', units)}${polygon ? '' : ', everywhere'}`,
  tools: [
    {
      tool: 'water',
      label: 'Water area',
      icon: IconRipple,
      form: 'area',
      hint: 'Click the corners of the water; double-click the last.',
      finish: async (polygon) => addEntry('water', { level: await levelFor(polygon), polygon }),
    },
  ],
};
