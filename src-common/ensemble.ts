// What an ensemble's folder holds, in SI units. docs/ensembles.md explains it.
import type { Point } from './geometry.ts';
import type { Grid } from './model.ts';
import type { Distribution, Use, Varied } from './project/ensemble.ts';
import type { BackendName } from './results.ts';
import type { StudyFigures } from './study-figures.ts';

export const MEMBERS = { least: 2, most: 10_000 };
export const LARGEST_SEED = 2 ** 32 - 1;

export const ENSEMBLE_FILES = {
  summary: 'ensemble.json',
  /** As the members run it, before their draws: with its scenario applied, and its files named by absolute paths. */
  project: 'project.json',
  terrain: 'terrain.tif',
  members: 'members.csv',
  ranking: 'ranking.csv',
  gaugeFans: 'gauge_fans.csv',
  damFans: 'dam_fans.csv',
};

/**
 * Float32 GeoTIFFs on the finest grid. `probability` is the share of members that flood a cell: 0 where none does, and
 * nodata only in solid cells. A member that leaves a cell dry counts there with a depth of 0 and an arrival of never,
 * and such a percentile is nodata. Arrival is as in a run's `flood_arrival.tif`, so its low percentiles are the early ones.
 */
export const ENSEMBLE_MAPS = {
  probability: { file: 'flood_probability.tif', of: 'probability' },
  depthP05: { file: 'depth_p05.tif', of: 'depth', percent: 5 },
  depthP50: { file: 'depth_p50.tif', of: 'depth', percent: 50 },
  depthP95: { file: 'depth_p95.tif', of: 'depth', percent: 95 },
  depthMax: { file: 'depth_max.tif', of: 'depth', percent: 100 },
  arrivalMin: { file: 'arrival_min.tif', of: 'arrival', percent: 0 },
  arrivalP05: { file: 'arrival_p05.tif', of: 'arrival', percent: 5 },
  arrivalP50: { file: 'arrival_p50.tif', of: 'arrival', percent: 50 },
  arrivalP95: { file: 'arrival_p95.tif', of: 'arrival', percent: 95 },
} as const;
export type EnsembleMap = keyof typeof ENSEMBLE_MAPS;

/** 0 and 100 are the least and the most of all members. */
export const FAN_PERCENTS = [0, 5, 25, 50, 75, 95, 100] as const;
export const FAN_QUANTITIES = { gauges: ['depth', 'level', 'speed'], dams: ['discharge', 'level'] } as const;

/** The spread of one curve. Each time is taken alone, so no line of a fan is one member's curve. */
export interface Fan {
  list: keyof typeof FAN_QUANTITIES;
  name: string;
  quantity: (typeof FAN_QUANTITIES)[keyof typeof FAN_QUANTITIES][number];
  /** Seconds from t = 0. */
  times: number[];
  /** One for each of `FAN_PERCENTS`, with a value for each time. */
  curves: number[][];
}

/** One number that is drawn for each member. */
export interface EnsembleInput {
  key: Varied;
  /** The dam, levee or inflow. Absent for roughness, and for all inflows together. */
  of?: string;
  use: Use;
  distribution: Distribution;
  /** Its place in the project. Absent if it is the default scatter of a breach. */
  field?: string;
  /** Such as "Breach width of Alder Dam". */
  label: string;
  /** SI; empty for a factor. */
  unit: string;
}

/** One figure that each member gives. */
export interface EnsembleOutcome {
  kind: 'floodedArea' | 'peakOutflow' | 'peakDepth' | 'arrival';
  /** The dam or the gauge. */
  of?: string;
  /** Such as "Peak depth at School". */
  label: string;
  unit: 'm²' | 'm³/s' | 'm' | 's';
}

export interface Effect {
  /** An index into the summary's `inputs`. */
  input: number;
  /** The standardised rank regression coefficient, about −1 to 1. Positive: the outcome rises with the input. */
  coefficient: number;
  /** Half of its 95% confidence interval. */
  margin: number;
  /** The interval does not hold 0. */
  isClear: boolean;
}

export interface OutcomeStatistics extends EnsembleOutcome {
  /** One for each of `FAN_PERCENTS`. null is an arrival that never comes. */
  percentiles: (number | null)[];
  /** The strongest first. Empty if `unranked`. */
  effects: Effect[];
  /** The share of the variance of its ranks that the inputs explain. Below 0.7 the ranking misses something. */
  explained?: number;
  unranked?: 'too few members' | 'the same in all members';
}

export interface FailedMember {
  /** From 1. */
  member: number;
  /** What it drew, in the order of the summary's `inputs`. */
  values: number[];
  error: string;
}

/** Warnings that differ only in their numbers are one. */
export interface MemberWarning {
  /** As the first of them gave it. */
  text: string;
  members: number[];
}

export interface EnsembleResults {
  /** The number of members that all statistics rest on. */
  finished: number;
  failed: FailedMember[];
  /** The flooded area first, then each dam's, then each gauge's. */
  outcomes: OutcomeStatistics[];
  memberWarnings: MemberWarning[];
  quality: {
    /** Numbers of members. Where many were still spreading, the far end of the maps is too low. */
    stillSpreading: number;
    closedEdges: number;
    capped: number;
    /** The largest in size, as a share. */
    volumeError: number;
  };
  /** Doubts about the statistics as a whole, as sentences. They are to be shown wherever the maps are. */
  cautions: string[];
  /** The number of members that each one solved. */
  backends: Partial<Record<BackendName, number>>;
  /** Summed over the members. */
  solverSeconds: number;
}

/** `ensemble.json`. */
export interface EnsembleSummary extends Pick<StudyFigures, 'checksums' | 'hazard'> {
  format: number;
  /** The version that wrote it. */
  freshet: string;
  /** Each member's file repeats it, so that one from an ensemble that was replaced is never counted. */
  id: string;
  /**
   * Only `finished` and `incomplete` have maps and `results`; in the second, some members failed. `submitted` waits
   * for Slurm. One that was killed stays `running`, with its folder unlocked.
   */
  status: 'running' | 'submitted' | 'cancelled' | 'finished' | 'incomplete' | 'failed';
  /** Why the status is `failed`. */
  error?: string;
  name?: string;
  project: string;
  scenario?: string;
  members: number;
  seed: number;
  startedAt: string;
  crs: string;
  grid: Grid;
  /** Of each member, s. */
  duration: number;
  /** Deeper water counts as flooded, m. */
  wetDepth: number;
  /** Absent if it was begun by a Freshet that had none. */
  eddyViscosity?: number;
  gauges: { name: string; at: Point }[];
  dams: string[];
  inputs: EnsembleInput[];
  /** Of the project itself. */
  warnings: string[];
  /** The numbers of Slurm's jobs. */
  slurm?: { array: string; gather: string };
  /** Of the last call alone. */
  wallSeconds?: number;
  results?: EnsembleResults;
}

export interface EnsembleProgress {
  phase: 'preparing' | 'solving' | 'gathering';
  members: number;
  /** With those of earlier calls. */
  finished: number;
  failed: number;
  /** The one being solved, from 1. */
  member?: number;
  /** Of this phase's work in this call, from 0 to 1. */
  share: number;
}
