import { Checkbox } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import { getField, setField, useField } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { LevelTableField } from '../fields/level-table.tsx';
import { PlaceOnLine } from '../fields/place-on-line.tsx';
import type { EntryOf } from '../registry-types.ts';

type Dam = EntryOf<'dams'>;

export function SpillwayFields({ entry }: { entry: string }): ReactElement {
  const field = `${entry}.spillway`;
  const spillway = useField<Dam['spillway']>(field);
  const earlier = useRef<Dam['spillway']>(undefined);
  const toggle = (): void => {
    const { crest, reservoir } = getField<Dam>(entry)!;
    const sill = reservoir && reservoir.level < crest ? reservoir.level : crest - 1;
    const fresh = earlier.current ?? { rating: [sill, crest].map((level) => [level, 0]) };
    earlier.current = spillway;
    setField(field, spillway ? undefined : fresh);
  };
  return (
    <>
      <Checkbox size="xs" label="It has a spillway" data-field={field} checked={Boolean(spillway)} onChange={toggle} />
      {spillway && (
        <>
          <LevelTableField field={`${field}.rating`} title="Spillway rating" label="Discharge" measure="discharge" />
          <NumberField
            field={`${field}.width`}
            label="Spillway width"
            measure="length"
            optional
            placeholder="Automatic"
          />
          <PlaceOnLine field={`${field}.at`} line={`${entry}.line`} label="Spillway at the lowest ground" />
        </>
      )}
    </>
  );
}
