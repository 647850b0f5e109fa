import { Checkbox, Input } from '@mantine/core';
import type { ReactElement } from 'react';
import { groundLength } from '../../../src-common/globe.ts';
import type { MotionOf } from '../../../src-common/project/ground.ts';
import { globeOf } from '../../../src-common/project/sphere.ts';
import { UNITS } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { setField, useField, useFieldError } from '../document.ts';
import { ShapeField } from '../fields/coordinates.tsx';
import { NumberField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import { PairTable, type Pair } from '../fields/pair-table.tsx';
import { SECONDS } from '../fields/time-units.ts';
import { ReverseButton } from '../structures/reverse-button.tsx';
import { StartField } from './rupture-fields.tsx';

const USUAL_SPEED = 20;

function TravelTable({ field, rows }: { field: string; rows: Pair[] }): ReactElement {
  const unit = UNITS.length[useView((state) => state.preferences.units)];
  const error = useFieldError(field);
  const rowAfter = (index: number): Pair => {
    const [[time, along], next = [time + 20, along]] = rows.slice(index);
    return [(time + next[0]) / 2, (along + next[1]) / 2];
  };
  return (
    <div data-field={field}>
      <PairTable
        rows={rows}
        columns={[
          { title: 'Time', unit: SECONDS },
          { title: 'Distance', unit },
        ]}
        noun="row"
        fewest={2}
        pageSize={8}
        rowAfter={rowAfter}
        onChange={(changed) => setField(field, changed)}
      />
      {error && <Input.Error size="xs">{error}</Input.Error>}
    </div>
  );
}

export function SlideFields({ entry }: { entry: string }): ReactElement {
  const { speed = USUAL_SPEED, travel, ...slide } = useField<MotionOf<'slide'>>(entry) ?? { line: [] };
  const toggle = (): void => {
    const globe = globeOf(useProject.getState().document!);
    const path = Array.isArray(slide.line) ? Math.floor(groundLength(globe, slide.line)) : 0;
    const steady = [
      [0, 0],
      [Math.ceil(path / speed) || 1, path],
    ];
    setField(entry, travel ? { ...slide, speed } : { ...slide, travel: steady });
  };
  return (
    <>
      <Row>
        <NumberField field={`${entry}.volume`} label="Volume" measure="volume" />
        <StartField entry={entry} />
        <NumberField field={`${entry}.length`} label="Length" measure="length" />
        <NumberField field={`${entry}.width`} label="Width" measure="length" />
      </Row>
      {!travel && (
        <NumberField
          field={`${entry}.speed`}
          label="Greatest speed"
          measure="speed"
          description="It speeds up until halfway, and slows to a stop."
        />
      )}
      <Checkbox size="xs" label="Give its travel as a table" checked={Boolean(travel)} onChange={toggle} />
      {travel && <TravelTable field={`${entry}.travel`} rows={travel} />}
      <ReverseButton entry={entry} hint="It slides from the blue hollow to the red heap." />
      <ShapeField field={`${entry}.line`} form="line" />
    </>
  );
}
