import { Accordion, Box, Group, Loader, Modal, Text, TextInput, Title } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Licence } from '../../src-common/api/help-messages.ts';
import { call } from '../host/call.ts';
import { closeDialog, useSession } from '../shell/session.ts';
import { attempt } from '../state/notify.ts';
import { searchLicences } from './search-licences.ts';

function LicenceList({ licences }: { licences: Licence[] }): ReactNode {
  const [open, setOpen] = useState<string | null>(null);
  return (
    <Accordion value={open} onChange={setOpen} chevronPosition="left" transitionDuration={0}>
      {licences.map(({ name, version, licence, text }) => {
        const id = `${name}@${version}`;
        return (
          <Accordion.Item key={id} value={id}>
            <Accordion.Control px="xs" styles={{ label: { paddingBlock: 5 } }}>
              <Group component="span" gap="xs" wrap="nowrap">
                <Text component="span" size="sm">
                  {name}
                </Text>
                <Text component="span" size="xs" c="dimmed" flex={1}>
                  {version}
                </Text>
                <Text component="span" size="xs" c="dimmed" ta="right">
                  {licence}
                </Text>
              </Group>
            </Accordion.Control>
            <Accordion.Panel>
              <Text size="xs" ff="monospace" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
                {open === id && text}
              </Text>
            </Accordion.Panel>
          </Accordion.Item>
        );
      })}
    </Accordion>
  );
}

export function AboutDialog(): ReactNode {
  const version = useSession((state) => state.version);
  const [licences, setLicences] = useState<Licence[]>();
  const [query, setQuery] = useState('');
  useEffect(() => {
    void attempt('The licences could not be read', () => call('help.licences', {})).then((list) =>
      setLicences(list ?? []),
    );
  }, []);
  const found = searchLicences(licences ?? [], query);
  return (
    <Modal opened title="About Freshet" size={720} onClose={closeDialog}>
      <Group wrap="nowrap" mb="md">
        <img src="logo.svg" alt="" width={52} height={52} />
        <div>
          <Text fw={600}>Freshet {version}</Text>
          <Text size="sm" c="dimmed">
            Floods and dam breaks, modelled on your own computer. Free software under the MIT licence, with no warranty.
            It sends no telemetry and looks for no updates.
          </Text>
        </div>
      </Group>
      <Group mb="xs" gap="xs">
        <Title order={3} fz="sm">
          Third-party licences
        </Title>
        <Text size="xs" c="dimmed" role="status" flex={1}>
          {licences && (query.trim() ? `${found.length} of ${licences.length}` : licences.length)}
        </Text>
        <TextInput
          type="search"
          aria-label="Search the licences"
          placeholder="Name, licence or author"
          leftSection={<IconSearch size={14} aria-hidden />}
          w={240}
          data-autofocus
          value={query}
          onChange={(event) => setQuery(event.currentTarget.value)}
        />
      </Group>
      <Box h="min(50vh, 440px)" style={{ overflowY: 'auto' }}>
        {licences ? <LicenceList licences={found} /> : <Loader size="sm" />}
        {licences && found.length === 0 && (
          <Text size="sm" c="dimmed" ta="center" mt="xl">
            Nothing matches.
          </Text>
        )}
      </Box>
    </Modal>
  );
}
