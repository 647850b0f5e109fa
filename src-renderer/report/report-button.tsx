import { Button } from '@mantine/core';
import { IconFileTypePdf } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { isLive } from '../run/run-words.ts';
import { ReportDialog } from './report-dialog.tsx';

export function ReportButton({ run }: { run: RunView }): ReactNode {
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Button
        variant="default"
        px={6}
        leftSection={<IconFileTypePdf size={14} aria-hidden />}
        disabled={isLive(run) || !run.grid}
        onClick={() => setOpened(true)}
      >
        Report PDF…
      </Button>
      <ReportDialog run={run} opened={opened} onClose={() => setOpened(false)} />
    </>
  );
}
