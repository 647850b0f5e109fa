import * as z from 'zod';
import type { Consequences } from '../consequences.ts';
import type { StructureTotals } from '../structures.ts';
import type { StudyFigures } from '../study-figures.ts';

const run = z.strictObject({ folder: z.string().min(1).max(4096) });

export const HAZARD_REQUESTS = {
  'hazard.study': run,
  'hazard.consequences': run,
  /** Laid out as `run.raster` gives its maps. */
  'hazard.australianClass': run,
  'hazard.ukClass': run,
  /** The readings so far. */
  'hazard.hydrographs': run,
};

/** A run that has not ended, or that an older Freshet made, has few of these. */
export interface StudyView extends Partial<Pick<StudyFigures, 'timeZero' | 'hazard' | 'quality'>> {
  hasHazardMaps: boolean;
}

/** Of a dam, a structure or a flow line: s, m and m³/s. */
export interface Hydrograph {
  list: 'dams' | 'structures' | 'flowLines';
  name: string;
  time: Float64Array;
  level: Float64Array;
  discharge: Float64Array;
  /** From every step, once the run has ended. */
  totals?: StructureTotals;
}

export interface HazardResponses {
  'hazard.study': StudyView;
  'hazard.consequences': { consequences?: Consequences };
  'hazard.australianClass': Float32Array;
  'hazard.ukClass': Float32Array;
  'hazard.hydrographs': Hydrograph[];
}
