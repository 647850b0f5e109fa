import { describe, it } from 'vitest';
import { BACKENDS } from '../../src-common/results.ts';
import { selectCases } from '../../src-main/verify/catalogue.ts';
import { expectCaseToPass } from './support.ts';

describe.each(BACKENDS)('known answers on %s', (backend) => {
  it.each(selectCases([]).map(({ name }) => name))('%s', (name) => expectCaseToPass(name, backend));
});
