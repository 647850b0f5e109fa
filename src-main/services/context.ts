import type * as z from 'zod';
import type { MessageName, REQUESTS, Responses } from '../../src-common/api/messages.ts';
import type { Access } from './access.ts';
import type { EnsembleStore } from './ensemble/ensemble-store.ts';
import type { ProjectStore } from './projects/project-store.ts';
import type { RunStore } from './runs/run-store.ts';
import type { Threads } from './threads/task-thread.ts';
import type { UserState } from './user-state.ts';

/** What the handlers of messages share. */
export interface Context {
  home: string;
  access: Access;
  state: UserState;
  projects: ProjectStore;
  runs: RunStore;
  ensembles: EnsembleStore;
  threads: Threads;
}

export type Handlers<Names extends MessageName = MessageName> = {
  [Name in Names]: (
    request: z.output<(typeof REQUESTS)[Name]>,
  ) => Promise<Responses[Name] extends null ? void : Responses[Name]>;
};

/** The handlers of the messages whose names start with one of these words. */
export type HandlersOf<Group extends string> = Handlers<Extract<MessageName, `${Group}.${string}`>>;
