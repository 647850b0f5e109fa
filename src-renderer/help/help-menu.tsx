import { ActionIcon, Menu } from '@mantine/core';
import { IconHelp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { CommandItem } from '../shell/command-item.tsx';

export function HelpMenu(): ReactNode {
  return (
    <Menu position="bottom-start" width={240} shadow="md" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" aria-label="Help" title="Help">
          <IconHelp size={17} stroke={1.7} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <CommandItem command="manual">Manual</CommandItem>
        <CommandItem command="firstStudy">A first study</CommandItem>
        <CommandItem command="shortcuts">Keyboard shortcuts</CommandItem>
        <Menu.Divider />
        <CommandItem command="troubleshooting">Troubleshooting</CommandItem>
        <CommandItem command="diagnostics">Diagnostics for a bug report</CommandItem>
        <CommandItem command="about">About Freshet</CommandItem>
      </Menu.Dropdown>
    </Menu>
  );
}
