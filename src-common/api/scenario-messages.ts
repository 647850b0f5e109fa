import * as z from 'zod';
import type { Comparison, ResolutionCheck } from '../comparison.ts';

const path = z.string().min(1).max(4096);
const run = z.strictObject({ folder: path });

export const SCENARIO_REQUESTS = {
  /** The run in `folder` is the first. */
  'comparison.read': z.strictObject({ folder: path, other: path }),
  /** Reruns a finished run with cells twice as large. */
  'resolution.start': run,
  'resolution.cancel': run,
  'resolution.read': run,
};

export interface ResolutionView {
  /** The share of the rerun that is done, while it goes on. */
  progress?: number;
  /** Why the last rerun gave nothing. */
  error?: string;
  check?: ResolutionCheck;
}

export interface ScenarioResponses {
  'comparison.read': Comparison;
  'resolution.start': null;
  'resolution.cancel': null;
  'resolution.read': ResolutionView;
}
