import { expect, it } from 'vitest';
import { changedParts } from '../../../src-renderer/run/model-changes.ts';
import { describeEstimate, formatTime, formatVolumeError } from '../../../src-renderer/run/run-words.ts';

it.each([
  [0.25, 30, '0.25 s'],
  [62.5, 600, '0:01:02.5'],
  [59.99, 600, '0:01:00'],
  [3599.6, 7200, '1:00:00'],
  [90_061, 1e5, '25:01:01'],
])('writes %f s of %f as %s', (time, duration, text) => {
  expect(formatTime(time, duration)).toBe(text);
});

it('rounds estimates and errors', () => {
  expect(describeEstimate({ seconds: 400, bytes: 1.26e9 })).toBe('About 7 min · 1.3 GB');
  expect([-1e-9, -0.0123].map(formatVolumeError)).toEqual(['< 0.0001%', '-1.2%']);
});

it('sees only the edits that can change the results', () => {
  const gauge = { name: 'A', at: [1, 2] as [number, number] };
  const before = { format: 1 as const, terrain: [{ file: 'a.tif' }], duration: 5, gauges: [gauge] };
  const observed = { measures: 'depth' as const, series: 1 };
  expect(changedParts(before, { name: 'B', dams: [], grid: {}, ...before, gauges: [{ observed, ...gauge }] })).toEqual(
    [],
  );
  const after = { ...before, gauges: [{ ...gauge, at: [2, 1] as [number, number] }], roughness: { manning: 0 } };
  expect(changedParts(before, after)).toEqual(['gauges', 'roughness']);
});
