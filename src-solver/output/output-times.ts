/** The `index`th of the times 0, interval, 2 · interval, … that end with `duration` itself. */
export function outputTime(index: number, interval: number, duration: number): number {
  // Rounding to 15 digits makes 3 × 0.1 read 0.3, and keeps a time that only rounding parts from the end from doubling it.
  const time = Number((index * interval).toPrecision(15));
  return time > duration - 1e-9 * interval ? duration : time;
}

/** How many of those times lie before `time`. */
export function outputsBefore(time: number, interval: number, duration: number): number {
  let count = Math.max(Math.floor(time / interval) - 1, 0);
  while (outputTime(count, interval, duration) < time) count++;
  return count;
}
