import type { BREACH_METHODS, DAM_TYPES, ERODIBILITIES, FAILURE_MODES } from './project/dams.ts';

/** SI units. Heights are above the breach's floor, but for the dam's own. */
export interface BreachInputs {
  volume: number;
  breachHeight: number;
  waterHeight: number;
  damHeight: number;
  crestWidth: number;
  faceSlopes: readonly [upstream: number, downstream: number];
  mode: (typeof FAILURE_MODES)[number];
  damType: (typeof DAM_TYPES)[number];
  erodibility: (typeof ERODIBILITIES)[number];
}

export interface BreachEstimate {
  method: (typeof BREACH_METHODS)[number];
  bottomWidth: number;
  sideSlope: number;
  /** Seconds. */
  formationTime: number;
  warnings: string[];
}
