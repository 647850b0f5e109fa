import { IconGridScan } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { UNIFORM } from '../../../src-common/model.ts';
import { addEntry } from '../add-entry.ts';
import { getField, useField } from '../document.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Fold, Hint, Row } from '../fields/layout.tsx';
import { SECONDS } from '../fields/time-units.ts';
import type { EntryOf, FeatureKind } from '../registry-types.ts';

function RegionFields({ entry }: { entry: string }): ReactElement {
  const levels = useField<number>('grid.levels') ?? UNIFORM.levels;
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <Row>
        <NumberField field={`${entry}.minLevel`} label="Least level" fallback={1} />
        <NumberField field={`${entry}.maxLevel`} label="Greatest level" fallback={levels} />
      </Row>
      {levels > 1 && <Hint>Level 1 is the coarsest, and {levels} the finest.</Hint>}
      <Fold title="Span of time" fields={[`${entry}.start`, `${entry}.end`]}>
        <Row>
          <NumberField field={`${entry}.start`} label="Start" unit={SECONDS} fallback={0} />
          <NumberField field={`${entry}.end`} label="End" unit={SECONDS} optional placeholder="Never" />
        </Row>
      </Fold>
      <ShapeField field={`${entry}.polygon`} form="area" />
    </>
  );
}

export const region: FeatureKind<EntryOf<'regions'>> = {
  key: 'regions',
  title: 'Refinement regions',
  noun: 'Region',
  icon: IconGridScan,
  colour: '#b5529b',
  shapes: { polygon: 'area' },
  Fields: RegionFields,
  tools: [
    {
      tool: 'region',
      label: 'Refinement region',
      icon: IconGridScan,
      form: 'area',
      hint: 'Click the corners of the region; double-click the last.',
      finish: (polygon) =>
        addEntry('regions', { polygon, minLevel: getField('grid.levels') ?? UNIFORM.levels }, 'Region'),
    },
  ],
};
