import { IconAdjustments } from '@tabler/icons-react';
import { DEFAULT_EDDY_VISCOSITY, DEFAULT_NUMERICS, type Limiter } from '../../../src-common/model.ts';
import { ChoiceField, NumberField, TextField } from '../fields/inputs.tsx';
import { Fold, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

export const LIMITERS: Record<Limiter, string> = {
  mc: 'MC',
  minmod: 'Minmod',
  superbee: 'Superbee',
  'van-leer': 'Van Leer',
};

const UPDATES = { '': 'Split', unsplit: 'Unsplit' };

export const general: Section = {
  title: 'Name and numerics',
  icon: IconAdjustments,
  keys: ['name', 'numerics'],
  Body: () => (
    <>
      <TextField field="name" label="Project name" />
      <Fold title="Numerics" fields={['numerics']}>
        <Row>
          <ChoiceField
            field="numerics.limiter"
            label="Limiter"
            choices={LIMITERS}
            fallback={DEFAULT_NUMERICS.limiter}
          />
          <ChoiceField field="numerics.update" label="Update" choices={UPDATES} />
          <NumberField field="numerics.courant" label="Courant number" fallback={DEFAULT_NUMERICS.courant} />
          <NumberField
            field="numerics.eddyViscosity"
            label="Eddy viscosity, × u* h"
            fallback={DEFAULT_EDDY_VISCOSITY}
          />
          <NumberField
            field="numerics.gravity"
            label="Gravity"
            measure="acceleration"
            fallback={DEFAULT_NUMERICS.gravity}
          />
        </Row>
      </Fold>
    </>
  ),
};
