import { IconFileText } from '@tabler/icons-react';
import { ChoiceField, TextField } from '../fields/inputs.tsx';
import { Notes, Row } from '../fields/layout.tsx';
import type { Section } from '../registry-types.ts';

export const report: Section = {
  title: 'Report details',
  icon: IconFileText,
  keys: ['report'],
  Body: () => (
    <>
      <TextField field="report.title" label="Title" />
      <TextField field="report.author" label="Author" />
      <TextField field="report.client" label="Client" />
      <TextField field="report.note" label="Note on every page" placeholder="Such as Hypothetical" />
      <TextField field="report.verticalDatum" label="Vertical datum" placeholder="Such as NAVD88" />
      <Row>
        <ChoiceField field="report.paper" label="Paper" choices={{ '': 'Automatic', a4: 'A4', letter: 'Letter' }} />
        <ChoiceField
          field="report.units"
          label="Report units"
          choices={{ '': 'Automatic', si: 'SI', us: 'US customary' }}
        />
      </Row>
      <Notes field="report" />
    </>
  ),
};
