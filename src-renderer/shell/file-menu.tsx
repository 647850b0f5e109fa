import { Button, Menu, Text } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Command } from '../../src-common/api/messages.ts';
import { ACTIONS } from './commands.ts';
import { keysInWords } from './shortcuts.ts';

function Item({ command, children }: { command: Command; children: string }): ReactNode {
  const keys = (
    <Text size="xs" c="dimmed" aria-hidden>
      {keysInWords(command)}
    </Text>
  );
  return (
    <Menu.Item onClick={() => ACTIONS[command]()} rightSection={keys}>
      {children}
    </Menu.Item>
  );
}

export function FileMenu(): ReactNode {
  return (
    <Menu position="bottom-start" width={280} shadow="md" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="subtle" color="gray" px={8} rightSection={<IconChevronDown size={14} aria-hidden />}>
          File
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Item command="new">New from a terrain file…</Item>
        <Item command="open">Open…</Item>
        <Item command="openPack">Open a pack…</Item>
        <Item command="example">Open the example</Item>
        <Menu.Divider />
        <Item command="save">Save</Item>
        <Item command="saveAs">Save as…</Item>
        <Item command="pack">Pack with its inputs</Item>
        <Item command="exportImage">Export the map as PNG</Item>
        <Menu.Divider />
        <Item command="channelLab">Channel lab</Item>
        <Menu.Divider />
        <Item command="close">Close project</Item>
      </Menu.Dropdown>
    </Menu>
  );
}
