import { create } from 'zustand';
import type { ProjectEntry } from '../../src-common/api/views.ts';

interface SessionState {
  /** False until the preferences and the initial project are in. */
  started: boolean;
  version?: string;
  recent: ProjectEntry[];
  dialog?: 'open' | 'saveAs' | 'shortcuts' | 'diagnostics' | 'about';
  /** What the window is waiting for, in words. */
  busy?: string;
  connectionLost: boolean;
}

export const useSession = create<SessionState>(() => ({ started: false, recent: [], connectionLost: false }));

export const closeDialog = (): void => useSession.setState({ dialog: undefined });
