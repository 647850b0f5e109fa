import { Button, Modal } from '@mantine/core';
import { IconFileTypePdf } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { EnsembleView } from '../../src-common/api/ensemble-messages.ts';
import type { RunView } from '../../src-common/api/views.ts';
import { isLive } from '../run/run-words.ts';
import { ReportForm } from './report-form.tsx';
import { RunReportForm } from './run-report-form.tsx';

interface OpenerProps {
  title: string;
  disabled?: boolean;
  form(close: () => void): ReactNode;
}

function Opener({ title, disabled, form }: OpenerProps): ReactNode {
  const [opened, setOpened] = useState(false);
  const close = (): void => setOpened(false);
  return (
    <>
      <Button
        variant="default"
        px={6}
        leftSection={<IconFileTypePdf size={14} aria-hidden />}
        disabled={disabled}
        onClick={() => setOpened(true)}
      >
        Report PDF…
      </Button>
      <Modal opened={opened} title={title} onClose={close} withCloseButton={false}>
        {form(close)}
      </Modal>
    </>
  );
}

export const ReportButton = ({ run }: { run: RunView }): ReactNode => (
  <Opener
    title={`Report of run ${run.number}`}
    disabled={isLive(run) || !run.grid}
    form={(close) => <RunReportForm run={run} onClose={close} />}
  />
);

export const EnsembleReportButton = ({ ensemble: { number, folder } }: { ensemble: EnsembleView }): ReactNode => (
  <Opener
    title={`Report of ensemble ${number}`}
    form={(close) => (
      <ReportForm
        subject={{ folders: [], ensemble: folder }}
        name={`ensemble-${number}`}
        holds="the ensemble’s ranges, maps, fans and ranking"
        onClose={close}
      />
    )}
  />
);
