import { ActionIcon, Tooltip } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  icon: Icon;
  onClick(): unknown;
  disabled?: boolean;
  filled?: boolean;
}

export function IconButton({ label, icon: Glyph, onClick, disabled, filled }: Props): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon
        aria-label={label}
        variant={filled ? 'filled' : 'subtle'}
        color={filled ? undefined : 'gray'}
        bg={disabled ? 'transparent' : undefined}
        disabled={disabled}
        onClick={() => onClick()}
      >
        <Glyph size={17} stroke={1.7} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}
