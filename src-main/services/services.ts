import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as z from 'zod';
import {
  REQUESTS,
  type HostEvent,
  type MessageName,
  type Reply,
  type Responses,
} from '../../src-common/api/messages.ts';
import type { ProjectEntry } from '../../src-common/api/views.ts';
import { freshetHome, STATE_FOLDER } from '../files/freshet-home.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import type { WithGpu } from '../gpu/remote-gpu.ts';
import { Access, PROJECT_ENDING, realPathOf } from './access.ts';
import { adjointHandlers } from './adjoint/handlers.ts';
import { baseMapHandlers } from './base-maps/handlers.ts';
import { channelHandlers } from './channel/handlers.ts';
import type { Context, Handlers } from './context.ts';
import { EnsembleStore } from './ensemble/ensemble-store.ts';
import { ensembleHandlers } from './ensemble/handlers.ts';
import type { ViewStored } from './ensemble/stored-view.ts';
import { exportHandlers } from './exports/handlers.ts';
import { replyTo } from './failure.ts';
import { fileHandlers } from './file-handlers.ts';
import { hazardHandlers } from './hazard/handlers.ts';
import { helpHandlers } from './help/handlers.ts';
import { projectHandlers } from './project-handlers.ts';
import { ProjectStore } from './projects/project-store.ts';
import { UploadNames } from './projects/upload-names.ts';
import { keepUpload, type Upload } from './projects/uploads.ts';
import { reportHandlers } from './report/handlers.ts';
import { runHandlers } from './run-handlers.ts';
import { forkSolver } from './runs/fork-solver.ts';
import { RunStore } from './runs/run-store.ts';
import type { SolverLauncher } from './runs/solver-link.ts';
import { scenarioHandlers } from './scenarios/handlers.ts';
import { TaskThread } from './threads/task-thread.ts';
import { UserState } from './user-state.ts';

export interface ServicesOptions {
  /** Freshet's own folder. Default: FRESHET_HOME, else ~/Freshet. */
  home?: string;
  /** Folders that the user has opened. */
  folders?: string[];
  /** The project to start with. Its folder is opened. */
  initialProject?: string;
  /** Counts the folders of recent projects as opened. Otherwise only those within reach are listed. */
  reopensRecent?: boolean;
  /** Default: a forked Node process. */
  launchSolver?: SolverLauncher;
  /** How to reach the GPU that the solver would use. Default: a forked Node process. */
  withGpu?: WithGpu;
  /** For a launcher whose GPU serves only a single run. */
  solvesEnsemblesOnCpu?: boolean;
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
  /** Keeps a copy of a file from a browser, and gives its path. */
  upload(upload: Upload): Promise<Reply<string>>;
  recentProjects(): Promise<ProjectEntry[]>;
  hasLiveRuns(): boolean;
  hasLiveEnsembles(): boolean;
  /** Cancels live runs and ensembles, waits until they have saved what they have, and ends all threads. */
  close(): Promise<void>;
}

function dispatch(handlers: Handlers, name: unknown, request: unknown): Promise<Reply<unknown>> {
  return replyTo(async () => {
    if (typeof name !== 'string' || !Object.hasOwn(REQUESTS, name)) throw new Error('Freshet knows no such message.');
    const { data, error } = REQUESTS[name as MessageName].safeParse(request);
    if (error) throw new Error(`The message ${name} is malformed. ${z.prettifyError(error).slice(0, 500)}`);
    return (await handlers[name as MessageName](data as never)) ?? null;
  });
}

/** All that the window can ask for, whatever the host. */
export async function createServices(options: ServicesOptions = {}): Promise<Services> {
  const home = resolve(options.home ?? freshetHome());
  const initialProject = options.initialProject && resolve(options.initialProject);
  const state = new UserState(join(home, STATE_FOLDER));
  const access = new Access(await realPathOf(join(home, STATE_FOLDER)));
  for (const folder of [home, ...(options.folders ?? [])]) await access.openFolder(folder);
  if (initialProject) await access.grantProject(initialProject);

  const listeners = new Set<(event: HostEvent) => void>();
  const { launchSolver = forkSolver, solvesEnsemblesOnCpu = false } = options;
  const tellAll = (event: HostEvent): void => listeners.forEach((tell) => tell(event));
  const runs = new RunStore(launchSolver, tellAll);
  const threads = {
    terrain: new TaskThread(),
    model: new TaskThread(),
    results: new TaskThread(),
    exports: new TaskThread(),
    baseMaps: new TaskThread(),
    channel: new TaskThread(),
    convergence: new TaskThread(),
  };
  const viewStored: ViewStored = (...given) => threads.results.run('storedEnsembleView', ...given);
  const ensembles = new EnsembleStore(launchSolver, tellAll, viewStored, solvesEnsemblesOnCpu);
  const context: Context = { home, access, state, projects: new ProjectStore(access, state), runs, ensembles, threads };

  async function recentProjects(): Promise<ProjectEntry[]> {
    const reachable = [];
    for (const entry of (await state.recent()).filter(({ path }) => existsSync(path))) {
      if (options.reopensRecent) await access.grantProject(entry.path);
      if ('value' in (await replyTo(() => access.project(entry.path)))) reachable.push(entry);
    }
    return reachable;
  }

  const handlers: Handlers = {
    'app.welcome': async () => ({
      version: freshetVersion(),
      preferences: await state.preferences(),
      recent: await recentProjects(),
      initialProject,
    }),
    'app.setPreferences': (change) => state.setPreferences(change),
    ...projectHandlers(context),
    ...fileHandlers(context),
    ...runHandlers(context),
    ...exportHandlers(context),
    ...baseMapHandlers(context),
    ...hazardHandlers(context),
    ...helpHandlers(context, options.withGpu),
    ...reportHandlers(context),
    ...scenarioHandlers(context),
    ...ensembleHandlers(context),
    ...adjointHandlers(context),
    ...channelHandlers(context),
  };

  const uploadNames = new UploadNames();
  return {
    handle: (async (name: unknown, request: unknown) =>
      uploadNames.inReply(await dispatch(handlers, name, request))) as Services['handle'],
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    grantProject: (path) => access.grantProject(path),
    async grantFiles(paths) {
      for (const path of paths) await (PROJECT_ENDING.test(path) ? access.grantProject(path) : access.grantFile(path));
    },
    async upload(upload) {
      const reply = await replyTo(() => keepUpload(access, home, upload));
      if ('value' in reply) uploadNames.note(reply.value);
      return reply;
    },
    recentProjects,
    hasLiveRuns: () => runs.hasLiveRuns(),
    hasLiveEnsembles: () => ensembles.hasLiveEnsembles(),
    async close() {
      await Promise.all([runs.close(), ensembles.close()]);
      await Promise.all(Object.values(threads).map((thread) => thread.close()));
    },
  };
}
