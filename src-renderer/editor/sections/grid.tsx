import { IconGrid4x4 } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { formatArc } from '../../../src-common/degree-words.ts';
import { UNIFORM, type Accuracy } from '../../../src-common/model.ts';
import { cellLength } from '../../../src-common/sphere.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { useField, useOnSphere } from '../document.ts';
import { CheckField, ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Fold, Hint, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';
import { ExtentFields, SphereChoice } from './sphere-fields.tsx';

const ACCURACIES: Record<Accuracy, string> = { draft: 'Draft', standard: 'Standard', fine: 'Fine' };

const MINUTES = { symbol: 'arc min', size: 1 };

function GridBody(): ReactElement {
  const built = useProject(({ checked }) => checked?.grid);
  const isSphere = useOnSphere();
  const units = useView((state) => state.preferences.units);
  const cell = isSphere
    ? { field: 'grid.cellMinutes', unit: MINUTES }
    : { field: 'grid.cellSize', measure: 'length' as const };
  // After the system was typed by hand, the other one's size must still be within reach.
  const stray = useField(isSphere ? 'grid.cellSize' : 'grid.cellMinutes') !== undefined;
  return (
    <>
      <Row>
        <NumberField key={cell.field} {...cell} label="Cell size" optional placeholder="As the terrain" />
        <NumberField field="grid.levels" label="Levels" fallback={UNIFORM.levels} />
      </Row>
      {stray && (
        <NumberField
          field={isSphere ? 'grid.cellSize' : 'grid.cellMinutes'}
          label={isSphere ? 'In metres' : 'In arc minutes'}
          optional
        />
      )}
      <Hint>
        {built && `${built.columns.toLocaleString('en')} × ${built.rows.toLocaleString('en')} cells at the finest. `}
        {built?.radius && `Each is ${formatMeasure(cellLength(built), 'length', units, 0)} from south to north. `}
        Each further level doubles the cell where the flow allows.
      </Hint>
      <ChoiceField field="grid.accuracy" label="Accuracy" choices={ACCURACIES} fallback={UNIFORM.accuracy} />
      <SphereChoice />
      <ExtentFields />
      <Notes field="grid" />
      <Fold title="More on refinement" fields={['grid.refineFeatures', 'grid.richardson']}>
        <CheckField
          field="grid.refineFeatures"
          label="Finest cells at gauges, inflows, dams and level edges"
          fallback={UNIFORM.refineFeatures}
        />
        <CheckField
          field="grid.richardson"
          label="Also refine by Richardson’s error estimate"
          fallback={UNIFORM.richardson}
        />
      </Fold>
    </>
  );
}

export const grid: Section = {
  title: 'Grid',
  icon: IconGrid4x4,
  keys: ['grid'],
  Body: GridBody,
  summary: ({ grid: { cellSize, cellMinutes, levels = UNIFORM.levels } = {} }, units) =>
    [
      cellSize && formatMeasure(cellSize, 'length', units, 3),
      cellMinutes && formatArc(cellMinutes / 60),
      levels > 1 && `${levels} levels`,
    ]
      .filter(Boolean)
      .join(', '),
};
