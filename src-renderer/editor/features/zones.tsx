import { IconDropletDown, IconGrain } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { UNITS, type Unit, type UnitSystem } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { addEntry } from '../add-entry.ts';
import { getField, useField } from '../document.ts';
import { ClassTable } from '../fields/class-table.tsx';
import { ShapeField } from '../fields/coordinates.tsx';
import { TextField } from '../fields/inputs.tsx';
import { NumberOrFileField } from '../files/source-fields.tsx';
import type { FeatureKind } from '../registry-types.ts';
import { projectSchema } from '../../../src-common/project/schema.ts';

export const USUAL_MANNING = projectSchema.shape.roughness.parse(undefined).manning;

export const presentManning = (): number => getField('roughness.manning') ?? USUAL_MANNING;

/** The project holds losses in millimetres. */
export const lossUnit = (units: UnitSystem): Unit => ({
  symbol: units === 'si' ? 'mm' : 'in',
  size: UNITS.rain[units].size,
});

function RoughnessZoneFields({ entry }: { entry: string }): ReactElement {
  const isByField = typeof useField(`${entry}.manning`) === 'object';
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <NumberOrFileField
        shape={`${entry}.polygon`}
        field={`${entry}.manning`}
        label="Zone’s n"
        usual={presentManning()}
      />
      {isByField && <ClassTable field={`${entry}.manning`} tableLabel="Table, if the field holds land cover" />}
      <ShapeField field={`${entry}.polygon`} form="area" />
    </>
  );
}

export const roughnessZone: FeatureKind<{ manning: number | { field: string } }> = {
  key: 'roughness.zones',
  title: 'Zones',
  noun: 'Roughness zone',
  icon: IconGrain,
  colour: '#5c940d',
  shapes: { polygon: 'area' },
  ordered: true,
  Fields: RoughnessZoneFields,
  summary: ({ manning }) => (typeof manning === 'number' ? `n = ${manning}` : `By ${manning.field}`),
  tools: [
    {
      tool: 'roughnessZone',
      label: 'Roughness zone',
      icon: IconGrain,
      form: 'area',
      isRare: true,
      hint: 'Click the corners of the zone; double-click the last.',
      finish: (polygon) => addEntry('roughness.zones', { polygon, manning: presentManning() }, 'Roughness zone'),
    },
  ],
};

function LossZoneFields({ entry }: { entry: string }): ReactElement {
  const units = useView((state) => state.preferences.units);
  const value = { shape: `${entry}.polygon`, usual: 0, optional: true, placeholder: 'Unchanged' };
  return (
    <>
      <TextField field={`${entry}.name`} label="Name" />
      <NumberOrFileField
        {...value}
        field={`${entry}.initialMm`}
        label="Zone’s initial loss"
        unit={lossUnit(units)}
        symbol="mm"
      />
      <NumberOrFileField
        {...value}
        field={`${entry}.continuingMmPerHour`}
        label="Zone’s loss rate"
        unit={UNITS.rain[units]}
        symbol="mm/h"
      />
      <ShapeField field={`${entry}.polygon`} form="area" />
    </>
  );
}

export const NO_LOSS = { initialMm: 0, continuingMmPerHour: 0 };

export const lossZone: FeatureKind = {
  key: 'losses.zones',
  title: 'Zones',
  noun: 'Loss zone',
  icon: IconDropletDown,
  colour: '#0c8599',
  shapes: { polygon: 'area' },
  ordered: true,
  Fields: LossZoneFields,
  tools: [
    {
      tool: 'lossZone',
      label: 'Loss zone',
      icon: IconDropletDown,
      form: 'area',
      isRare: true,
      hint: 'Click the corners of the zone; double-click the last.',
      finish: (polygon) => addEntry('losses.zones', { polygon, ...NO_LOSS }, 'Loss zone'),
    },
  ],
};
