import { Alert, Button, Checkbox, Group, Modal, NativeSelect, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { MOST_SCENARIOS } from '../../src-common/api/report-messages.ts';
import type { RunView } from '../../src-common/api/views.ts';
import { usualPaper, type Paper } from '../../src-common/project/report.ts';
import type { UnitSystem } from '../../src-common/units.ts';
import { call } from '../host/call.ts';
import { deliver } from '../host/deliver.ts';
import { fileStem } from '../shell/project-name.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { latestRuns } from './latest-runs.ts';

const PAPER_CHOICES = [
  { value: 'a4', label: 'A4' },
  { value: 'letter', label: 'Letter' },
];
const UNIT_CHOICES = [
  { value: 'si', label: 'SI' },
  { value: 'us', label: 'US customary' },
];

interface Props {
  run: RunView;
  onClose(): void;
}

function ReportForm({ run, onClose }: Props): ReactNode {
  const { path, document } = useProject();
  const runs = useResults((state) => state.runs);
  const [units, setUnits] = useState(document?.report?.units ?? useView.getState().preferences.units);
  const [chosenPaper, setPaper] = useState(document?.report?.paper);
  const paper = chosenPaper ?? usualPaper(units);
  const latest = latestRuns(runs, document?.scenarios?.map(({ name }) => name) ?? [], run).slice(0, MOST_SCENARIOS);
  const [wantsAll, setWantsAll] = useState(latest.includes(run));
  const hasAll = wantsAll && latest.length > 1;
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  async function make(): Promise<void> {
    setBusy(true);
    setFailure(undefined);
    try {
      const stem = `${fileStem(path ?? '')}-${hasAll ? 'scenarios' : `run-${run.number}`}-report`;
      const folders = (hasAll ? latest : [run]).map(({ folder }) => folder);
      await deliver(
        `${stem}.pdf`,
        await call('report.make', { folders, paper, units, stem, settings: document?.report ?? {} }),
      );
      onClose();
    } catch (error) {
      setFailure((error as Error).message);
    } finally {
      setBusy(false);
    }
  }

  return (
    <Stack gap="sm">
      <Group gap="xs" grow>
        <NativeSelect
          label="Units"
          data-autofocus
          data={UNIT_CHOICES}
          value={units}
          onChange={(event) => setUnits(event.currentTarget.value as UnitSystem)}
        />
        <NativeSelect
          label="Paper"
          data={PAPER_CHOICES}
          value={paper}
          onChange={(event) => setPaper(event.currentTarget.value as Paper)}
        />
      </Group>
      {latest.length > 1 && (
        <Checkbox
          label="Report all scenarios"
          description={latest.map(({ scenario, number }) => `${scenario} (run ${number})`).join(', ')}
          checked={wantsAll}
          onChange={(event) => setWantsAll(event.currentTarget.checked)}
        />
      )}
      <Text size="sm">
        The report holds the findings, inputs, hydrographs, tables, checks and map sheets. Its title, author, datum and
        note are set in the model’s panel, under Report details.
      </Text>
      {!hasAll && run.status !== 'finished' && (
        <Alert color="yellow">This run did not finish, so the report will be marked as partial.</Alert>
      )}
      {failure && (
        <Alert color="red" title="The report could not be made">
          {failure}
        </Alert>
      )}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onClose}>
          Close
        </Button>
        <Button loading={isBusy} onClick={() => void make()}>
          Make report
        </Button>
      </Group>
    </Stack>
  );
}

export function ReportDialog({ opened, ...props }: Props & { opened: boolean }): ReactNode {
  return (
    <Modal opened={opened} title={`Report of run ${props.run.number}`} onClose={props.onClose} withCloseButton={false}>
      <ReportForm {...props} />
    </Modal>
  );
}
