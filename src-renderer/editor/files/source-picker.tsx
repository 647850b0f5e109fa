import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ShapeSource } from '../../../src-common/project/shapes.ts';
import type { VectorView } from '../../../src-common/vector.ts';
import { Hint, Row } from '../fields/layout.tsx';
import { describeFeatures } from './parts.ts';
import { featuresOf } from './vectors.ts';

const MOST_VALUES = 500;

interface Props<Source> {
  source: Source;
  view: VectorView;
  onChange(source: Source): void;
}

const valuesOf = ({ features }: VectorView, field: string): (string | number | boolean)[] =>
  [...new Set(features.flatMap(({ properties }) => properties[field] ?? []))].slice(0, MOST_VALUES);

/** Chooses a file's layer, and the features that have one value in one field. */
export function SourcePicker<Source extends ShapeSource>({ source, view, onChange }: Props<Source>): ReactElement {
  const { where, ...whole } = source;
  const conditions = Object.entries(where ?? {});
  const [field, value] = conditions[0] ?? [''];
  const values = field ? valuesOf(view, field) : [];
  const chosen = values.findIndex((other) => String(other) === String(value));
  const isSimple = conditions.length === 0 || (conditions.length === 1 && !Array.isArray(value) && chosen >= 0);
  const keep = (field: string, value = valuesOf(view, field)[0]): void =>
    onChange((field ? { ...whole, where: { [field]: value ?? '' } } : whole) as Source);
  return (
    <>
      {view.layers.length > 1 && (
        <NativeSelect
          size="xs"
          label="Layer"
          data={view.layers}
          value={view.layer}
          onChange={({ currentTarget }) => onChange({ ...whole, layer: currentTarget.value } as Source)}
        />
      )}
      {view.fields.length > 0 && (
        <Row>
          <NativeSelect
            size="xs"
            label="Features"
            data={[
              { value: '', label: 'All' },
              ...[...new Set([...view.fields, field])]
                .filter(Boolean)
                .map((name) => ({ value: name, label: `By ${name}` })),
            ]}
            value={field}
            onChange={({ currentTarget }) => keep(currentTarget.value)}
          />
          {field && isSimple && (
            <NativeSelect
              size="xs"
              label="With the value"
              data={values.map((other, index) => ({ value: String(index), label: String(other) }))}
              value={String(chosen)}
              onChange={({ currentTarget }) => keep(field, values[Number(currentTarget.value)])}
            />
          )}
        </Row>
      )}
      {!isSimple && (
        <Hint>
          Where {conditions.map(([name, wanted]) => `${name} is ${[wanted].flat().join(' or ')}`).join(', and ')}.
        </Hint>
      )}
      <Hint>
        {describeFeatures(featuresOf(view, source))}.{' '}
        {view.crs === 'local' ? 'The file names no coordinate system.' : `The file is in ${view.crs}.`}
      </Hint>
    </>
  );
}
