import { expect, it } from 'vitest';
import { oneAtATime } from '../../../src-renderer/map/one-at-a-time.ts';

it('skips the requests that were overtaken, and ends on the latest', async () => {
  const done = [];
  let wanted = 0;
  const ask = oneAtATime(async () => {
    const mine = wanted;
    await Promise.resolve();
    if (mine === 0) for (wanted = 1; wanted < 50; wanted++) void ask();
    done.push(mine);
  });
  await ask();
  expect(done).toEqual([0, 50]);
});

it('works again after a failure', async () => {
  let tries = 0;
  const ask = oneAtATime(async () => {
    if (tries++ === 0) throw new Error('First');
  });
  await expect(ask()).rejects.toThrow('First');
  await ask();
  expect(tries).toBe(2);
});
