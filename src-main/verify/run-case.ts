import type { Model } from '../../src-common/model.ts';
import type { BackendName } from '../../src-common/results.ts';
import { checkName } from './catalogue.ts';
import { UnfinishedRun, solve } from './solve.ts';
import type { Solution, SolverChoice } from './solve.ts';
import { toleranceOn } from './verify-case.ts';
import type { CaseContext, VerifyCase } from './verify-case.ts';

export interface Verdict {
  name: string;
  /** NaN, which JSON writes as null, when there was nothing to measure. */
  measured: number;
  expected: number;
  tolerance: number;
  /** Present where any more than `expected` passes too. */
  orMore?: boolean;
  pass: boolean;
  unit: string;
  description: string;
  backend: BackendName;
  /** Why the run did not reach its end. */
  error?: string;
}

/** Computes a case afresh and judges each of its checks. A run that breaks down fails them all. */
export async function runCase(
  verifyCase: VerifyCase,
  choice: SolverChoice,
  data: Omit<CaseContext, 'solve'> = {},
): Promise<Verdict[]> {
  const wanted = verifyCase.backend ?? choice.backend;
  let backend: BackendName = wanted === 'auto' ? 'cpu' : wanted;
  const solveAndNote = async (model: Model): Promise<Solution> => {
    const solution = await solve(model, { ...choice, backend: wanted });
    backend = solution.outcome.backend;
    return solution;
  };
  let figures: Record<string, number> = {};
  let error: string | undefined;
  try {
    figures = await verifyCase.measure({ ...data, solve: solveAndNote });
  } catch (thrown) {
    if (!(thrown instanceof UnfinishedRun)) throw thrown;
    error = thrown.message;
    backend = thrown.outcome.backend;
  }
  return Object.entries(verifyCase.checks).map(([key, { expected, unit, description, orMore, ...check }]) => {
    const measured = figures[key] ?? NaN;
    const tolerance = toleranceOn(backend, check.tolerance);
    const pass = Math.abs(measured - expected) <= tolerance || (orMore === true && measured > expected);
    const name = checkName(verifyCase, key);
    return { name, measured, expected, tolerance, ...(orMore && { orMore }), pass, unit, description, backend, error };
  });
}
