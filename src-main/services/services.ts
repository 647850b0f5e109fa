import type { HostEvent, MessageName, Reply, Responses } from '../../src-common/api/messages.ts';
import type { ProjectEntry } from '../../src-common/api/views.ts';
import type { SolverLauncher } from './runs/solver-link.ts';

export interface ServicesOptions {
  /** Freshet's own folder. Default: FRESHET_HOME, else ~/Freshet. */
  home?: string;
  /** Folders that the user has opened. */
  folders?: string[];
  /** The project to start with. Its folder is opened. */
  initialProject?: string;
  /** Default: a forked Node process. */
  launchSolver?: SolverLauncher;
}

export interface Services {
  /** Checks a message, and acts on it. It never rejects. */
  handle<Name extends MessageName>(name: Name, request: unknown): Promise<Reply<Responses[Name]>>;
  handle(name: unknown, request: unknown): Promise<Reply<unknown>>;
  /** Gives the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void;
  /** Opens the folder of a project that the user chose in a dialog, to open or to save as. */
  grantProject(path: string): Promise<void>;
  /** Lets files that the user chose or dropped be read. Projects among them are granted as such. */
  grantFiles(paths: string[]): Promise<void>;
  recentProjects(): Promise<ProjectEntry[]>;
  hasLiveRuns(): boolean;
  /** Cancels live runs, waits until they have saved what they have, and ends all threads. */
  close(): Promise<void>;
}

export declare function createServices(options?: ServicesOptions): Promise<Services>;
