import { formatPlace } from '../../src-common/degree-words.ts';
import { Format } from '../../src-common/format.ts';
import { areaOfCells } from '../../src-common/geometry-grid.ts';
import type { Grid, Numerics } from '../../src-common/model.ts';
import type { EditReport } from '../../src-common/project/edits.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { BackendName, Breakdown, Outcome, VolumeAccount } from '../../src-common/results.ts';
import type { StudyFigures } from '../../src-common/study-figures.ts';
import type { TracerFigures } from '../../src-common/tracer-figures.ts';

/** Of the whole folder. A migration is given its summary. */
export const RUN_FOLDER_FORMAT = new Format();
export const RUN_FORMAT = RUN_FOLDER_FORMAT.version;

/** `summary.json`. docs/results.md explains each field. */
export interface RunSummary extends Partial<StudyFigures> {
  format: number;
  /** The version that wrote it. */
  freshet: string;
  status: 'running' | Outcome['status'];
  /** In the file: whether the status is any but `finished`. */
  partial?: boolean;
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
  /** When the first step began, or the first since it was last resumed. */
  firstStepAt?: string;
  /** Simulated seconds reached. */
  time: number;
  steps: number;
  cellSteps: number;
  frames: number;
  wallSeconds: number;
  /** The simulated time of the last checkpoint. */
  checkpointTime?: number;
  resumptions?: Resumption[];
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
  tracer?: TracerFigures;
  /** Its frames then hold the ground's lift. */
  groundMoves?: true;
  warnings: string[];
}

/** A run was carried on from this simulated time. */
export interface Resumption {
  time: number;
  from: BackendName;
  to: BackendName;
  /** What had gone wrong, if Freshet resumed it unasked. */
  fault?: string;
  /** Until then it had been solved by a Freshet that had no eddy viscosity. */
  addedViscosity?: true;
}

export const ADDED_VISCOSITY_WARNING =
  'The run began in an earlier Freshet, without eddy viscosity, and continued with it. Run it again to have it throughout.';

/** A warning, unless it leaves no trace in the results. */
export function describeResumption({ time, from, to, fault }: Resumption): string | undefined {
  const where = time > 0 ? `its checkpoint at ${Number(time.toPrecision(6))} s` : 'the beginning';
  const device = to === 'reference' ? 'the reference back end' : `the ${to.toUpperCase()}`;
  if (fault) return `${fault.replace(/[.\s]*$/, '.')} The run continued on ${device}, from ${where}.`;
  return from === to || time === 0 ? undefined : `The run began on ${from}, and continued on ${to} from ${where}.`;
}

export type RefinementSettings = Omit<Project['grid'], 'cellSize' | 'cellMinutes' | 'extent'> &
  Pick<Project, 'regions'>;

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

export function floodFigures({ maxDepth, maxSpeed }: Outcome['maps'], grid: Grid): FloodFigures {
  const figures = { area: areaOfCells(grid, (cell) => !Number.isNaN(maxDepth[cell])), maxDepth: 0, maxSpeed: 0 };
  for (let cell = 0; cell < maxDepth.length; cell++) {
    if (Number.isNaN(maxDepth[cell])) continue;
    if (maxDepth[cell] > figures.maxDepth) figures.maxDepth = maxDepth[cell];
    if (maxSpeed[cell] > figures.maxSpeed) figures.maxSpeed = maxSpeed[cell];
  }
  return figures;
}

export function describeBreakdown({ time, x, y }: Breakdown, grid?: Grid): string {
  const short = (value: number): number => Number(value.toFixed(3));
  const place = grid?.radius ? formatPlace([x, y]) : `x = ${short(x)} m, y = ${short(y)} m`;
  return (
    `The solution stopped being finite at ${place}, t = ${short(time)} s. ` +
    'Look there for an impossible height, level, velocity or discharge.'
  );
}
