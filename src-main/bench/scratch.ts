import { inTemporaryFolder } from '../files/temporary-folder.ts';

/** A temporary folder for work that can be stopped. Ctrl-C aborts `stopped`, so that the folder is removed then too. */
export function inScratchFolder<Result>(
  use: (folder: string, stopped: AbortSignal) => Promise<Result>,
): Promise<Result> {
  return inTemporaryFolder('bench', async (folder) => {
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    process.once('SIGINT', stop).once('SIGTERM', stop);
    try {
      return await use(folder, stopper.signal);
    } catch (error) {
      throw stopper.signal.aborted ? new Error('The benchmark was interrupted.') : error;
    } finally {
      process.off('SIGINT', stop).off('SIGTERM', stop);
    }
  });
}
