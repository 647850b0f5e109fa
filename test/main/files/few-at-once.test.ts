import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { fewAtOnce } from '../../../src-main/files/few-at-once.ts';

it('starts no job after a failure, and throws only when the others have ended', async () => {
  const events = [];
  const slow = async () => {
    await setImmediate();
    events.push('slow');
  };
  const failing = () => Promise.reject(new Error('full'));
  await expect(fewAtOnce([slow, failing, async () => events.push('late')], 2)).rejects.toThrow('full');
  expect(events).toEqual(['slow']);
});
