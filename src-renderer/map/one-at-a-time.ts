/**
 * Gives a function that asks for `job`. Whatever is asked while a job is under way is met by one more job after it, so
 * work never piles up and the latest request is always the last one done. Its promise settles when all is done.
 */
export function oneAtATime(job: () => Promise<void>): () => Promise<void> {
  let working: Promise<void> | undefined;
  let wanted = false;
  async function work(): Promise<void> {
    try {
      do {
        wanted = false;
        await job();
      } while (wanted);
    } finally {
      working = undefined;
    }
  }
  return () => {
    wanted = true;
    return (working ??= Promise.resolve().then(work));
  };
}
