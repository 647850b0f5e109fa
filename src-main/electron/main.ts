// The entry point of Electron's main process.
import { app, dialog } from 'electron';
import * as z from 'zod';
import { plainWords } from '../services/failure.ts';
import { createServices } from '../services/services.ts';
import { withGpuWindow } from './gpu/gpu-window.ts';
import { launchSolver } from './launch-solver.ts';
import { lockDownBeforeReady, lockDownSession } from './lock-down.ts';
import { openMainWindow } from './main-window.ts';
import { projectArgument } from './project-argument.ts';

const FROM_SECOND_INSTANCE = z.object({ project: z.string() });

function start(project: string | undefined): void {
  lockDownBeforeReady();
  // The installer's `appId`. Without it, a pinned shortcut and the window are two buttons on the task bar.
  if (process.platform === 'win32') app.setAppUserModelId('org.freshet.Freshet');
  // A GPU that crashes in its check must not cost the map its WebGL.
  app.disableDomainBlockingFor3DAPIs();
  let isOpening = false;
  // Not awaited at the top level: Electron is not ready until this module has run to its end.
  const opened = app
    .whenReady()
    .then(async () => {
      lockDownSession();
      const services = await createServices({
        launchSolver,
        withGpu: withGpuWindow,
        solvesEnsemblesOnCpu: true,
        reopensRecent: true,
      });
      isOpening = true;
      return openMainWindow(services, project);
    })
    .catch((error: unknown) => {
      dialog.showErrorBox('Freshet could not start', plainWords(error));
      app.exit(1);
    });
  // macOS names a double-clicked project in an event, before there is a window.
  const show = (path?: string): void => {
    if (isOpening) void opened.then((bringForward) => bringForward?.(path));
    else project = path || project;
  };
  app.on('second-instance', (_event, _argv, _folder, data) => show(FROM_SECOND_INSTANCE.safeParse(data).data?.project));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
}

const project = projectArgument(process.argv, process.cwd());
if (app.requestSingleInstanceLock({ project: project ?? '' })) start(project);
else app.quit();
