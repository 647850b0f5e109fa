import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { solitonModel } from '../../src-main/verify/cases/dispersion.ts';
import { GRAVITY, strip } from '../../src-main/verify/formula-model.ts';
import { mean } from '../../src-main/verify/measures.ts';
import { describeShared, sharedPath } from '../support/shared.ts';
import { expectCaseToPass, expectNear, run } from './support.ts';

describeShared('the composite beach', 'cases/composite-beach', () => {
  it.each(['composite-a-dispersive', 'composite-b', 'composite-b-dispersive'])('%s meets the measurements', (name) =>
    expectCaseToPass(name, 'cpu', { casesFolder: sharedPath('cases') }),
  );
});

describeShared('a solitary wave that breaks on a plane beach', 'cases/solitary-beach', () => {
  const [depth, height, beach] = [0.15, 0.3, 19.85];
  const table = (name) =>
    readFileSync(sharedPath(`cases/solitary-beach/${name}`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(',').map(Number));
  const grid = strip(-20 * depth, 40 * depth, 1200);
  const until = (time, rows = 1) =>
    solitonModel(
      {
        ...{
          grid: { ...grid, rows },
          duration: time * Math.sqrt(depth / GRAVITY),
          manning: 0.01,
          numerics: { wetDepth: 1e-4 },
        },
        ...{ bed: (x) => -Math.min(x / beach, depth), edges: { east: 'open' } },
      },
      {
        height: height * depth,
        x: depth * (beach + Math.acosh(Math.sqrt(20)) / Math.sqrt(0.75 * height)),
        heading: 270,
      },
    );

  it('is nearer to the measured shape before it breaks than shallow water is', async () => {
    const profile = table('profiles_observed.csv').filter(([wave, time]) => wave === height && time === 15);
    const errorOf = async (model) => {
      const water = (await run(model, 'cpu')).depth;
      const errors = profile.map(([, , x, rise]) => {
        const cell = Math.floor((x * depth - grid.west) / grid.cellSize);
        return ((water[cell] + model.bed[cell]) / depth - rise) ** 2;
      });
      return Math.sqrt(mean(errors)) / height;
    };
    const [dispersive, hydrostatic] = [
      await errorOf(until(15)),
      await errorOf({ ...until(15), dispersion: undefined }),
    ];
    expect(dispersive).toBeLessThan(0.75 * hydrostatic);
  });

  it.each([1, 2])('runs up as far as was measured, with %i rows', async (rows) => {
    const trials = table('runup_observed.csv').filter(([wave]) => Math.abs(wave - height) < 0.02);
    const model = until(60, rows);
    const { maxDepth } = (await run(model, 'cpu')).outcome.maps;
    const runUp = Math.max(...model.bed.filter((_, cell) => maxDepth[cell] > 0)) / depth;
    expectNear(runUp, mean(trials.map(([, measured]) => measured)), 0.15);
  });
});
