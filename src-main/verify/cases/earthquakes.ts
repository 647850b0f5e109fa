import type { VerifyCase } from '../verify-case.ts';

export const EARTHQUAKE_CASES: VerifyCase[] = [];
