import { Checkbox } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Point } from '../../../src-common/geometry.ts';
import type { ShapeSource } from '../../../src-common/project/shapes.ts';
import { attempt } from '../../state/notify.ts';
import { cellSize, getField, setField, useField } from '../document.ts';
import { lowestAlong } from '../ground.ts';
import { roundPoint } from '../rounding.ts';
import { reveal } from '../selection.ts';
import { PointField } from './coordinates.tsx';

/** A place on the line in the field `line`, which by default is at the line's lowest ground. */
export function PlaceOnLine({ field, line, label }: Record<'field' | 'line' | 'label', string>): ReactElement {
  const isSet = useField(field) !== undefined;
  const place = async (): Promise<void> => {
    const { at } = await lowestAlong(getField<Point[] | ShapeSource>(line)!);
    setField(field, roundPoint(at, cellSize()));
    reveal(field, { focus: false });
  };
  return (
    <>
      <Checkbox
        size="xs"
        label={label}
        description={isSet ? 'Drag its point on the map, or type it.' : undefined}
        checked={!isSet}
        onChange={() => (isSet ? setField(field, undefined) : attempt('The ground could not be read', place))}
      />
      {isSet && <PointField field={field} />}
    </>
  );
}
