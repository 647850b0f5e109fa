import { Button, Group, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { IconPlayerPlayFilled } from '@tabler/icons-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { EnsemblePlan } from '../../src-common/api/ensemble-messages.ts';
import { LARGEST_SEED, MEMBERS } from '../../src-common/ensemble.ts';
import { reveal } from '../editor/selection.ts';
import { call } from '../host/call.ts';
import { roughDuration } from '../run/run-words.ts';
import { chosenScenario } from '../scenarios/scenario-choice.ts';
import { problemsOf } from '../shell/problems-of.ts';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { Caution } from '../ui/caution.tsx';
import { MeasureInput } from '../ui/measure-input.tsx';
import { startEnsemble } from './ensemble-actions.ts';
import { VariedInputs } from './varied-inputs.tsx';

const USUAL = { members: 100, seed: 1 };

const wholeWithin = (least: number, most: number) => (value: number) =>
  Number.isInteger(value) && value >= least && value <= most
    ? undefined
    : `Give a whole number from ${least} to ${most.toLocaleString('en')}.`;

/** It follows the project's checks, and costs nothing while the panel is closed. */
function usePlan(scenario?: string): EnsemblePlan | undefined {
  const checked = useProject((state) => state.checked);
  const isOpen = useView((state) => state.panel === 'ensemble');
  const backend = useView((state) => state.preferences.backend);
  const [plan, setPlan] = useState<EnsemblePlan>();
  useEffect(() => {
    const { path } = useProject.getState();
    if (!isOpen || !path || !checked) return;
    let isWanted = true;
    void call('ensemble.plan', { path, document: checked.document, scenario })
      .catch((error): EnsemblePlan => ({ problems: problemsOf(error), inputs: [], warnings: [], isKeptOnCpu: false }))
      .then((made) => isWanted && setPlan(made));
    return () => void (isWanted = false);
  }, [checked, isOpen, scenario, backend]);
  return plan;
}

export function NewEnsemble({ isBusy }: { isBusy: boolean }): ReactNode {
  const document = useProject((state) => state.document);
  const [members, setMembers] = useState(USUAL.members);
  const [seed, setSeed] = useState(USUAL.seed);
  const [wanted, setWanted] = useState<string>();
  const [isStarting, setStarting] = useState(false);
  const form = useRef<HTMLDivElement>(null);
  const scenario = chosenScenario(document, wanted);
  const names = new Set(document?.scenarios?.map(({ name }) => name).filter(Boolean));
  const plan = usePlan(scenario);

  async function start(): Promise<void> {
    // A field that refused what was typed still holds its old value.
    const refused = form.current?.querySelector<HTMLElement>('input[data-refused]');
    if (refused) return refused.focus();
    setStarting(true);
    await startEnsemble({ members, seed, scenario });
    setStarting(false);
    form.current?.closest('.shell-side-panel')?.scrollTo({ top: 0 });
  }

  return (
    <Stack gap="xs" ref={form}>
      <Text size="xs" c="dimmed">
        An ensemble runs the model many times with its uncertain inputs varied, and maps how often each place floods.
      </Text>
      {plan && <VariedInputs inputs={plan.inputs} />}
      {plan?.problems.slice(0, 3).map(({ field, message }) => (
        <Caution key={field + message} colour="red">
          {field ? `${field}: ${message}` : message}
        </Caution>
      ))}
      {plan?.warnings.map((warning) => (
        <Text key={warning} size="xs" c="dimmed">
          {warning}
        </Text>
      ))}
      <Button variant="default" onClick={() => reveal('ensemble', { focus: false })}>
        Set what varies…
      </Button>
      {names.size > 0 && (
        <NativeSelect
          label="Ensemble of"
          data={[{ value: '', label: 'The project as it stands' }, ...names]}
          value={scenario ?? ''}
          onChange={(event) => setWanted(event.currentTarget.value || undefined)}
        />
      )}
      <SimpleGrid cols={2} spacing="xs">
        <MeasureInput
          label="Members"
          value={members}
          refuse={wholeWithin(MEMBERS.least, MEMBERS.most)}
          onChange={setMembers}
        />
        <MeasureInput label="Seed" value={seed} refuse={wholeWithin(0, LARGEST_SEED)} onChange={setSeed} />
      </SimpleGrid>
      {plan?.isKeptOnCpu && (
        <Text size="xs" c="dimmed">
          This window solves members on the CPU. For a GPU, use the command “freshet ensemble”.
        </Text>
      )}
      <Group justify="space-between" wrap="nowrap">
        <Text size="xs" c="dimmed">
          {isBusy ? 'An ensemble is running.' : plan?.seconds && `About ${roughDuration(members * plan.seconds)}`}
        </Text>
        <Button
          leftSection={<IconPlayerPlayFilled size={14} aria-hidden />}
          loading={isStarting}
          disabled={isBusy || !plan || plan.problems.length > 0}
          onClick={() => void start()}
        >
          Start ensemble
        </Button>
      </Group>
    </Stack>
  );
}
