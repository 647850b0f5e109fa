import { MantineProvider } from '@mantine/core';
import { useColorScheme } from '@mantine/hooks';
import { Notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { readableColours, theme } from './theme.ts';
import { Workspace } from './workspace.tsx';

export function App(): ReactNode {
  const chosen = useView((state) => state.preferences.theme);
  const system = useColorScheme(undefined, { getInitialValueInEffect: false });
  const path = useProject((state) => state.path);
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={readableColours}
      forceColorScheme={chosen === 'auto' ? system : chosen}
    >
      <Notifications position="bottom-left" containerWidth={400} />
      {path && <Workspace key={path} />}
    </MantineProvider>
  );
}
