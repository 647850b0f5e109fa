/** Does jobs in order, `most` at a time. After a failure it starts no more, and throws once all have ended. */
export async function fewAtOnce(jobs: readonly (() => Promise<unknown>)[], most: number): Promise<void> {
  const waiting = [...jobs];
  const failures: unknown[] = [];
  async function work(): Promise<void> {
    try {
      while (failures.length === 0 && waiting.length > 0) await waiting.shift()!();
    } catch (error) {
      failures.push(error);
    }
  }
  await Promise.all(Array.from({ length: most }, work));
  if (failures.length > 0) throw failures[0];
}
