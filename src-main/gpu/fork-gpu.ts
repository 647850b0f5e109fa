import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { packagePath } from '../files/package-path.ts';
import type { ToPage } from './messages.ts';
import { RemoteGpu, type WithGpu } from './remote-gpu.ts';

/** The addon's GPU, in a child of Node. */
export const withForkedGpu: WithGpu = async (task) => {
  const child = fork(packagePath('dist', 'gpu-process.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', process.env.FRESHET_DEBUG ? 'inherit' : 'ignore', 'ipc'],
  });
  const port = Object.assign(new EventEmitter(), {
    // A message that cannot be sent is to a process whose end is about to be reported.
    postMessage: (message: ToPage) => void child.send(message, () => {}),
    start() {},
  });
  child.on('message', (data) => port.emit('message', { data }));
  child.on('error', () => port.emit('close')).on('close', () => port.emit('close'));
  try {
    return await task(new RemoteGpu(port));
  } finally {
    child.kill('SIGKILL');
    // One that is stuck in the driver may outlast even that.
    child.unref();
    child.channel?.unref();
  }
};
