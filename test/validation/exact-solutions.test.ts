import { describe, it } from 'vitest';
import { selectCases } from '../../src-main/verify/catalogue.ts';
import { expectCaseToPass, SWEPT_BACKENDS } from './support.ts';

/** Too slow on a software adapter, and each has a quicker relative. `freshet verify --backend gpu` runs them. */
const NOT_ON_GPU = ['thacker', 'bump-subcritical', 'manning-river', 'hump-pulse', 'radial', 'slide-wave'];
/** They take long, and have tests of their own. */
const APART = ['adjoint-identity', 'adjoint-saving', 'elastic-fault'];

/** Too slow on `reference` as well, and for `npm test`. */
const LONG = ['sphere-travel-time', 'advected-gaussian', 'soliton', 'shoaling-soliton'];

function isRunOn(backend, { name, backend: only }) {
  if (APART.includes(name)) return false;
  if (LONG.includes(name)) return backend === 'cpu' && process.env.FRESHET_TESTS === 'all';
  return only ? backend === only : backend !== 'gpu' || !NOT_ON_GPU.includes(name);
}

describe.each(SWEPT_BACKENDS)('known answers on %s', (backend) => {
  const cases = selectCases([]).filter((each) => isRunOn(backend, each));
  it.each(cases.map(({ name }) => name))('%s', (name) => expectCaseToPass(name, backend));
});
