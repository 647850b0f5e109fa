import { Button, Group, Modal, Progress, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { formatCell } from '../../src-common/degree-words.ts';
import { Figures } from '../results/figures.tsx';
import { useUnits } from '../shell/preferences.ts';
import { useResults } from '../state/results.ts';
import { CompareDialog } from './compare-dialog.tsx';
import { ComparisonView } from './comparison-view.tsx';
import { Faults } from './faults.tsx';
import { useResolutionCheck } from './use-resolution-check.ts';

function Tools({ run }: { run: RunView }): ReactNode {
  const units = useUnits();
  const others = useResults((state) => state.runs).filter(({ folder, flood }) => folder !== run.folder && flood);
  const [dialog, setDialog] = useState<'compare' | 'resolution'>();
  const { check, progress, error, start, cancel } = useResolutionCheck(run.folder);
  const close = (): void => setDialog(undefined);
  const cells = (size: number): string => `${formatCell(run.grid ?? {}, size, units)} cells`;

  function checkResolution(): void {
    if (!check) start();
    setDialog('resolution');
  }
  return (
    <Stack gap="xs">
      {run.scenario && <Figures rows={[['Scenario', run.scenario]]} />}
      <Group gap={6} grow wrap="nowrap">
        <Button
          variant="default"
          px={6}
          disabled={!run.flood || others.length === 0}
          onClick={() => setDialog('compare')}
        >
          Compare
        </Button>
        <Button variant="default" px={6} disabled={run.status !== 'finished'} onClick={checkResolution}>
          {check ? 'Resolution check' : 'Check resolution'}
        </Button>
      </Group>
      {progress !== undefined && (
        <Group gap="xs" wrap="nowrap">
          <Text size="xs">Larger cells</Text>
          <Progress aria-label="Progress of the resolution check" value={100 * progress} flex={1} />
          <Button variant="default" onClick={cancel}>
            Stop
          </Button>
        </Group>
      )}
      {error && !dialog && <Faults texts={[error]} />}
      {dialog === 'compare' && others.length > 0 && <CompareDialog run={run} others={others} onClose={close} />}
      {dialog === 'resolution' && (
        <Modal opened size={760} title={`Resolution check of run ${run.number}`} onClose={close}>
          <Stack gap="xs">
            <Text size="sm">
              The same run with cells twice as large. Where a figure moves by more than you can accept, use smaller
              cells.
            </Text>
            {progress !== undefined && (
              <>
                <Progress aria-label="Progress of the rerun" value={100 * progress} />
                <Text size="xs" c="dimmed">
                  {Math.floor(100 * progress)}% done. It goes on if you close this.
                </Text>
              </>
            )}
            {error && <Faults texts={[error]} />}
            {check && (
              <ComparisonView
                comparison={check}
                labels={[cells(check.cellSize.first), cells(check.cellSize.second)]}
                from="first"
              />
            )}
          </Stack>
        </Modal>
      )}
    </Stack>
  );
}

export function StudyTools({ run }: { run: RunView }): ReactNode {
  return <Tools key={run.folder} run={run} />;
}
