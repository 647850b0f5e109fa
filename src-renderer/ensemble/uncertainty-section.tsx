import { Group, NativeSelect, Stack } from '@mantine/core';
import { IconDice5 } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { VARIED, type Use, type Variation, type Varied } from '../../src-common/project/ensemble.ts';
import { setField, useField } from '../editor/document.ts';
import { AddButton } from '../editor/fields/add-button.tsx';
import { ChoiceField, NumberField } from '../editor/fields/inputs.tsx';
import { Hint, Notes, Row } from '../editor/fields/layout.tsx';
import type { Section } from '../editor/registry-types.ts';
import { useProject } from '../state/project.ts';
import { firstRange, namesFor, wayOf } from './variation-edits.ts';
import { DistributionNumbers, KindChoice } from './variation-fields.tsx';

const [FACTOR, FIXED] = ['Times a factor', 'Does not vary'];
const BREACH = { '': 'Scatter of the regressions', fixed: FIXED, factor: FACTOR };

/** The ways in which each can vary. '' leaves it out of the project. */
const WAYS: Record<Varied, { title: string; ways: Record<string, string> }> = {
  breachWidth: { title: 'Breach width', ways: { ...BREACH, value: 'Range of average widths' } },
  formationTime: { title: 'Formation time', ways: { ...BREACH, value: 'Range of times' } },
  reservoirLevel: { title: 'Reservoir level', ways: { '': FIXED, shift: 'Plus a shift', value: 'Range of levels' } },
  roughness: { title: 'Roughness', ways: { '': FIXED, factor: FACTOR, value: 'Range of Manning’s n' } },
  inflow: { title: 'Inflow', ways: { '': FIXED, factor: FACTOR, value: 'Range of peaks' } },
};

function VariedGroup({ varied }: { varied: Varied }): ReactElement {
  const field = `ensemble.${varied}`;
  const document = useProject((state) => state.document)!;
  const given = useField<'fixed' | Variation | Variation[]>(field);
  const variations = typeof given === 'object' ? [given].flat() : [];
  const { title, ways } = WAYS[varied];
  const names = namesFor(document, varied);
  const spare = names.find((name) => variations.every(({ of }) => of !== undefined && of !== name));
  const write = (list: Variation[]): void => setField(field, list.length > 1 ? list : list[0]);
  const fresh = (use: Use, of?: string): Variation => ({
    ...(of && { of }),
    [use]: firstRange(document, varied, use, of),
  });

  function choose(index: number, way: string): void {
    if (way === 'fixed') setField(field, way);
    else write(variations.toSpliced(index, 1, ...(way ? [fresh(way as Use, variations[index]?.of)] : [])));
  }

  // Among several, "fixed" would wipe out the others.
  const choices = Object.entries(ways).flatMap(([value, label]) =>
    variations.length < 2 ? { value, label } : value === 'fixed' ? [] : { value, label: value ? label : 'Remove' },
  );
  const wayChoice = (index: number, way: string): ReactElement => (
    <NativeSelect
      label={title}
      data={choices}
      value={way}
      onChange={(event) => choose(index, event.currentTarget.value)}
    />
  );
  return (
    <Stack
      gap={6}
      className="editor-card"
      role="group"
      aria-label={`How ${title.toLowerCase()} varies`}
      data-field={field}
    >
      {variations.length === 0 && wayChoice(0, given === 'fixed' ? given : '')}
      {variations.map((variation, index) => {
        const [entry, use] = [Array.isArray(given) ? `${field}[${index}]` : field, wayOf(variation)];
        const all = [...new Set([...names, ...(variation.of ? [variation.of] : [])])];
        return (
          <Stack key={index} gap={6}>
            {wayChoice(index, use)}
            {variation[use] && (
              <>
                <Row>
                  <KindChoice field={`${entry}.${use}`} use={use} />
                  {(all.length > 1 || variation.of) && (
                    <ChoiceField
                      field={`${entry}.of`}
                      label="Applies to"
                      choices={Object.fromEntries([['', 'All'], ...all.map((name) => [name, name])])}
                    />
                  )}
                </Row>
                <DistributionNumbers field={`${entry}.${use}`} varied={varied} use={use} />
              </>
            )}
            {entry !== field && <Notes field={entry} />}
          </Stack>
        );
      })}
      {variations.length > 0 && spare && (
        <Group>
          <AddButton onClick={() => write([...variations, fresh(wayOf(variations[0]), spare)])}>Another</AddButton>
        </Group>
      )}
      <Notes field={field} />
    </Stack>
  );
}

export const uncertainty: Section = {
  title: 'Uncertainty',
  icon: IconDice5,
  keys: ['ensemble'],
  Body: () => (
    <Stack gap={8} data-field="ensemble">
      <Hint>What varies between the members of an ensemble. It has no effect on a single run.</Hint>
      {VARIED.map((varied) => (
        <VariedGroup key={varied} varied={varied} />
      ))}
      <NumberField
        field="ensemble.extraDuration"
        label="Members run longer by"
        description="A slow breach needs more time than the project’s own."
        unit={{ symbol: 'min', size: 60 }}
        fallback={0}
      />
    </Stack>
  ),
};
