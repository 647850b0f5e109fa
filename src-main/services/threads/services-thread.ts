import { parentPort } from 'node:worker_threads';
import { replyTo } from '../failure.ts';
import { TASKS, type TaskOrder } from './tasks.ts';

parentPort?.on('message', async ({ id, name, inputs }: TaskOrder) => {
  const task = TASKS[name] as (...inputs: unknown[]) => unknown;
  parentPort?.postMessage({ id, reply: await replyTo(() => task(...inputs)) });
});
