import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FRAMES_PER_SECOND, LENGTHS, savedFramesFor } from '../../../src-renderer/video/video-plan.ts';

it('shows the saved frame that is nearest to an even clock, from the first to the last', () => {
  const gaps = fc.array(fc.double({ min: 0.01, max: 1000, noNaN: true }), { minLength: 1, maxLength: 80 });
  fc.assert(
    fc.property(gaps, fc.constantFrom(...LENGTHS.slice(0, 3)), (gaps, seconds) => {
      const times = gaps.reduce((all, gap) => [...all, all.at(-1) + gap], [0]);
      const frames = savedFramesFor(times, seconds);
      expect([frames.length, frames[0], frames.at(-1)]).toEqual([seconds * FRAMES_PER_SECOND, 0, gaps.length]);
      const excess = frames.map((index, place) => {
        const misses = times.map((time) => Math.abs(time - (times.at(-1) * place) / (frames.length - 1)));
        return misses[index] - Math.min(...misses);
      });
      expect(Math.max(...excess)).toBeLessThan(1e-9);
    }),
    { seed: 1, numRuns: 50 },
  );
});
