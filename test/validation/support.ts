import { expect } from 'vitest';
import { nodePlatform } from '../../src-main/solver/node-platform.ts';
import { selectCases } from '../../src-main/verify/catalogue.ts';
import { sum } from '../../src-main/verify/measures.ts';
import { runCase } from '../../src-main/verify/run-case.ts';
import { solve } from '../../src-main/verify/solve.ts';

export const platform = nodePlatform();

export function run(model, backend, { threads, onFrame } = {}) {
  return solve(model, { platform, backend, threads }, onFrame);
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
  const verdicts = await runCase(selectCases([name], data.casesFolder)[0], { platform, backend }, data);
  expect(verdicts.filter(({ pass }) => !pass)).toEqual([]);
  expect(new Set(verdicts.map((verdict) => verdict.backend))).toEqual(new Set([backend]));
}
