import type { Verdict } from './run-case.ts';
import { textTable } from './text-table.ts';
import type { VerifyCase } from './verify-case.ts';

export function figure(value: number, digits: number): string {
  if (Number.isNaN(value)) return 'none';
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : String(Number(value.toPrecision(digits)));
}

export function describeVerdicts(verdicts: readonly Verdict[]): string {
  const rows = verdicts.map(({ name, measured, expected, tolerance, orMore, unit, pass }) => [
    name,
    figure(measured, 4),
    figure(expected, 4),
    orMore ? 'or more' : figure(tolerance, 2),
    unit,
    pass ? 'pass' : 'FAIL',
  ]);
  const failures = verdicts.filter(({ pass }) => !pass);
  // A case may have a back end of its own.
  const backends = [...new Set(verdicts.map(({ backend }) => backend))];
  return [
    textTable([['Check', 'Measured', 'Expected', 'Tolerance', 'Unit', 'Result'], ...rows], [1, 2, 3]),
    '',
    ...failures.map(({ name, description, error }) => `${name} failed: ${error ?? `${description}.`}`),
    `${verdicts.length - failures.length} of ${verdicts.length} checks passed on the ${backends.join(' and ')} back end${backends.length > 1 ? 's' : ''}.`,
  ].join('\n');
}

export function describeCases(cases: readonly VerifyCase[]): string {
  return textTable(cases.map(({ name, title, dataFolder }) => [name, dataFolder ? `${title} (needs --cases)` : title]));
}
