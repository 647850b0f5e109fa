/**
 * Gives a function that asks for `job` to be done after `delay` ms of quiet. Jobs never overlap, so slow ones do not
 * pile up, and `isLatest` tells a job whether its answer is still wanted.
 */
export function latestWins(job: (isLatest: () => boolean) => Promise<void>): (delay: number) => void {
  let asked = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue = Promise.resolve();
  return (delay) => {
    const mine = ++asked;
    const isLatest = (): boolean => mine === asked;
    const run = async (): Promise<void> => (isLatest() ? job(isLatest) : undefined);
    clearTimeout(timer);
    timer = setTimeout(() => (queue = queue.then(run, run)), delay);
  };
}
