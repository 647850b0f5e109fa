import type { Grid, Numerics } from '../../src-common/model.ts';
import type { EditReport } from '../../src-common/project/edits.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { BackendName, Breakdown, Outcome, VolumeAccount } from '../../src-common/results.ts';
import type { StudyFigures } from '../../src-common/study-figures.ts';

export const RUN_FORMAT = 1;

/** `summary.json`. docs/results.md explains each field. */
export interface RunSummary extends Partial<StudyFigures> {
  format: typeof RUN_FORMAT;
  /** The version that wrote it. */
  freshet: string;
  status: 'running' | Outcome['status'];
  /** Why the status is `failed`. */
  error?: string;
  breakdown?: Breakdown;
  name?: string;
  project: string;
  inputs: string[];
  crs: string;
  grid: Grid;
  numerics: Numerics;
  refinement: RefinementSettings;
  /** What each of the project's terrain edits changed. */
  edits?: EditReport[];
  /** Their names, in the order of their rows. */
  gauges?: string[];
  duration: number;
  backend: BackendName;
  device: string;
  startedAt: string;
  /** Simulated seconds reached. */
  time: number;
  steps: number;
  cellSteps: number;
  frames: number;
  wallSeconds: number;
  /** These are absent while the run goes on, and if the solver or the disk failed outright. */
  solverSeconds?: number;
  volume?: VolumeAccount;
  volumeError?: number;
  memory?: Outcome['memory'];
  levels?: Outcome['levels'];
  phases?: Outcome['phases'];
  imbalance?: number;
  memoryBoundAt?: number;
  flood?: FloodFigures;
  warnings: string[];
}

export type RefinementSettings = Omit<Project['grid'], 'cellSize'> & Pick<Project, 'regions'>;

/** From the project, not the model: there a region that lasts for ever ends at Infinity, which JSON cannot hold. */
export function refinementSettings({ grid, regions }: Project): RefinementSettings {
  const { levels, accuracy, richardson, refineFeatures } = grid;
  const filled = regions.map((region) => ({ ...region, maxLevel: region.maxLevel ?? levels }));
  return { levels, accuracy, richardson, refineFeatures, regions: filled };
}

export interface FloodFigures {
  /** All the ground that was ever under water, m². */
  area: number;
  maxDepth: number;
  maxSpeed: number;
}

export function floodFigures({ maxDepth, maxSpeed }: Outcome['maps'], cellSize: number): FloodFigures {
  const figures = { area: 0, maxDepth: 0, maxSpeed: 0 };
  for (let cell = 0; cell < maxDepth.length; cell++) {
    if (Number.isNaN(maxDepth[cell])) continue;
    figures.area += cellSize * cellSize;
    if (maxDepth[cell] > figures.maxDepth) figures.maxDepth = maxDepth[cell];
    if (maxSpeed[cell] > figures.maxSpeed) figures.maxSpeed = maxSpeed[cell];
  }
  return figures;
}

export function describeBreakdown({ time, x, y }: Breakdown): string {
  const short = (value: number): number => Number(value.toFixed(3));
  return (
    `The solution stopped being finite at x = ${short(x)} m, y = ${short(y)} m, t = ${short(time)} s. ` +
    'Look there for an impossible height, level, velocity or discharge.'
  );
}
