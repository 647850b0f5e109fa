import { Checkbox, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { attempt } from '../../state/notify.ts';
import { getField, setField, useFieldError } from '../document.ts';
import { ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import { pointsOf } from '../files/vectors.ts';
import { groundAt } from '../ground.ts';
import { FIRST, type Structure } from './new-structure.ts';

type Culvert = Extract<Structure, { kind: 'culvert' }>;

const INLETS: Record<NonNullable<Culvert['inlet']>, string> = {
  headwall: 'Headwall',
  mitred: 'Mitred',
  projecting: 'Projecting',
  bevelled: 'Bevelled',
};

export function CulvertFields({ entry, culvert }: { entry: string; culvert: Culvert }): ReactElement {
  const { diameter, width, height, ...rest } = culvert;
  const isBox = diameter === undefined && (width ?? height) !== undefined;
  const invertsError = useFieldError(`${entry}.inverts`);
  const reshape = (shape: string): void => {
    const size = diameter ?? height ?? FIRST.culvertSize;
    setField(entry, { ...rest, ...(shape === 'Box' ? { width: size, height: size } : { diameter: size }) });
  };
  async function toggleInverts(): Promise<void> {
    if (culvert.inverts) return setField(`${entry}.inverts`, undefined);
    const line = await pointsOf(culvert.line);
    const ends = (await groundAt([line[0], line.at(-1)!])).map((ground) => Number((ground || 0).toFixed(3)));
    if (getField(entry) === culvert) setField(`${entry}.inverts`, ends);
  }
  const size = (key: 'diameter' | 'width' | 'height', label: string, isUsed: boolean): ReactElement | false =>
    // A size that does not belong stays on show, so that it can be cleared.
    (isUsed || culvert[key] !== undefined) && (
      <NumberField field={`${entry}.${key}`} label={label} measure="length" optional={!isUsed} />
    );
  return (
    <>
      <Row>
        <NativeSelect
          size="xs"
          label="Shape"
          data={['Pipe', 'Box']}
          value={isBox ? 'Box' : 'Pipe'}
          onChange={({ currentTarget }) => reshape(currentTarget.value)}
        />
        <NumberField field={`${entry}.barrels`} label="Barrels" fallback={1} />
        {size('diameter', 'Diameter', !isBox)}
        {size('width', 'Width', isBox)}
        {size('height', 'Height', isBox)}
        <ChoiceField field={`${entry}.inlet`} label="Inlet" choices={INLETS} fallback="headwall" />
        <NumberField field={`${entry}.manning`} label="Manning’s n" fallback={0.013} />
      </Row>
      <Checkbox
        size="xs"
        label="Inverts at the ground"
        checked={!culvert.inverts}
        error={!culvert.inverts && invertsError}
        onChange={() => attempt('The ground could not be read', toggleInverts)}
      />
      {culvert.inverts && (
        <Row>
          <NumberField field={`${entry}.inverts[0]`} label="Inlet invert" measure="length" />
          <NumberField field={`${entry}.inverts[1]`} label="Outlet invert" measure="length" />
        </Row>
      )}
    </>
  );
}
