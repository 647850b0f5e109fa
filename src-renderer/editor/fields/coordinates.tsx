import { Input } from '@mantine/core';
import type { ReactElement } from 'react';
import { between, type Point } from '../../../src-common/geometry.ts';
import { longitudeNear } from '../../../src-common/globe.ts';
import { isFromFile, type ShapeSource } from '../../../src-common/project/shapes.ts';
import { coordinate } from '../../../src-common/project/values.ts';
import { UNITS, type Unit } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { starterShape } from '../add-entry.ts';
import { cellSize, useField, useFieldError, useOnSphere } from '../document.ts';
import { SourceFields } from '../files/source-fields.tsx';
import { roundPoint } from '../rounding.ts';
import { setPoints } from '../set-points.ts';
import { DEGREES } from './angle-unit.ts';
import { NumberField } from './inputs.tsx';
import { Fold, Row } from './layout.tsx';
import { PairTable } from './pair-table.tsx';

const refuse = (value: number): string | undefined =>
  coordinate.safeParse(value).success ? undefined : 'This is too far away.';

/** The names of a point's two numbers, and their unit. */
function useAxes(): { titles: [string, string]; unit: Unit } {
  const length = UNITS.length[useView((state) => state.preferences.units)];
  return useOnSphere()
    ? { titles: ['Longitude', 'Latitude'], unit: DEGREES }
    : { titles: ['East', 'North'], unit: length };
}

interface PointsProps {
  form: 'line' | 'area';
  points: readonly Point[];
  onChange(points: Point[]): void;
}

export function PointsTable({ form, points, onChange }: PointsProps): ReactElement {
  const { titles, unit } = useAxes();
  const rowAfter = (index: number): Point => {
    const extendsLine = form === 'line' && index === points.length - 1;
    const other = points.at(extendsLine ? index - 1 : (index + 1) % points.length)!;
    const near: Point = unit === DEGREES ? [longitudeNear(other[0], points[index][0]), other[1]] : other;
    return roundPoint(between(points[index], near, extendsLine ? -0.5 : 0.5), cellSize());
  };
  return (
    <PairTable
      rows={points}
      columns={[
        { title: titles[0], unit, refuse },
        { title: titles[1], unit, refuse },
      ]}
      noun="point"
      fewest={form === 'line' ? 2 : 3}
      pageSize={8}
      rowAfter={rowAfter}
      onChange={onChange}
    />
  );
}

/** The points of a line or an area. */
export function ShapeField({ field, form }: { field: string; form: 'line' | 'area' }): ReactElement {
  const stored = useField<Point[] | ShapeSource>(field);
  const error = useFieldError(field);
  if (isFromFile(stored)) return <SourceFields field={field} />;
  const points = stored?.length ? stored : starterShape(form);
  return (
    <Fold title="Coordinates" fields={[field]}>
      <div data-field={field}>
        <PointsTable form={form} points={points} onChange={(changed) => setPoints(field, changed)} />
        {error && <Input.Error size="xs">{error}</Input.Error>}
      </div>
    </Fold>
  );
}

export function PointField({ field }: { field: string }): ReactElement {
  const stored = useField<Point | ShapeSource>(field);
  const error = useFieldError(field);
  const { titles, unit } = useAxes();
  if (isFromFile(stored)) return <SourceFields field={field} />;
  return (
    <div data-field={field}>
      <Row>
        <NumberField field={`${field}[0]`} label={titles[0]} unit={unit} error={Boolean(error)} />
        <NumberField field={`${field}[1]`} label={titles[1]} unit={unit} error={Boolean(error)} />
      </Row>
      {error && (
        <Input.Error size="xs" mt={4}>
          {error}
        </Input.Error>
      )}
    </div>
  );
}
