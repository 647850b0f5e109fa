import { Button } from '@mantine/core';
import { IconMovie } from '@tabler/icons-react';
import { useRef, useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { isLive } from '../run/run-words.ts';
import { VideoDialog } from './video-dialog.tsx';

export function VideoButton({ run }: { run: RunView }): ReactNode {
  /** The folder of the run that the dialog is for. Showing another run closes it. */
  const [openFor, setOpenFor] = useState<string>();
  if (openFor !== undefined && openFor !== run.folder) setOpenFor(undefined);
  const button = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpenFor(undefined);
    button.current?.focus();
  };
  return (
    <>
      <Button
        ref={button}
        variant="default"
        px={6}
        leftSection={<IconMovie size={14} aria-hidden />}
        // The colours of a live run still change their range.
        disabled={isLive(run) || run.frameTimes.length < 2}
        onClick={() => setOpenFor(run.folder)}
      >
        Video…
      </Button>
      {openFor === run.folder && <VideoDialog run={run} onClose={close} />}
    </>
  );
}
