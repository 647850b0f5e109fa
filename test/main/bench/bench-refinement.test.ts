import { expect, it } from 'vitest';
import { compareLongReach } from '../../../src-main/bench/bench-refinement.ts';
import { dryValleyModel } from '../../../src-main/bench/long-reach.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { refined } from '../../../src-main/verify/refined-model.ts';
import { solve } from '../../../src-main/verify/solve.ts';

const choice = { platform: nodePlatform(), backend: 'cpu', threads: 1 };

it('gives the uniform peaks on a long reach with a lake, for less work and without drift', async () => {
  const { figures } = await compareLongReach(choice, 80);
  const figure = (wanted) => figures.find(({ name }) => name === wanted);
  const peaks = figures.filter(({ name }) => name.startsWith('Peak depth'));
  expect(peaks).toHaveLength(4);
  for (const { first, ratio } of peaks) {
    expect(first).toBeGreaterThan(1);
    expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
  }
  expect(figure('Cell-steps, millions').ratio).toBeLessThan(1);
  expect(Math.abs(figure('Drift').second)).toBeLessThan(1e-5);
});

it('takes under 10% more cell-steps amid ten times the dry land', async () => {
  const cellSteps = async (times) =>
    (await solve(refined(dryValleyModel(40, times), { levels: 4 }), choice)).outcome.cellSteps;
  expect(await cellSteps(10)).toBeLessThan(1.1 * (await cellSteps(1)));
});
