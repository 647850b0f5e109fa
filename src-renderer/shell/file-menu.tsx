import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { CommandItem } from './command-item.tsx';

export function FileMenu(): ReactNode {
  return (
    <Menu position="bottom-start" width={280} shadow="md" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="subtle" color="gray" px={8} rightSection={<IconChevronDown size={14} aria-hidden />}>
          File
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <CommandItem command="new">New from a terrain file…</CommandItem>
        <CommandItem command="open">Open…</CommandItem>
        <CommandItem command="openPack">Open a pack…</CommandItem>
        <CommandItem command="example">Open the example</CommandItem>
        <Menu.Divider />
        <CommandItem command="save">Save</CommandItem>
        <CommandItem command="saveAs">Save as…</CommandItem>
        <CommandItem command="pack">Pack with its inputs</CommandItem>
        <CommandItem command="exportImage">Export the map as PNG</CommandItem>
        <Menu.Divider />
        <CommandItem command="channelLab">Channel lab</CommandItem>
        <Menu.Divider />
        <CommandItem command="close">Close project</CommandItem>
      </Menu.Dropdown>
    </Menu>
  );
}
