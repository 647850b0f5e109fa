import { expect, it } from 'vitest';
import { errorsOf, presetCalled, runPreset } from '../../../src-main/channel/presets/run-preset.ts';
import { differences, largest, mean } from '../../../src-main/verify/measures.ts';

/** For those that need a run on many cells. */
export const slow = it.runIf(process.env.FRESHET_TESTS === 'all');

export const roe = (treatment, more = {}) => ({ solver: 'roe', treatment, ...more });

/** The last profile of a run that must reach its end. */
export function endOf(name, choice, changes) {
  const { profiles, failure } = runPreset(presetCalled(name), choice, changes);
  expect(failure).toBeUndefined();
  return profiles.at(-1);
}

export const failureOf = (name, choice, changes) => runPreset(presetCalled(name), choice, changes).failure;

export const errors = (name, choice, changes, index) =>
  errorsOf(presetCalled(name), endOf(name, choice, changes), index);
export const meanError = (...run) => mean(errors(...run));
export const largestError = (...run) => largest(errors(...run));

/** The mean distance of a profile from one on a whole number of times as many cells. */
export function distance(coarse, fine, index = 0) {
  const ratio = fine.bed.length / coarse.bed.length;
  const surface = ({ values, bed }) => values[index].map((value, cell) => value + (index === 0 ? bed[cell] : 0));
  const finer = surface(fine);
  return mean(
    differences(
      surface(coarse),
      coarse.bed.map((_, cell) => mean(finer.subarray(cell * ratio, (cell + 1) * ratio))),
    ),
  );
}
