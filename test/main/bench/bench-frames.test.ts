import { join } from 'node:path';
import { expect, it } from 'vitest';
import { benchFrames, describeFrameTimes } from '../../../src-main/bench/bench-frames.ts';
import { damBreak, openStudy } from '../services/support.ts';

it('fetches every frame of a run through the server', async () => {
  const { folder } = await openStudy();
  const times = await benchFrames({ ...damBreak(), terrain: [{ file: join(folder, 'ground.asc') }] });
  expect(times.frames).toBe(5);
  // Water has reached the second tile, and each has four fields of 256 single-precision values.
  expect(times.largestBytes).toBeGreaterThan(2 * 4 * 256 * 4);
  expect(describeFrameTimes(times)).not.toMatch(/NaN/);
});
