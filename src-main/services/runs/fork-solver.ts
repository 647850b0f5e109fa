import { fork } from 'node:child_process';
import { packagePath } from '../../files/package-path.ts';
import type { SolverLauncher, SolverNews } from './solver-link.ts';

/** Runs the solver as a child of Node. */
export const forkSolver: SolverLauncher = ({ onNews, onExit }) => {
  const child = fork(packagePath('dist', 'solver-process.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.on('message', (news) => onNews(news as SolverNews));
  child.on('error', (error) => onExit(error.message));
  child.on('close', (status, signal) => onExit(signal ? `signal ${signal}` : `exit status ${status}`));
  // An order that cannot be sent is to a process whose exit is about to be reported.
  return { send: (order) => child.send(order, () => {}), kill: () => child.kill('SIGKILL') };
};
