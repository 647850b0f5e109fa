import { IconGrid4x4 } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { UNIFORM, type Accuracy } from '../../../src-common/model.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { CheckField, ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Fold, Hint, Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

const ACCURACIES: Record<Accuracy, string> = { draft: 'Draft', standard: 'Standard', fine: 'Fine' };

function GridBody(): ReactElement {
  const built = useProject(({ checked }) => checked?.grid);
  return (
    <>
      <Row>
        <NumberField field="grid.cellSize" label="Cell size" measure="length" optional placeholder="As the terrain" />
        <NumberField field="grid.levels" label="Levels" fallback={UNIFORM.levels} />
      </Row>
      <Hint>
        {built && `${built.columns.toLocaleString('en')} × ${built.rows.toLocaleString('en')} cells at the finest. `}
        Each further level doubles the cell where the flow allows.
      </Hint>
      <ChoiceField field="grid.accuracy" label="Accuracy" choices={ACCURACIES} fallback={UNIFORM.accuracy} />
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
  summary: ({ grid: { cellSize, levels = UNIFORM.levels } = {} }, units) =>
    [cellSize && formatMeasure(cellSize, 'length', units, 3), levels > 1 && `${levels} levels`]
      .filter(Boolean)
      .join(', '),
};
