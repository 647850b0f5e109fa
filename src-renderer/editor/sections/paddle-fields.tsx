import { SegmentedControl } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import { isSine, type Sine } from '../../../src-common/project/edges.ts';
import type { SeriesSource } from '../../../src-common/project/values.ts';
import { cellSize, getField, setField, useField } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import { SECONDS } from '../fields/time-units.ts';
import { SeriesField } from '../series/series-field.tsx';

const rough = (value: number): number => Number(value.toPrecision(1));

/** About ten gentle waves in a run. */
export const firstSine = (): Sine => ({
  stroke: rough(cellSize() / 2),
  period: rough(getField<number>('duration')! / 10),
});

const atRest = (): SeriesSource => [0, getField<number>('duration')!].map((time) => [time, 0]);

export function PaddleFields({ field, side }: { field: string; side: string }): ReactElement {
  const paddle = useField<SeriesSource | Sine>(field);
  const other = useRef<typeof paddle>(undefined);
  const swap = (): void => {
    setField(field, other.current ?? (isSine(paddle) ? atRest() : firstSine()));
    other.current = paddle;
  };
  return (
    <>
      <SegmentedControl
        size="xs"
        aria-label={`${side} wavemaker’s motion`}
        data={['Sine', 'Series']}
        value={isSine(paddle) ? 'Sine' : 'Series'}
        onChange={swap}
      />
      {isSine(paddle) ? (
        <Row>
          <NumberField field={`${field}.stroke`} label={`${side} stroke`} measure="length" />
          <NumberField field={`${field}.period`} label={`${side} period`} unit={SECONDS} />
        </Row>
      ) : (
        <SeriesField field={field} label={`${side} wall’s position`} quantity="position" />
      )}
    </>
  );
}
