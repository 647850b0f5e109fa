import { expect, it } from 'vitest';
import { ProgressBar } from '../../../src-main/cli/progress-bar.ts';
import { formatDuration, formatNumber } from '../../../src-main/cli/run-text.ts';

/** What is written over `seconds` of a run of 1000 simulated seconds. */
function watch(output: object, seconds: number, timeAt: (seconds: number) => number) {
  const writes: string[] = [];
  let now = 0;
  const bar = new ProgressBar({ ...output, write: (text) => writes.push(text) }, () => now);
  bar.start(1000);
  for (; now <= seconds * 1000; now += 20) bar.update(timeAt(now / 1000));
  return { writes, bar };
}

it('redraws one line on a terminal, and wipes it for a message', () => {
  const { writes, bar } = watch({ isTTY: true, columns: 80 }, 25, (seconds) => 10 * seconds);
  expect(writes.at(-1)).toBe(`\r\x1b[K${'█'.repeat(8)}${'░'.repeat(22)}  25%  250 of 1000 s, 1 min 15 s left`);
  bar.say('Hello');
  expect(writes.slice(-2)).toEqual(['\r\x1b[K', 'Hello\n']);
});

it('fits a narrow terminal', () => {
  const { writes } = watch({ isTTY: true, columns: 24 }, 5, (seconds) => seconds);
  expect(Math.max(...writes.map((text) => text.replace('\r\x1b[K', '').length))).toBe(23);
});

it('estimates from the recent pace', () => {
  const { writes } = watch({ isTTY: true }, 20, (seconds) => (seconds < 10 ? 49 * seconds : 480 + seconds));
  expect(writes.at(-1)).toMatch(/50% .* 8 min 20 s left/);
});

it('writes few, plain lines to a log', () => {
  const { writes } = watch({}, 600, (seconds) => seconds);
  expect(writes).toHaveLength(13);
  for (const line of writes) expect(line).toMatch(/^ +\d+% {2}\d+ of 1000 s, [\w ]+ left\n$/);
});

it('rounds durations and numbers for reading', () => {
  const durations = [0.04, 9.96, 59.6, 3599.7, 7260].map(formatDuration);
  expect(durations).toEqual(['0.0 s', '10 s', '1 min 0 s', '1 h 0 min', '2 h 1 min']);
  expect([0, 0.0123456, 8150945.4].map((value) => formatNumber(value))).toEqual(['0', '0.01235', '8,150,945']);
});
