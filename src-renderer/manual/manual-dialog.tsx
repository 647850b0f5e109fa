import { Alert, Button, Center, Group, Loader, Modal } from '@mantine/core';
import { IconArrowLeft, IconArrowRight } from '@tabler/icons-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { IconButton } from '../shell/icon-button.tsx';
import { Finder } from './finder.tsx';
import { closeManual, loadManual, retrace, useManual } from './manual-state.ts';
import './manual.css';
import { PageView } from './page-view.tsx';

function handleKey(event: KeyboardEvent<HTMLElement>): void {
  const { key, altKey, ctrlKey, metaKey, target, currentTarget } = event;
  // In a field, these keys type and move by words.
  if (target instanceof HTMLInputElement || ctrlKey || metaKey) return;
  if (key === '/') currentTarget.querySelector('input')?.focus();
  else if (altKey && key === 'ArrowLeft') retrace('back');
  else if (altKey && key === 'ArrowRight') retrace('forward');
  else return;
  event.preventDefault();
}

function Waiting({ failure }: { failure?: string }): ReactNode {
  return (
    <Center flex={1}>
      {failure === undefined ? (
        <Loader size="sm" role="status" aria-label="Loading the manual" />
      ) : (
        <Alert color="red" variant="default" title="The manual could not be loaded">
          {failure}
          <Button variant="default" display="block" mt="xs" onClick={() => void loadManual()}>
            Try again
          </Button>
        </Alert>
      )}
    </Center>
  );
}

export function ManualDialog(): ReactNode {
  const { isOpen, manual, failure, back, forward } = useManual();
  return (
    <Modal.Root
      opened={isOpen}
      onClose={closeManual}
      centered
      size={1180}
      yOffset={16}
      xOffset={16}
      transitionProps={{ duration: 0 }}
      classNames={{ content: 'manual', header: 'manual-header' }}
      onKeyDown={handleKey}
      // A link is no address that another tab could open.
      onAuxClick={(event) => event.preventDefault()}
    >
      <Modal.Overlay />
      <Modal.Content>
        <Modal.Header role="none">
          <Group gap={2}>
            <Modal.Title fw={600} mr="sm">
              Manual
            </Modal.Title>
            <IconButton label="Back" icon={IconArrowLeft} onClick={() => retrace('back')} disabled={!back.length} />
            <IconButton
              label="Forward"
              icon={IconArrowRight}
              onClick={() => retrace('forward')}
              disabled={!forward.length}
            />
          </Group>
          <Modal.CloseButton aria-label="Close" />
        </Modal.Header>
        <div className="manual-body">
          {manual ? (
            <>
              <Finder manual={manual} />
              <PageView manual={manual} />
            </>
          ) : (
            <Waiting failure={failure} />
          )}
        </div>
      </Modal.Content>
    </Modal.Root>
  );
}
