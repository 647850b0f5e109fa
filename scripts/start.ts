// `npm start`: opens the example in Electron, or else in a browser. Arguments go to `freshet serve`.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createServices } from '../src-main/services/services.ts';
import { ROOT } from './bundle.ts';
import { hasDisplay, obtainElectron } from './electron-binary.ts';

/** An Electron that fails this soon never opened, as where a library is missing or its sandbox is not allowed. */
const START_UP_MS = 15_000;

let isStopping = false;

/** The one that the start screen opens too. It is written only if it is not there. */
async function examplePath(): Promise<string> {
  const services = await createServices();
  const reply = await services.handle('project.example', {}).finally(() => services.close());
  if ('error' in reply) throw new Error(reply.error);
  return reply.value.path;
}

function runToEnd(program: string, args: string[], env = process.env): Promise<number> {
  const child = spawn(program, args, { stdio: 'inherit', env });
  const stop = (signal: NodeJS.Signals): void => {
    isStopping = true;
    // A terminal sends Ctrl-C to the child as well.
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return new Promise((resolve, reject) => child.on('error', reject).on('exit', (status) => resolve(status ?? 1)));
}

async function openInElectron(projects: string[]): Promise<number> {
  if (!hasDisplay()) throw new Error('there is no display');
  const electron = await obtainElectron();
  const began = Date.now();
  // Editors that are built on Electron pass this variable on, and it would make the program a plain Node.
  const status = await runToEnd(electron, [ROOT, ...projects], { ...process.env, ELECTRON_RUN_AS_NODE: undefined });
  if (status !== 0 && !isStopping && Date.now() - began < START_UP_MS) throw new Error('it failed to start');
  return status;
}

const project = await examplePath().catch((error: Error) => {
  console.error(`The example could not be opened, so Freshet starts without it. ${error.message}`);
  return undefined;
});
const projects = project ? [project] : [];
process.exitCode = await openInElectron(projects).catch((error: Error) => {
  console.error(`Electron cannot be used: ${error.message}. Serving Freshet to your browser instead.`);
  return runToEnd(process.execPath, [join(ROOT, 'bin', 'freshet.js'), 'serve', ...projects, ...process.argv.slice(2)]);
});
