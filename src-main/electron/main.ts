// The entry point of Electron's main process.
import { app, dialog } from 'electron';
import * as z from 'zod';
import { plainWords } from '../services/failure.ts';
import { createServices } from '../services/services.ts';
import { launchSolver } from './launch-solver.ts';
import { lockDownBeforeReady, lockDownSession } from './lock-down.ts';
import { openMainWindow } from './main-window.ts';
import { projectArgument } from './project-argument.ts';

const FROM_SECOND_INSTANCE = z.object({ project: z.string() });

function start(project: string | undefined): void {
  lockDownBeforeReady();
  // Not awaited at the top level: Electron is not ready until this module has run to its end.
  const opened = app
    .whenReady()
    .then(async () => {
      lockDownSession();
      return openMainWindow(
        await createServices({ launchSolver, solvesEnsemblesOnCpu: true, reopensRecent: true }),
        project,
      );
    })
    .catch((error: unknown) => {
      dialog.showErrorBox('Freshet could not start', plainWords(error));
      app.exit(1);
    });
  const show = (path?: string): void => void opened.then((bringForward) => bringForward?.(path));
  app.on('second-instance', (_event, _argv, _folder, data) => show(FROM_SECOND_INSTANCE.safeParse(data).data?.project));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
}

const project = projectArgument(process.argv, process.cwd());
if (app.requestSingleInstanceLock({ project: project ?? '' })) start(project);
else app.quit();
