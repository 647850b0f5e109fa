import { Group, SegmentedControl } from '@mantine/core';
import { IconCircleHalf2, IconMoon, IconSun } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { HelpMenu } from '../help/help-menu.tsx';
import { useView } from '../state/view.ts';
import { IconButton } from './icon-button.tsx';
import { setPreferences } from './preferences.ts';

const THEMES = {
  auto: { icon: IconCircleHalf2, next: 'dark', label: 'Theme: as the system. Change to dark' },
  dark: { icon: IconMoon, next: 'light', label: 'Theme: dark. Change to light' },
  light: { icon: IconSun, next: 'auto', label: 'Theme: light. Follow the system' },
} as const;

export function Settings(): ReactNode {
  const { units, theme } = useView((state) => state.preferences);
  const { icon, next, label } = THEMES[theme];
  return (
    <Group gap={4} wrap="nowrap">
      <SegmentedControl
        aria-label="Units"
        value={units}
        data={[
          { value: 'si', label: 'SI' },
          { value: 'us', label: 'US' },
        ]}
        onChange={(value) => setPreferences({ units: value })}
      />
      <IconButton label={label} icon={icon} onClick={() => setPreferences({ theme: next })} />
      <HelpMenu />
    </Group>
  );
}
