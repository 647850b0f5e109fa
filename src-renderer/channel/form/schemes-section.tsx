import { Checkbox, Group, Input, Stack, UnstyledButton } from '@mantine/core';
import { IconChevronRight, IconStack2, IconTrash } from '@tabler/icons-react';
import { range } from 'd3-array';
import { useState, type ReactNode } from 'react';
import { MOST_SCHEMES, type Reach } from '../../../src-common/channel/reach.ts';
import type { LawName } from '../../../src-common/channel/run.ts';
import { schemeLabels, SOLVER_WORDS, TREATMENT_WORDS } from '../../../src-common/channel/scheme-label.ts';
import { MOST_CHANNEL_LEVELS, scheme as schema, treatmentOf, type Scheme } from '../../../src-common/channel/scheme.ts';
import { AddButton } from '../../editor/fields/add-button.tsx';
import { IconButton, Row, TroubleIcon } from '../../editor/fields/layout.tsx';
import { SECONDS } from '../../editor/fields/time-units.ts';
import { LIMITERS } from '../../editor/sections/general.tsx';
import { capitalised, SchemeSwatch } from '../charts/scheme-name.tsx';
import { freshStudy, isPreset, presetOf, setReachFields, useLab } from '../lab-state.ts';
import { Choice, ReachNumber, ReachSection, useReachError } from './reach-fields.tsx';

const LEVELS = Object.fromEntries(range(1, MOST_CHANNEL_LEVELS + 1).map((count) => [count, String(count)]));
const TREATMENTS = Object.fromEntries(Object.entries(TREATMENT_WORDS).map(([key, words]) => [key, capitalised(words)]));

function SchemeFields({ scheme, field, law }: { scheme: Scheme; field: string; law: LawName }): ReactNode {
  const set = (key: keyof Scheme, value: unknown): void => setReachFields({ [`${field}.${key}`]: value });
  const usual = { '': `Usual: ${TREATMENT_WORDS[treatmentOf({ ...scheme, treatment: undefined })]}` };
  const isFull = law === 'shallow-water';
  const error = useReachError(`${field}.solver`, `${field}.treatment`, `${field}.levels`);
  return (
    <>
      {isFull && (
        <Choice
          label="Riemann solver"
          options={SOLVER_WORDS}
          value={scheme.solver}
          onChange={(to) => set('solver', to)}
        />
      )}
      <Choice<string>
        label={isFull ? 'Bed and rotation' : 'Sources'}
        options={
          isFull ? { ...usual, ...TREATMENTS } : { '': 'Usual', godunov: TREATMENTS.godunov, strang: TREATMENTS.strang }
        }
        value={scheme.treatment ?? ''}
        onChange={(to) => set('treatment', to || undefined)}
      />
      <Row>
        <Choice<string>
          label="Order"
          options={{ 1: 'First', 2: 'Second' }}
          value={String(scheme.order)}
          onChange={(to) => set('order', Number(to))}
        />
        <Choice
          label="Limiter"
          options={LIMITERS}
          value={scheme.limiter}
          disabled={scheme.order === 1}
          onChange={(to) => set('limiter', to)}
        />
        <ReachNumber field={`${field}.courant`} label="Courant number" disabled={scheme.timeStep !== undefined} />
        <ReachNumber field={`${field}.timeStep`} label="Fixed step" unit={SECONDS} optional placeholder="None" />
        <Choice
          label="Levels"
          options={LEVELS}
          value={String(scheme.levels)}
          onChange={(to) => set('levels', Number(to))}
        />
        {scheme.levels > 1 && (
          <Checkbox mt={28} label="Reflux" checked={scheme.reflux} onChange={() => set('reflux', !scheme.reflux)} />
        )}
      </Row>
      {error && <Input.Error size="xs">{error}</Input.Error>}
    </>
  );
}

export function SchemesSection({ reach }: { reach: Reach }): ReactNode {
  const preset = useLab(presetOf);
  const study = useLab(freshStudy);
  const [opened, setOpened] = useState<number>();
  const law = isPreset(reach) ? preset!.law : reach.law;
  const schemes = reach.schemes ?? [];
  const labels = schemeLabels(schemes, law).map(capitalised);
  const change = (next: Scheme[], toOpen?: number): void => {
    setReachFields({ schemes: next });
    setOpened(toOpen);
  };
  return (
    <ReachSection title="Schemes" icon={IconStack2} fields={['schemes']} summary={String(schemes.length)} startsOpen>
      <Stack gap={2}>
        {schemes.map((scheme, index) => (
          <div key={index} className="editor-feature" data-open={index === opened || undefined}>
            <Group gap={0} wrap="nowrap" pr={2}>
              <UnstyledButton
                className="editor-feature-name"
                title={labels[index]}
                aria-expanded={index === opened}
                onClick={() => setOpened(index === opened ? undefined : index)}
              >
                <IconChevronRight size={12} className="editor-chevron" aria-hidden />
                <SchemeSwatch index={index} />
                <span className="editor-title">{labels[index]}</span>
                {study?.results[index]?.run.failure && <TroubleIcon trouble="problem" />}
              </UnstyledButton>
              <IconButton
                label={`Remove scheme ${index + 1}`}
                icon={IconTrash}
                disabled={schemes.length === 1}
                bg="transparent"
                onClick={() => change(schemes.toSpliced(index, 1))}
              />
            </Group>
            {index === opened && (
              <Stack gap={6} p={8} pt={2}>
                <SchemeFields scheme={scheme} field={`schemes[${index}]`} law={law} />
              </Stack>
            )}
          </div>
        ))}
      </Stack>
      {schemes.length < MOST_SCHEMES && (
        <AddButton onClick={() => change([...schemes, schemes.at(-1) ?? schema.parse({})], schemes.length)}>
          Add a scheme
        </AddButton>
      )}
    </ReachSection>
  );
}
