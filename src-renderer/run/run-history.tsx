import { Button, Code, Group, Modal, Text, UnstyledButton } from '@mantine/core';
import { IconFileDescription, IconTrash } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { call } from '../host/call.ts';
import { showRun } from '../results/playback.ts';
import { IconButton } from '../shell/icon-button.tsx';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { changedParts } from './model-changes.ts';
import { deleteRun, restoreInputs } from './run-actions.ts';
import { isLive, isPartial, STATUS_WORDS } from './run-words.ts';

interface Inspected {
  run: RunView;
  inputs: ProjectFile;
}

/** With each pair of numbers on one line. */
const asText = (inputs: ProjectFile): string =>
  JSON.stringify(inputs, null, 2).replace(/\[\n\s+([-+.e\d]+),\n\s+([-+.e\d]+)\n\s+\]/g, '[$1, $2]');

function InputsDialog({ run, inputs, onClose }: Inspected & { onClose(): void }): ReactNode {
  const document = useProject((state) => state.document);
  const changed = document ? changedParts(inputs, document) : [];
  return (
    <Modal opened size="lg" title={`Inputs of run ${run.number}`} onClose={onClose}>
      <Text size="sm" mb="xs">
        {changed.length > 0
          ? `The model now differs in: ${changed.join(', ')}.`
          : 'The model has the same settings now.'}{' '}
        {run.scenario && `The run applied the scenario “${run.scenario}”. `}
        Values are in SI units, as in the project file.
      </Text>
      <Code block mah="50vh" tabIndex={0} role="region" aria-label="Inputs">
        {asText(inputs)}
      </Code>
      <Group justify="flex-end" mt="md">
        <Text size="xs" c="dimmed">
          Undo brings the present model back.
        </Text>
        <Button disabled={changed.length === 0} onClick={() => void restoreInputs(run).then(onClose)}>
          Restore these inputs
        </Button>
      </Group>
    </Modal>
  );
}

export function RunHistory(): ReactNode {
  const runs = useResults((state) => state.runs);
  const shown = useResults((state) => state.shown);
  const [inspected, setInspected] = useState<Inspected>();
  async function inspect(run: RunView): Promise<void> {
    const inputs = await attempt('The inputs could not be read', () => call('run.inputs', { folder: run.folder }));
    setInspected(inputs && { run, inputs });
  }
  return (
    <>
      {runs.map((run) => (
        <Group key={run.folder} gap={2} wrap="nowrap">
          <UnstyledButton className="shell-row" aria-current={run.folder === shown} onClick={() => showRun(run.folder)}>
            <Group component="span" gap="xs" wrap="nowrap">
              <Text component="span" size="xs" fw={500} flex={1}>
                #{run.number} {STATUS_WORDS[run.status]}
                {isPartial(run) && ', partial'}
              </Text>
              <Text component="span" size="xs" c="dimmed">
                {new Date(run.startedAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })}
              </Text>
            </Group>
            {run.scenario && (
              <Text component="span" display="block" size="xs" truncate>
                {run.scenario}
              </Text>
            )}
          </UnstyledButton>
          <IconButton label={`Inputs of #${run.number}`} icon={IconFileDescription} onClick={() => inspect(run)} />
          <IconButton
            label={`Delete #${run.number}`}
            icon={IconTrash}
            disabled={isLive(run)}
            onClick={() => deleteRun(run)}
          />
        </Group>
      ))}
      {inspected && <InputsDialog {...inspected} onClose={() => setInspected(undefined)} />}
    </>
  );
}
