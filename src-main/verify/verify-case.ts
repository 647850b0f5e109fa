import type { Model } from '../../src-common/model.ts';
import type { BackendName } from '../../src-common/results.ts';
import type { Solution } from './solve.ts';

/** One figure with a known answer. It passes when it is within `tolerance` of `expected`. */
export interface Check {
  description: string;
  unit: string;
  expected: number;
  /** Round-off has one tolerance for each precision. */
  tolerance: number | { double: number; single: number };
  /** `expected` is the least that will do, and any more passes too. */
  orMore?: boolean;
}

export interface CaseContext {
  /** Runs a model to its end on the chosen back end, or throws. */
  solve(model: Model): Promise<Solution>;
  /** The folder that holds a folder for each field case. */
  casesFolder?: string;
  /** The cell size for Malpasset, m. */
  cellSize?: number;
  /** The levels of refinement for Malpasset and Monai. */
  levels?: number;
}

export interface VerifyCase<Key extends string = string> {
  name: string;
  title: string;
  /** The folder of measurements that the case reads, inside the cases folder. */
  dataFolder?: string;
  /** It is solved on this one, whichever was chosen. */
  backend?: BackendName;
  /** The key '' gives a check the name of its case. */
  checks: Record<Key, Check>;
  measure(context: CaseContext): Promise<Record<Key, number>>;
}

/** Lets the compiler insist that a case measures exactly what it checks. */
export function defineCase<Key extends string>(definition: VerifyCase<Key>): VerifyCase<Key> {
  return definition;
}

/** A check on an error, which should be zero. */
export function errorBelow(tolerance: Check['tolerance'], unit: string, description: string): Check {
  return { description, unit, expected: 0, tolerance };
}

export function atLeast(expected: number, unit: string, description: string): Check {
  return { description, unit, expected, tolerance: 0, orMore: true };
}

/** A check that a case did what it sets out to do, measured as 1 or 0. Without it the others could pass idly. */
export function happens(description: string): Check {
  return { description, unit: '', expected: 1, tolerance: 0 };
}

export function withinPercent(percent: number, expected: number, unit: string, description: string): Check {
  return { description, unit, expected, tolerance: (Math.abs(expected) * percent) / 100 };
}

/** Some thousands of roundings of a depth of 1 m in double precision, and a hundred in single. */
export const ROUND_OFF = { double: 1e-12, single: 1e-5 };

export function toleranceOn(backend: BackendName, tolerance: Check['tolerance']): number {
  if (typeof tolerance === 'number') return tolerance;
  return backend === 'reference' ? tolerance.double : tolerance.single;
}
