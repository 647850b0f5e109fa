import type { VerifyCase } from '../verify-case.ts';

export const ADJOINT_CASES: VerifyCase[] = [];
