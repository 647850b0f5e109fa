import { Worker } from 'node:worker_threads';
import type { Reply } from '../../../src-common/api/messages.ts';
import { packagePath } from '../../files/package-path.ts';
import { plainWords, valueOf } from '../failure.ts';
import type { TaskOrder, Tasks } from './tasks.ts';

/** A thread with caches of its own. It starts when first needed, and again after a crash. */
export class TaskThread {
  private worker?: Worker;
  private readonly waiting = new Map<number, (reply: Reply<unknown>) => void>();
  private lastId = 0;
  private isClosed = false;

  async run<Name extends keyof Tasks>(
    name: Name,
    ...inputs: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (this.isClosed) throw new Error('Freshet is closing.');
    const order: TaskOrder = { id: ++this.lastId, name, inputs };
    (this.worker ??= this.start()).postMessage(order);
    const reply = await new Promise<Reply<unknown>>((resolve) => this.waiting.set(order.id, resolve));
    return valueOf(reply) as Awaited<ReturnType<Tasks[Name]>>;
  }

  /** Fails whatever it is doing. */
  async interrupt(): Promise<void> {
    await this.worker?.terminate();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.interrupt();
  }

  private start(): Worker {
    // A dependency of geotiff fails to load in a thread that has no `workerData`.
    const worker = new Worker(packagePath('dist', 'services-thread.js'), { execArgv: [], workerData: {} });
    let error = 'The work was interrupted. Try again.';
    worker.on('message', ({ id, reply }: { id: number; reply: Reply<unknown> }) => {
      this.waiting.get(id)?.(reply);
      this.waiting.delete(id);
    });
    worker.on('error', (cause) => (error = plainWords(cause)));
    worker.on('exit', () => {
      this.worker = undefined;
      for (const answer of this.waiting.values()) answer({ error });
      this.waiting.clear();
    });
    return worker;
  }
}

/** The map, its base maps, the editor, playback, exports and the lab each have threads, so that none waits for another. */
export type Threads = Record<
  'terrain' | 'model' | 'results' | 'exports' | 'baseMaps' | 'channel' | 'convergence',
  TaskThread
>;
