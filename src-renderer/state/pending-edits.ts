let queue: Promise<unknown> = Promise.resolve();

/** For an edit that must first ask the services, as a dam does for its crest. They are made in order, and must not throw. */
export function queueEdit(make: () => Promise<unknown>): void {
  queue = queue.then(make);
}

/** Wait for this before saving or running, or the user's last click would be left out. */
export const editsMade = (): Promise<unknown> => queue;
