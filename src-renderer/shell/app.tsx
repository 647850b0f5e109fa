import { MantineProvider } from '@mantine/core';
import { useColorScheme } from '@mantine/hooks';
import { Notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { ChannelLab } from '../channel/channel-lab.tsx';
import { useLab } from '../channel/lab-state.ts';
import { ManualDialog } from '../manual/manual-dialog.tsx';
import { StartScreen } from '../start/start-screen.tsx';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { Dialogs } from './dialogs.tsx';
import { DropTarget } from './drop-target.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { BusyNotice, ConnectionNotice } from './notices.tsx';
import { QuestionDialog } from './question.tsx';
import { useSession } from './session.ts';
import { useShortcuts } from './shortcuts.ts';
import { readableColours, theme } from './theme.ts';
import { Workspace } from './workspace.tsx';

export function App(): ReactNode {
  const chosen = useView((state) => state.preferences.theme);
  const system = useColorScheme(undefined, { getInitialValueInEffect: false });
  const path = useProject((state) => state.path);
  const started = useSession((state) => state.started);
  const isInLab = useLab((state) => state.isOpen);
  useShortcuts();
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={readableColours}
      forceColorScheme={chosen === 'auto' ? system : chosen}
    >
      <Notifications position="bottom-left" containerWidth={400} />
      <div className="shell-behind" inert={isInLab}>
        <ErrorBoundary part="The window">{path ? <Workspace key={path} /> : started && <StartScreen />}</ErrorBoundary>
      </div>
      {isInLab && <ChannelLab />}
      <Dialogs />
      <ManualDialog />
      <QuestionDialog />
      <BusyNotice />
      <ConnectionNotice />
      <DropTarget />
    </MantineProvider>
  );
}
