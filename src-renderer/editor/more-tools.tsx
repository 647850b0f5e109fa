import { ActionIcon, Menu } from '@mantine/core';
import { IconDots } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { useView } from '../state/view.ts';
import { useTools } from './usable-tools.ts';

export function MoreTools({ disabled }: { disabled: boolean }): ReactElement {
  const rare = useTools().filter(({ isRare }) => isRare);
  const active = useView((state) => rare.find(({ tool }) => tool === state.tool));
  const Picture = active?.icon ?? IconDots;
  return (
    <Menu position="right-start" shadow="md" transitionProps={{ duration: 0 }} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon
          size={30}
          variant={active ? 'filled' : 'subtle'}
          color={active ? undefined : 'gray'}
          c={active || disabled ? undefined : 'var(--mantine-color-text)'}
          aria-label="More tools"
          title="More tools"
          disabled={disabled}
        >
          <Picture size={18} stroke={1.6} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {rare.map(({ tool, label, icon: Icon }) => (
          <Menu.Item
            key={tool}
            fz="xs"
            py={4}
            leftSection={<Icon size={16} stroke={1.6} />}
            onClick={() => useView.setState({ tool })}
          >
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
