import { Checkbox } from '@mantine/core';
import type { ReactElement } from 'react';
import { attempt } from '../../state/notify.ts';
import { getField, setField, useField, useFieldError } from '../document.ts';
import { NumberField } from '../fields/inputs.tsx';
import { Hint, Row } from '../fields/layout.tsx';
import { WeirCoefficientField } from '../fields/weir-coefficient.tsx';
import { pointsOf } from '../files/vectors.ts';
import type { Structure } from './new-structure.ts';

/** More would swamp the panel. */
const MOST_SHOWN = 100;

/** The crest of a weir or a levee: one height, or one for each point. */
export function CrestFields({ entry }: { entry: string }): ReactElement {
  const field = `${entry}.crest`;
  const crest = useField<number | number[]>(field);
  const error = useFieldError(field);
  const varies = Array.isArray(crest);
  async function toggle(): Promise<void> {
    if (varies)
      return setField(
        field,
        crest.reduce((least, height) => Math.min(least, height)),
      );
    const before = getField<Structure>(entry)!;
    const points = await pointsOf(before.line);
    if (getField(entry) === before) setField(field, Array(points.length).fill(crest));
  }
  return (
    <>
      <Row>
        {varies ? (
          crest
            .slice(0, MOST_SHOWN)
            .map((_, index) => (
              <NumberField
                key={index}
                field={`${field}[${index}]`}
                label={`Crest at point ${index + 1}`}
                measure="length"
              />
            ))
        ) : (
          <NumberField field={field} label="Crest" measure="length" />
        )}
        <WeirCoefficientField of={entry} label="Crest coefficient" />
      </Row>
      {varies && crest.length > MOST_SHOWN && <Hint>Edit the heights of later points in the project file.</Hint>}
      <Checkbox
        size="xs"
        label="A height for each point"
        data-field={varies && error ? field : undefined}
        error={varies && error}
        checked={varies}
        onChange={() => attempt('The line could not be read', toggle)}
      />
    </>
  );
}
