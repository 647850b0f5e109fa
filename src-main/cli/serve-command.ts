import { spawn } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../src-common/input-error.ts';
import { packagePath } from '../files/package-path.ts';
import { sizeOf } from '../import/files.ts';
import { stopOnInterrupt } from './run-command.ts';

interface ServeOptions {
  port: number;
  open: boolean;
  folder?: string[];
}

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a whole number up to 65535, or 0 for any free port.');
}

function addFolder(folder: string, earlier: string[] = []): string[] {
  if (existsSync(folder) && statSync(folder).isDirectory()) return [...earlier, folder];
  throw new InvalidArgumentError('There is no such folder.');
}

function openBrowser(url: string): void {
  const [command, ...words] = OPENERS[process.platform] ?? ['xdg-open'];
  const explain = (): void => console.error('No browser could be started. Open the address above in one.');
  const opener = spawn(command, [...words, url], { stdio: 'ignore', detached: true });
  opener
    .on('error', explain)
    .on('exit', (status) => status && explain())
    .unref();
}

async function serve(project: string | undefined, { port, open, folder }: ServeOptions): Promise<void> {
  if (project === '') throw new InputError("The project's name is empty. Give one, or leave it out.");
  if (project !== undefined) await sizeOf(project);
  if (!existsSync(packagePath('dist', 'renderer', 'index.html'))) {
    throw new Error('The window is not built yet. Run "npm run build" in Freshet\'s folder.');
  }
  const [{ createServices }, { startServer }] = await Promise.all([
    import('../services/services.ts'),
    import('../server/server.ts'),
  ]);
  const services = await createServices({ initialProject: project, folders: folder });
  const server = await startServer(services, port);
  const interrupted = new Promise<void>((resolve) => stopOnInterrupt(resolve));
  console.log(server.url);
  console.error('Freshet is at the address above. Anyone on this machine who has it can use it. Press Ctrl-C to stop.');
  if (open) openBrowser(server.url);

  await interrupted;
  if (services.hasLiveRuns() || services.hasLiveEnsembles()) console.error('Stopping, and saving the results so far.');
  await services.close();
  await server.close();
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('use the app in a browser on this machine')
    .argument('[project]', 'the .freshet file to open')
    .option('--port <n>', 'the port on 127.0.0.1; 0 picks a free one', parsePort, 0)
    .option('--folder <dir>', 'another folder that the app may read and write; may be repeated', addFolder)
    .option('--no-open', 'print the address without starting a browser')
    .action(serve);
}
