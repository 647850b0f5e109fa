import { describe, it } from 'vitest';
import { selectCases } from '../../src-main/verify/catalogue.ts';
import { expectCaseToPass, SWEPT_BACKENDS } from './support.ts';

/** Too slow on a software adapter, and each has a quicker relative. `freshet verify --backend gpu` runs them. */
const NOT_ON_GPU = ['thacker', 'bump-subcritical', 'manning-river', 'hump-pulse', 'radial'];
/** They take many large runs, and have tests of their own. */
const APART = ['adjoint-identity', 'adjoint-saving'];

describe.each(SWEPT_BACKENDS)('known answers on %s', (backend) => {
  const names = selectCases([]).flatMap(({ name }) => (APART.includes(name) ? [] : name));
  it.each(names.filter((name) => backend !== 'gpu' || !NOT_ON_GPU.includes(name)))('%s', (name) =>
    expectCaseToPass(name, backend),
  );
});
