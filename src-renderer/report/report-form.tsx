import { Alert, Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Request } from '../../src-common/api/messages.ts';
import { usualPaper, type Paper } from '../../src-common/project/report.ts';
import type { UnitSystem } from '../../src-common/units.ts';
import { call } from '../host/call.ts';
import { deliver } from '../host/deliver.ts';
import { fileStem } from '../shell/project-name.ts';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';

const PAPER_CHOICES = [
  { value: 'a4', label: 'A4' },
  { value: 'letter', label: 'Letter' },
];
const UNIT_CHOICES = [
  { value: 'si', label: 'SI' },
  { value: 'us', label: 'US customary' },
];

interface Props {
  subject: Pick<Request<'report.make'>, 'folders' | 'ensemble'>;
  /** Of the subject, in the file's name. */
  name: string;
  holds: string;
  /** Choices of the subject. */
  children?: ReactNode;
  onClose(): void;
}

export function ReportForm({ subject, name, holds, children, onClose }: Props): ReactNode {
  const { path, document } = useProject();
  const [units, setUnits] = useState(document?.report?.units ?? useView.getState().preferences.units);
  const [chosenPaper, setPaper] = useState(document?.report?.paper);
  const paper = chosenPaper ?? usualPaper(units);
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  async function make(): Promise<void> {
    setBusy(true);
    setFailure(undefined);
    try {
      const stem = `${fileStem(path ?? '')}-${name}-report`;
      await deliver(
        `${stem}.pdf`,
        await call('report.make', { ...subject, paper, units, stem, settings: document?.report ?? {} }),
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
      {children}
      <Text size="sm">
        The report holds {holds}. Its title, author, datum and note are set in the model’s panel, under Report details.
      </Text>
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
