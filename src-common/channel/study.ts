import type { Flow } from './exact-riemann.ts';
import type { ChannelRun, LawName, Profile } from './run.ts';
import type { Scheme } from './scheme.ts';

export interface RiemannStates {
  left: Flow;
  right: Flow;
  /** Where they meet, m. */
  at: number;
}

export interface PresetView {
  name: string;
  title: string;
  /** Its heading in a menu. */
  group: string;
  source: string;
  law: LawName;
  cells: number;
  duration: number;
  gravity?: number;
  schemes: Scheme[];
  isExact: boolean;
  riemann?: RiemannStates;
}

/** The first two are means over the reach's length, so all have the unit of the value. */
export interface Norms {
  l1: number;
  l2: number;
  max: number;
}

export interface SchemeResult {
  scheme: Scheme;
  /** No two in a study are alike. */
  label: string;
  run: ChannelRun;
  /** At the end, for each of a profile's values. Absent if the run failed. */
  errors?: Norms[];
}

export interface Reference {
  kind: 'exact' | 'fine-grid';
  /** One for each of the study's times. */
  profiles: Profile[];
}

export interface ChannelStudy {
  title: string;
  source?: string;
  law: LawName;
  gravity?: number;
  /** m. */
  width: number;
  /** From 0 on. A run that failed has fewer profiles. */
  times: number[];
  riemann?: RiemannStates;
  results: SchemeResult[];
  reference?: Reference;
  warnings: string[];
}

export interface ConvergencePoint {
  cells: number;
  /** Of the first value, at the end. */
  errors: Norms;
  /** Of `l1`, since the point before. Absent where the error is only rounding. */
  order?: number;
}

export interface Convergence {
  title: string;
  law: LawName;
  reference: Reference['kind'];
  /** A scheme's points stop at the grid on which it failed. */
  curves: { scheme: Scheme; label: string; points: ConvergencePoint[]; failure?: string }[];
  warnings: string[];
}
