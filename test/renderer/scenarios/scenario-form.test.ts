import { expect, it } from 'vitest';
import { comparisonRows } from '../../../src-common/comparison-table.ts';
import { changedParts } from '../../../src-renderer/run/model-changes.ts';
import { readValue, unitAt, valueText } from '../../../src-renderer/scenarios/override-rows.ts';
import { withScenarioAt } from '../../../src-renderer/scenarios/scenario-edits.ts';
import { lakes } from '../../main/scenarios/support.ts';

it("reads numbers in the user's units, and gives back any other value as it was", () => {
  expect(readValue('100', unitAt("dams['Main'].reservoir.level", 'us'))).toEqual({ value: 30.48 });
  expect(readValue('0,04', unitAt('roughness.manning', 'us'))).toEqual({ value: 0.04 });
  for (const typed of ['1,500', '12 ft', '[[0, 1]', '']) expect(readValue(typed)).toHaveProperty('fault');
  for (const value of [null, 'piping', '100 year.csv', '12', 'null', ' a', [[0, 1]], { file: 'a' }, true]) {
    expect(readValue(valueText(value))).toEqual({ value });
  }
});

it('keeps a comparison through a renaming, and drops it with its scenario', () => {
  expect(withScenarioAt(lakes(), 1, { name: 'New' }).scenarios[0].compareWith).toBe('New');
  expect(withScenarioAt(lakes(), 1).scenarios[0]).not.toHaveProperty('compareWith');
  expect(changedParts(lakes(), withScenarioAt(lakes(), 2, { name: 'Added', set: { duration: 1 } }))).toEqual([]);
  expect(changedParts(lakes(), withScenarioAt(lakes(), 0, { name: 'High', set: { duration: 1 } }))).toEqual([
    'scenarios',
  ]);
});

it('subtracts no arrivals that are on different clocks', () => {
  const flows = [{ name: 'Bridge', peak: { first: 30, second: 20 }, arrival: { first: 60, second: 600 } }];
  const changes = (breachStart) =>
    comparisonRows({ floodedArea: { first: 2e6, second: 1e6 }, gauges: [], flows, breachStart }, 'si', 'second').map(
      ({ change }) => change,
    );
  expect(changes({ first: 900 })).toEqual(['+1.00 (+100%)', '+10.0 (+50%)', '']);
  expect(changes({ first: 900, second: 0 }).at(-1)).toBe('-9.0');
});
