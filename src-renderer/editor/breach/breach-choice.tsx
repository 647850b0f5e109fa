import { NativeSelect } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import type { Point } from '../../../src-common/geometry.ts';
import type { ShapeSource } from '../../../src-common/project/shapes.ts';
import { attempt } from '../../state/notify.ts';
import { useProject } from '../../state/project.ts';
import { getField, setField, useField } from '../document.ts';
import { newBreach, type GrowingBreach } from './new-breach.ts';

/** None, growing or, for a dam, instant. A growing breach that is put aside comes back as it was. */
export function BreachChoice({ entry, mayBeInstant }: { entry: string; mayBeInstant?: boolean }): ReactElement {
  const field = `${entry}.breach`;
  const breach = useField<GrowingBreach | 'instant'>(field);
  const error = useProject(({ checked }) => checked?.problems.find((problem) => problem.field === field)?.message);
  const earlier = useRef<GrowingBreach>(undefined);
  async function choose(kind: string): Promise<void> {
    if (typeof breach === 'object') earlier.current = breach;
    if (kind !== 'growing') return setField(field, kind || undefined);
    const { line, crest } = getField<{ line: Point[] | ShapeSource; crest: number | number[] }>(entry)!;
    const growing = earlier.current ?? (await newBreach(line, Math.min(...[crest].flat())));
    if (getField(`${entry}.line`) === line) setField(field, growing);
  }
  return (
    <NativeSelect
      size="xs"
      label="Breach"
      data-field={field}
      error={error}
      value={typeof breach === 'object' ? 'growing' : (breach ?? '')}
      data={[
        ...(mayBeInstant ? [{ value: 'instant', label: 'Instant' }] : []),
        { value: 'growing', label: 'Growing' },
        { value: '', label: 'None: it stands' },
      ]}
      onChange={({ currentTarget: { value } }) => attempt('The ground could not be read', () => choose(value))}
    />
  );
}
