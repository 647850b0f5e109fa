import type { ReactElement } from 'react';
import { ChoiceField, TextField } from '../fields/inputs.tsx';
import { Fold, Hint, Row } from '../fields/layout.tsx';
import { POSITION_WORDS, RuptureFields, ruptureFieldsOf, StartField } from './rupture-fields.tsx';

const AS_HEADED = 'By the headings';

export function SubfaultFields({ entry }: { entry: string }): ReactElement {
  return (
    <>
      <TextField field={`${entry}.file`} label="File" needed />
      <ChoiceField
        field={`${entry}.position`}
        label="Places and depths are of"
        choices={{ '': 'Choose…', ...POSITION_WORDS }}
      />
      <Row>
        <ChoiceField
          field={`${entry}.lengthUnit`}
          label="Sizes and depths"
          choices={{ '': AS_HEADED, km: 'km', m: 'm' }}
        />
        <ChoiceField field={`${entry}.slipUnit`} label="Slips" choices={{ '': AS_HEADED, m: 'm', cm: 'cm' }} />
        <ChoiceField
          field={`${entry}.north`}
          label="Strikes from"
          choices={{ '': 'Automatic', true: 'True north', grid: 'Grid north' }}
        />
        <ChoiceField
          field={`${entry}.decimalMark`}
          label="Decimal mark"
          choices={{ '': 'Automatic', point: 'Point', comma: 'Comma' }}
        />
      </Row>
      <Fold title="Timing, rock and sheet" fields={[...ruptureFieldsOf(entry), `${entry}.sheet`]}>
        <RuptureFields entry={entry} />
        <Hint>The table’s own rise times and rigidities count, if it has them.</Hint>
        <TextField field={`${entry}.sheet`} label="Sheet of a workbook" />
      </Fold>
    </>
  );
}

export function DtopoFields({ entry }: { entry: string }): ReactElement {
  return (
    <>
      <TextField field={`${entry}.file`} label="File" needed />
      <Row>
        <ChoiceField
          field={`${entry}.coordinates`}
          label="Coordinates"
          choices={{ '': 'Automatic', degrees: 'Degrees', project: 'The project’s' }}
        />
        <StartField entry={entry} />
      </Row>
      <Hint>The start is added to the file’s own times.</Hint>
    </>
  );
}
