import * as z from 'zod';
import { ENSEMBLE_MAPS, LARGEST_SEED, MEMBERS } from '../ensemble.ts';
import type { EnsembleInput, EnsembleMap, EnsembleProgress, EnsembleSummary, Fan } from '../ensemble.ts';
import type { Problem } from '../input-error.ts';
import type { ProjectFile } from '../project/schema.ts';
import { document, path } from './parts.ts';

export const ENSEMBLE_TABLES = ['members', 'ranking', 'gaugeFans', 'damFans'] as const;
export type EnsembleTable = (typeof ENSEMBLE_TABLES)[number];

const one = { folder: path };
const planned = { path, document, scenario: z.string().optional() };
const map = z.enum(Object.keys(ENSEMBLE_MAPS) as EnsembleMap[]);

export const ENSEMBLE_REQUESTS = {
  'ensemble.plan': z.strictObject(planned),
  'ensemble.start': z.strictObject({
    ...planned,
    members: z.int().min(MEMBERS.least).max(MEMBERS.most),
    seed: z.int().min(0).max(LARGEST_SEED),
  }),
  /** Solves the members that it lacks, with the settings that it started with. `path` is its project. */
  'ensemble.resume': z.strictObject({ ...one, path }),
  'ensemble.cancel': z.strictObject(one),
  'ensemble.delete': z.strictObject(one),
  /** A project's ensembles, the newest first. */
  'ensemble.list': z.strictObject({ path }),
  'ensemble.read': z.strictObject(one),
  /** On the ensemble's grid, row by row from the south. NaN is nodata. */
  'ensemble.map': z.strictObject({ ...one, name: map }),
  'ensemble.geotiff': z.strictObject({ ...one, name: map, units: z.enum(['si', 'us']) }),
  /** One of its CSV files, as it is. */
  'ensemble.table': z.strictObject({ ...one, name: z.enum(ENSEMBLE_TABLES) }),
};

/** What an ensemble of a project would do. */
export interface EnsemblePlan {
  /** Each keeps it from starting. */
  problems: Problem[];
  inputs: EnsembleInput[];
  /** Of ranges that have no effect. */
  warnings: string[];
  /** For each member. */
  seconds?: number;
  /** The chosen back end may be a GPU, but this host solves members on the CPU. */
  isKeptOnCpu: boolean;
}

export interface EnsembleView extends Pick<EnsembleSummary, 'members' | 'seed' | 'scenario' | 'startedAt' | 'error'> {
  /** Its folder, which names it in messages. */
  folder: string;
  /** 1 for a project's first. */
  number: number;
  /** `interrupted` was killed. `elsewhere` is in the hands of another process, such as the command line. */
  status: 'running' | 'cancelled' | 'interrupted' | 'elsewhere' | 'finished' | 'incomplete' | 'failed';
  /** Numbers of members. */
  finished: number;
  failed: number;
  /** While it runs. */
  progress?: Pick<EnsembleProgress, 'phase' | 'member'> & { share: number; secondsLeft?: number };
  /** Why it could not be resumed just now. */
  refusal?: string;
}

export interface EnsembleRecords {
  summary: EnsembleSummary;
  fans: Fan[];
  /** The project as it was when the ensemble started. */
  document: ProjectFile;
}

export interface EnsembleResponses {
  'ensemble.plan': EnsemblePlan;
  'ensemble.start': EnsembleView;
  'ensemble.resume': EnsembleView;
  'ensemble.cancel': null;
  'ensemble.delete': null;
  'ensemble.list': EnsembleView[];
  'ensemble.read': EnsembleRecords;
  'ensemble.map': Float32Array;
  'ensemble.geotiff': Uint8Array;
  'ensemble.table': Uint8Array;
}

/** Whether it has maps and statistics. */
export const hasResults = ({ status }: { status: string }): boolean => status === 'finished' || status === 'incomplete';
