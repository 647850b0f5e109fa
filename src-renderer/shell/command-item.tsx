import { Menu, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Command } from '../../src-common/api/messages.ts';
import { ACTIONS } from './commands.ts';
import { keysInWords } from './shortcuts.ts';

export function CommandItem({ command, children }: { command: Command; children: string }): ReactNode {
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
