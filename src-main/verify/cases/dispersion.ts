import type { VerifyCase } from '../verify-case.ts';

export const DISPERSION_CASES: VerifyCase[] = [];
