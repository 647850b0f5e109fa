import { hash } from 'node:crypto';
import { expect } from 'vitest';
import { BACKENDS } from '../../src-common/results.ts';
import { nodePlatform } from '../../src-main/solver/node-platform.ts';
import { selectCases } from '../../src-main/verify/catalogue.ts';
import { sum } from '../../src-main/verify/measures.ts';
import { runCase } from '../../src-main/verify/run-case.ts';
import { solve } from '../../src-main/verify/solve.ts';

export const platform = nodePlatform();

/** For suites of many runs, which take minutes on a GPU in software. `npm test -- --mode all` adds that. */
export const SWEPT_BACKENDS = BACKENDS.filter((backend) => backend !== 'gpu' || process.env.FRESHET_TESTS === 'all');

/** One thread, unless asked: the models are small, and other test files need the other cores. */
export function run(model, backend, { threads = 1, onFrame, memoryLimit = platform.memoryLimit } = {}) {
  return solve(model, { platform: { ...platform, memoryLimit }, backend, threads }, onFrame);
}

export function byPrecision(backend, double, single) {
  return backend === 'reference' ? double : single;
}

/** Summed here from the cells, so that it does not rest on the solver's own account. */
export function volumeOf({ grid }, depth) {
  return sum(depth) * grid.cellSize ** 2;
}

export function expectNear(measured, expected, share) {
  expect(Math.abs(measured - expected), `${measured} against ${expected}`).toBeLessThanOrEqual(
    share * Math.abs(expected),
  );
}

export async function expectCaseToPass(name, backend, data = {}) {
  const [chosen] = selectCases([name], data.casesFolder);
  const verdicts = await runCase(chosen, { platform, backend, threads: data.casesFolder ? undefined : 1 }, data);
  expect(verdicts.filter(({ pass }) => !pass)).toEqual([]);
  expect(new Set(verdicts.map((verdict) => verdict.backend))).toEqual(new Set([chosen.backend ?? backend]));
  return verdicts;
}

export async function expectSameBitsOnThreads(model) {
  const answer = async (threads) => {
    const { depth, velocityX, velocityY, outcome, meshes } = await run(model, 'cpu', { threads });
    const arrays = [depth, velocityX, velocityY, ...Object.values(outcome.maps)];
    const bytes = Buffer.concat(arrays.map((values) => Buffer.from(values.slice().buffer)));
    return { digest: hash('sha256', bytes), levels: outcome.levels, volume: outcome.volume, meshes };
  };
  const alone = await answer(1);
  expect(await answer(2)).toEqual(alone);
  expect(await answer(3)).toEqual(alone);
}
