import { Group, Text, UnstyledButton } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { EnsembleView } from '../../src-common/api/ensemble-messages.ts';
import { IconButton } from '../shell/icon-button.tsx';
import { deleteEnsemble } from './ensemble-actions.ts';
import { isRunning, showEnsemble, useEnsembles } from './ensemble-state.ts';

export const ENSEMBLE_STATUS_WORDS: Record<EnsembleView['status'], string> = {
  running: 'Running',
  cancelled: 'Stopped',
  interrupted: 'Interrupted',
  elsewhere: 'Running elsewhere',
  finished: 'Finished',
  incomplete: 'Incomplete',
  failed: 'Failed',
};

export function EnsembleHistory(): ReactNode {
  const { ensembles, shown } = useEnsembles();
  return ensembles.map((ensemble) => {
    const { folder, number, status, startedAt, finished, failed, members, scenario } = ensemble;
    const facts = [`${finished} of ${members} members`, failed > 0 && `${failed} failed`, scenario];
    return (
      <Group key={folder} gap={2} wrap="nowrap">
        <UnstyledButton className="shell-row" aria-current={folder === shown} onClick={() => showEnsemble(folder)}>
          <Group component="span" gap="xs" wrap="nowrap" justify="space-between">
            <Text component="span" size="xs" fw={500}>
              #{number} {ENSEMBLE_STATUS_WORDS[status]}
            </Text>
            <Text component="time" size="xs" c="dimmed" dateTime={startedAt}>
              {new Date(startedAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })}
            </Text>
          </Group>
          <Text component="span" display="block" size="xs" truncate>
            {facts.filter(Boolean).join(' · ')}
          </Text>
        </UnstyledButton>
        <IconButton
          label={`Delete ensemble ${number}`}
          icon={IconTrash}
          disabled={isRunning(ensemble)}
          onClick={() => deleteEnsemble(ensemble)}
        />
      </Group>
    );
  });
}
