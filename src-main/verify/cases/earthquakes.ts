import type { VerifyCase } from '../verify-case.ts';
import { elasticFault, okada } from './okada.ts';

export const EARTHQUAKE_CASES: VerifyCase[] = [okada, elasticFault];
