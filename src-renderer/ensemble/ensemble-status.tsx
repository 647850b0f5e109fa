import { Button, Group, Progress, Stack, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { hasResults, type EnsembleRecords, type EnsembleView } from '../../src-common/api/ensemble-messages.ts';
import type { EnsembleResults } from '../../src-common/ensemble.ts';
import { basisWords } from '../../src-common/ensemble-words.ts';
import { Fold } from '../editor/fields/layout.tsx';
import { Figures } from '../results/figures.tsx';
import { formatTime, roughDuration } from '../run/run-words.ts';
import { useProject } from '../state/project.ts';
import { Caution } from '../ui/caution.tsx';
import { changedSinceEnsemble } from './changed-since.ts';
import { cancelEnsemble, resumeEnsemble } from './ensemble-actions.ts';
import { isRunning, useEnsembles } from './ensemble-state.ts';
import { VariedInputs } from './varied-inputs.tsx';

const MOST_LISTED = 5;

function Running({ ensemble }: { ensemble: EnsembleView }): ReactNode {
  const { phase = 'preparing', member, share = 0, secondsLeft } = ensemble.progress ?? {};
  const doing = { preparing: 'Preparing', solving: `Solving member ${member ?? 1}`, gathering: 'Making the maps' }[
    phase
  ];
  return (
    <>
      <Progress aria-label="Progress of the ensemble" value={Math.floor(100 * share)} />
      <Group justify="space-between" wrap="nowrap">
        <Text size="xs">
          {doing}
          {secondsLeft !== undefined && ` · about ${roughDuration(secondsLeft)} left`}
        </Text>
        <Button variant="default" aria-label="Stop the ensemble" onClick={() => void cancelEnsemble(ensemble)}>
          Stop
        </Button>
      </Group>
    </>
  );
}

function failureWords(members: number, { finished, failed }: EnsembleResults): string {
  const lines = failed.slice(0, MOST_LISTED).map(({ member, error }) => `Member ${member}: ${error}`);
  const rest = failed.length > MOST_LISTED ? ['Members CSV lists them all.'] : [];
  return [basisWords(members, finished), ...lines, ...rest].join('\n');
}

function Findings({ records: { summary, document } }: { records: EnsembleRecords }): ReactNode {
  const now = useProject((state) => state.document);
  const changed = useMemo(() => (now ? changedSinceEnsemble(document, now) : []), [document, now]);
  const results = summary.results!;
  const warnings = [
    ...summary.warnings,
    ...results.memberWarnings.map(
      ({ text, members }) => `In ${members.length} of ${results.finished} members, such as: ${text}`,
    ),
  ];
  return (
    <>
      {results.failed.length > 0 && <Caution colour="red">{failureWords(summary.members, results)}</Caution>}
      {changed.length > 0 && <Caution>{`The model has changed since this ensemble: ${changed.join(', ')}.`}</Caution>}
      {results.cautions.map((caution) => (
        <Caution key={caution}>{caution}</Caution>
      ))}
      <Fold title="What varied" fields={[]}>
        <VariedInputs inputs={summary.inputs} />
      </Fold>
      {warnings.length > 0 && (
        <Fold title={`Warnings (${warnings.length})`} fields={[]}>
          {warnings.map((warning) => (
            <Caution key={warning}>{warning}</Caution>
          ))}
        </Fold>
      )}
    </>
  );
}

export function EnsembleStatus({ ensemble }: { ensemble: EnsembleView }): ReactNode {
  const { records, fault, ensembles } = useEnsembles();
  const { status, error, members, finished, failed, seed, scenario } = ensemble;
  const canResume = ['cancelled', 'interrupted', 'failed', 'incomplete'].includes(status);
  const duration = records?.summary.duration;
  return (
    <Stack gap="xs">
      {isRunning(ensemble) && <Running ensemble={ensemble} />}
      {(error ?? fault) && <Caution colour="red">{error ?? fault!}</Caution>}
      <Figures
        rows={[
          ['Members finished', `${finished} of ${members}`],
          ['Members failed', String(failed)],
          ['Scenario', scenario],
          ['Seed', String(seed)],
          ['Each simulates', duration === undefined ? undefined : formatTime(duration, duration)],
        ]}
      />
      {canResume && !hasResults(ensemble) && (
        <Text size="xs" c="dimmed">
          The finished members are kept. Resuming solves the rest, with the settings that it started with.
        </Text>
      )}
      {canResume && (
        <Button
          variant={hasResults(ensemble) ? 'default' : 'filled'}
          disabled={ensembles.some(isRunning)}
          onClick={() => void resumeEnsemble(ensemble)}
        >
          {hasResults(ensemble) ? 'Try the failed members again' : 'Resume the ensemble'}
        </Button>
      )}
      {records && <Findings records={records} />}
    </Stack>
  );
}
