import { Alert, Button, Group, Loader, Modal, Text } from '@mantine/core';
import { IconPlugConnectedX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { host } from '../host/call.ts';
import { useProject } from '../state/project.ts';
import { fileStem } from './project-name.ts';
import { useSession } from './session.ts';

export function BusyNotice(): ReactNode {
  const busy = useSession((state) => state.busy);
  if (!busy) return null;
  return (
    <Modal.Root opened centered size="auto" zIndex={350} onClose={() => {}}>
      <Modal.Overlay backgroundOpacity={0.15} />
      <Modal.Content aria-label={busy}>
        <Group p="lg" role="status">
          <Loader size="sm" />
          <Text size="sm">{busy}…</Text>
        </Group>
      </Modal.Content>
    </Modal.Root>
  );
}

function downloadProject(): void {
  const { path, document } = useProject.getState();
  if (path)
    void host.saveFile(`${fileStem(path)}.freshet`, new TextEncoder().encode(JSON.stringify(document, null, 2)));
}

export function ConnectionNotice(): ReactNode {
  const hasProject = useProject((state) => state.path !== undefined);
  if (!useSession((state) => state.connectionLost)) return null;
  return (
    <Alert
      variant="default"
      title="The connection to Freshet is lost"
      icon={<IconPlugConnectedX aria-hidden />}
      pos="fixed"
      top={56}
      left="calc(50% - 220px)"
      w={440}
      style={{ zIndex: 360, boxShadow: 'var(--mantine-shadow-md)' }}
    >
      <Text size="sm" mb="xs">
        Nothing can be saved or solved until it is back. If <code>freshet serve</code> has ended, download the project
        with your edits, and put it in place of the old file.
      </Text>
      <Button variant="default" disabled={!hasProject} onClick={downloadProject}>
        Download the project
      </Button>
    </Alert>
  );
}
