import { describe, expect, it } from 'vitest';
import { ROTATION_PRESETS } from '../../../src-main/channel/presets/rotation.ts';
import { distance, endOf, failureOf, largestError, roe, slow } from './support.ts';

const [BASELINE, JUMP, STILL, GEOSTROPHIC] = ['godunov', 'buttner-jump', 'buttner-still', 'buttner-geostrophic'].map(
  (name) => roe(name),
);
const FRESHET = {};
/** Before the waves have left, since each scheme has its own idea of an open end. */
const EARLY = { times: [0.2] };

describe.each(ROTATION_PRESETS.filter(({ exact }) => exact))('$name', ({ name }) => {
  it('is kept to round-off by the balanced schemes', () => {
    for (const choice of [JUMP, GEOSTROPHIC, FRESHET]) expect(largestError(name, choice)).toBeLessThan(1e-14);
  });
});

it.each(ROTATION_PRESETS.filter(({ name }) => name.startsWith('rotating-rest')))(
  '$name is kept exactly by solver B',
  ({ name }) => {
    expect([largestError(name, STILL), largestError(name, GEOSTROPHIC)]).toEqual([0, 0]);
  },
);

describe('splitting', () => {
  it('makes false waves near 1% of the depth, which halve with the cells', () => {
    const [coarse, fine] = [100, 200].map((cells) => largestError('rotating-rest', BASELINE, { ...EARLY, cells }));
    expect(coarse).toBeCloseTo(0.01, 2);
    expect(coarse / fine).toBeCloseTo(2, 0);
  });

  slow('settles on an error near 0.5%, which falls at least as the square', () => {
    const [coarse, fine] = [100, 200].map((cells) => largestError('rotating-rest', BASELINE, { times: [5], cells }));
    expect(Math.abs(coarse - 0.005)).toBeLessThan(0.002);
    expect(coarse / fine).toBeGreaterThan(4);
  });

  it.each(['rotating-rest-slope', 'rotating-rest-bowl'])('converges on %s, whose open ends slope', (name) => {
    expect(largestError(name, BASELINE, { cells: 200 })).toBeLessThan(0.6 * largestError(name, BASELINE));
  });

  it('upsets a geostrophic current just as the still-water deviation does', () => {
    expect(largestError('geostrophic', BASELINE)).toBeGreaterThan(1e-4);
    expect(distance(endOf('geostrophic', BASELINE), endOf('geostrophic', STILL))).toBeLessThan(1e-12);
  });

  it('keeps a current of even depth, which the still-water deviation does not', () => {
    expect(largestError('geostrophic-gaussian', BASELINE)).toBeLessThan(1e-12);
    expect(largestError('geostrophic-gaussian', STILL)).toBeGreaterThan(1e-4);
  });
});

/** Each scheme's distance from the baseline on many cells. */
function against(name) {
  const fine = endOf(name, BASELINE, { ...EARLY, cells: 1200 });
  return (choice, cells = 100, index = 0) => distance(endOf(name, choice, { ...EARLY, cells }), fine, index);
}

slow('a pulse in still water is followed best by solver B, then by A, and is lost in the baseline’s noise', () => {
  const error = against('rotating-pulse');
  expect(error(STILL)).toBeLessThan(error(JUMP));
  for (const choice of [JUMP, FRESHET]) expect(error(choice)).toBeLessThan(error(BASELINE) / 4);
});

slow('a pulse in a geostrophic current needs a scheme that keeps the current', () => {
  const error = against('geostrophic-pulse');
  const unbalanced = Math.min(error(BASELINE), error(STILL));
  for (const choice of [JUMP, GEOSTROPHIC, FRESHET]) expect(error(choice)).toBeLessThan(unbalanced / 3);
  // With the wrong sign of solver A's jump, the current across would not converge.
  expect(error(JUMP, 400, 2)).toBeLessThan(0.75 * error(JUMP, 100, 2));
});

slow.each(['subcritical', 'transcritical', 'supercritical'])(
  '%s flow converges under every scheme that takes it',
  (regime) => {
    const error = against(`rotating-${regime}`);
    for (const choice of [BASELINE, STILL, FRESHET, ...(regime === 'transcritical' ? [] : [JUMP])]) {
      expect(error(choice, 200), choice.treatment).toBeLessThan(0.6 * error(choice, 50));
    }
  },
);

it('solver A says that it fails in transcritical flow', () => {
  expect(failureOf('rotating-transcritical', JUMP)).toMatch(/solver A .*critical flow/);
});
