import type { VerifyCase } from '../verify-case.ts';
import { faultWave, slideWave } from './ground-waves.ts';
import { elasticFault, okada } from './okada.ts';

export const EARTHQUAKE_CASES: VerifyCase[] = [okada, elasticFault, faultWave, slideWave];
