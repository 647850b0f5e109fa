import { Button, Group, Loader, Modal, NativeSelect, Stack } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import type { Comparison } from '../../src-common/comparison.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { call } from '../host/call.ts';
import { runLabel } from '../run/run-words.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { ComparisonView } from './comparison-view.tsx';
import { Faults } from './faults.tsx';

/** The run that is subtracted on the map, else the newest of the scenario that this one names, else the newest. */
function likelyOther(run: RunView, others: RunView[]): RunView {
  const { compareWith } = useProject.getState().document?.scenarios?.find(({ name }) => name === run.scenario) ?? {};
  return (
    others.find(({ folder }) => folder === useResults.getState().comparedWith) ??
    others.find(({ scenario }) => compareWith !== undefined && scenario === compareWith) ??
    others[0]
  );
}

export function CompareDialog({
  run,
  others,
  onClose,
}: {
  run: RunView;
  others: RunView[];
  onClose(): void;
}): ReactNode {
  const [other, setOther] = useState(() => likelyOther(run, others));
  const [read, setRead] = useState<{ other: RunView; comparison?: Comparison; error?: string }>();
  useEffect(() => {
    let isCurrent = true;
    call('comparison.read', { folder: run.folder, other: other.folder }).then(
      (comparison) => isCurrent && setRead({ other, comparison }),
      (error: unknown) => isCurrent && setRead({ other, error: messageOf(error) }),
    );
    return () => void (isCurrent = false);
  }, [run.folder, other]);
  const { comparison, error } = read?.other === other ? read : {};

  function showOnMap(): void {
    useResults.setState({ quantity: 'maxDepth', threshold: undefined, comparedWith: other.folder });
    onClose();
  }
  return (
    <Modal opened size={760} title={`Compare ${runLabel(run)}`} onClose={onClose}>
      <Stack gap="xs">
        <Group align="end" justify="space-between">
          <NativeSelect
            label="With"
            data-autofocus
            data={others.map((each) => ({ value: each.folder, label: runLabel(each) }))}
            value={other.folder}
            onChange={(event) => setOther(others[event.currentTarget.selectedIndex])}
          />
          <Button onClick={showOnMap}>Map the difference in depth</Button>
        </Group>
        {comparison && (
          <ComparisonView comparison={comparison} labels={[runLabel(run), runLabel(other)]} from="second" />
        )}
        {error ? <Faults texts={[error]} /> : !comparison && <Loader size="sm" />}
      </Stack>
    </Modal>
  );
}
