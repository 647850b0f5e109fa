import { IconRestore } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { LAND_COVER_TABLES, LAND_COVERS, type LandCover } from '../../../src-common/project/land-cover.ts';
import { manning } from '../../../src-common/project/surface.ts';
import { DraftInput } from '../../ui/draft-input.tsx';
import { MeasureInput } from '../../ui/measure-input.tsx';
import { setField, useField } from '../document.ts';
import { ChoiceField } from './inputs.tsx';
import { Fold, IconButton } from './layout.tsx';

const TABLES = {
  '': 'None',
  ...Object.fromEntries(LAND_COVERS.map((table) => [table, LAND_COVER_TABLES[table].title])),
};
const refuse = (value: number): string | undefined =>
  manning.safeParse(value).success ? undefined : 'Must be 0 to 10.';

/** Manning's n for each class of land cover: a built-in table, and the project's own values over it. */
export function ClassTable({ field, tableLabel = 'Table' }: { field: string; tableLabel?: string }): ReactElement {
  const { table, classes = {} } = useField<{ table?: LandCover; classes?: Record<string, number> }>(field) ?? {};
  // A class that has been named, but has no value yet.
  const [added, setAdded] = useState<string[]>([]);
  const builtIn = new Map(
    (table ? LAND_COVER_TABLES[table].classes : []).map(([code, name, n]) => [String(code), { name, n }]),
  );
  const codes = [...new Set([...builtIn.keys(), ...Object.keys(classes), ...added])];
  // A class may have any name, so it cannot be a step of a field.
  const set = (code: string, n?: number): void => {
    const others = Object.entries(classes).filter(([other]) => other !== code);
    const all = n === undefined ? others : [...others, [code, n]];
    setField(`${field}.classes`, all.length > 0 ? Object.fromEntries(all) : undefined);
  };
  return (
    <>
      <ChoiceField field={`${field}.table`} label={tableLabel} choices={TABLES} />
      <Fold title="Manning’s n by class" fields={[`${field}.classes`]}>
        <table className="editor-table" data-field={`${field}.classes`}>
          <tbody>
            {codes.map((code) => {
              const own = Object.hasOwn(classes, code) ? classes[code] : undefined;
              return (
                <tr key={code}>
                  <th scope="row" style={{ color: 'inherit', fontWeight: own === undefined ? 400 : 600 }}>
                    {code} {builtIn.get(code)?.name}
                  </th>
                  <td width={64}>
                    <MeasureInput
                      aria-label={`Manning’s n of class ${code}`}
                      value={own ?? builtIn.get(code)?.n}
                      refuse={refuse}
                      onChange={(n) => set(code, n)}
                      onClear={() => set(code)}
                    />
                  </td>
                  <td width={24} className="editor-row-actions">
                    {own !== undefined && (
                      <IconButton label={`Reset class ${code}`} icon={IconRestore} onClick={() => set(code)} />
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        <DraftInput
          aria-label="Add a class"
          placeholder="Add a class by its code"
          text=""
          onCommit={(code) => void (code.trim() && setAdded([...added, code.trim()]))}
        />
      </Fold>
    </>
  );
}
