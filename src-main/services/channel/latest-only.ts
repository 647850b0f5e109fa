import type { Stale } from '../../../src-common/api/channel-messages.ts';
import { createQueue } from '../queue.ts';

/** ms. Quick work is left to finish, as a thread is slow to start, and a drag should show something as it goes. */
const PATIENCE = 1000;

/**
 * Gives a function that runs one step at a time. A step that a later one overtakes while it waits is never begun, and
 * one that keeps a later one waiting is interrupted.
 */
export function latestOnly(
  interrupt: () => Promise<void>,
  patience = PATIENCE,
): <Result>(step: () => Promise<Result>) => Promise<Result | Stale> {
  const inTurn = createQueue();
  let latest = 0;
  let overtake: (() => void) | undefined;
  return (step) => {
    const own = ++latest;
    overtake?.();
    return inTurn(async () => {
      if (own !== latest) return { stale: true };
      let timer: NodeJS.Timeout | undefined;
      let stopping: Promise<void> | undefined;
      overtake = () => (timer ??= setTimeout(() => (stopping = interrupt()), patience));
      try {
        return await step();
      } catch (error) {
        if (own !== latest) return { stale: true };
        throw error;
      } finally {
        overtake = undefined;
        clearTimeout(timer);
        await stopping;
      }
    });
  };
}
