import { utilityProcess } from 'electron';
import { packagePath } from '../files/package-path.ts';
import type { SolverLauncher } from '../services/runs/solver-link.ts';
import { openGpuWindow } from './gpu/gpu-window.ts';

/** Each run has a utility process, which reads and writes the files, and a hidden window if it may use the GPU. */
export const launchSolver: SolverLauncher = ({ onNews, onExit }, { backend }) => {
  const child = utilityProcess.fork(packagePath('dist', 'electron', 'solver-utility.js'), [], {
    serviceName: 'Freshet solver',
  });
  const gpu = backend === 'gpu' || backend === 'auto' ? openGpuWindow() : undefined;
  child.on('message', onNews);
  // Without a listener it would be thrown here. The exit follows.
  child.on('error', () => {});
  child.on('exit', (status) => {
    gpu?.close();
    onExit(`exit status ${status}`);
  });
  return {
    send: (order) => child.postMessage(order, order.kind === 'start' && gpu ? [gpu.port] : []),
    kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
  };
};
