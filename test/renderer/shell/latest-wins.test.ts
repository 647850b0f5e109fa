import { expect, it, vi } from 'vitest';
import { latestWins } from '../../../src-renderer/shell/latest-wins.ts';

it('does one job at a time, skips those overtaken, and wants only the last answer', async () => {
  vi.useFakeTimers();
  const log: string[] = [];
  const ask = latestWins(async (isLatest) => {
    log.push('start');
    await new Promise((resolve) => setTimeout(resolve, 100));
    log.push(isLatest() ? 'kept' : 'dropped');
  });
  for (let edit = 0; edit < 4; edit++) {
    ask(10);
    await vi.advanceTimersByTimeAsync(20);
  }
  await vi.runAllTimersAsync();
  expect(log).toEqual(['start', 'dropped', 'start', 'kept']);
});
