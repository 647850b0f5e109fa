import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Lends a new folder, and removes it afterwards. Ctrl-C aborts `stopped`, so that it is removed then too. */
export async function inScratchFolder<Result>(
  use: (folder: string, stopped: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'freshet-bench-'));
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await use(folder, stopper.signal);
  } catch (error) {
    throw stopper.signal.aborted ? new Error('The benchmark was interrupted.') : error;
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
