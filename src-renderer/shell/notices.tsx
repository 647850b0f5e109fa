import { Alert, Group, Loader, Modal, Text } from '@mantine/core';
import { IconPlugConnectedX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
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

export function ConnectionNotice(): ReactNode {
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
      Nothing can be saved or solved until it is back. This window keeps your edits and keeps trying.
    </Alert>
  );
}
