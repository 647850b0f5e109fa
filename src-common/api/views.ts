// What the services tell the window. All of it is plain data in SI units.
import type { Point } from '../geometry.ts';
import type { Problem } from '../input-error.ts';
import type { Grid } from '../model.ts';
import type { EditReport } from '../project/edits.ts';
import type { ProjectFile } from '../project/schema.ts';
import type { BackendName } from '../results.ts';
import type { TracerFigures } from '../tracer-figures.ts';
import type { OnlineTiles } from './base-maps.ts';
import type { MotionView } from './motion-view.ts';

export interface Extent {
  west: number;
  south: number;
  east: number;
  north: number;
}

export interface Preferences {
  units: 'si' | 'us';
  theme: 'light' | 'dark' | 'auto';
  backend: BackendName | 'auto';
  onlineTiles?: OnlineTiles;
}

export interface ProjectEntry {
  path: string;
  name: string;
}

export interface Welcome {
  version: string;
  preferences: Preferences;
  recent: ProjectEntry[];
  /** The project that Freshet was started with. */
  initialProject?: string;
}

export interface OpenedProject {
  path: string;
  /** As the file has it. It has the schema's shape, but its values may still have problems. */
  document: ProjectFile;
  /** Edits that were never saved, left by a window that did not close properly. */
  recovered?: ProjectFile;
}

export interface Estimate {
  seconds: number;
  bytes: number;
}

export interface Checked {
  /** Each stops the run. */
  problems: Problem[];
  warnings: Problem[];
  grid?: Grid;
  estimate?: Estimate;
  /** What each of the project's edits does. Absent while there are problems. */
  edits?: EditReport[];
  /** The same for its motions, if it has any. */
  motions?: MotionView[];
}

/** How one entry of a project's `terrain` was read. */
export interface TerrainLayerView {
  /** The file's own coordinate system, in words. */
  crs: string;
  /** Whether it is warped to reach the project's system. */
  isWarped: boolean;
  /** Of a pixel on the ground, m; degrees on the sphere. */
  cellSize: number;
  /** The unit that its heights were read in: "m", "ft", "us-ft", or another that the file states, such as "0.01 m". */
  heightUnit: string;
  /** Where that comes from: the project's `verticalUnit`, the file, a guess, or metres for want of any sign. */
  heightUnitSource: 'project' | 'file' | 'guess' | 'default';
  /** Why, as a sentence. */
  heightUnitReason: string;
  /** m. */
  lowest: number;
  highest: number;
}

export interface TerrainView {
  /** Names this terrain in later messages, and changes when its files do. */
  key: string;
  extent: Extent;
  /** Of the sphere, m. With it, `extent` and `finestCell` are degrees. */
  radius?: number;
  /** Of the most detailed file, m. */
  finestCell: number;
  lowest: number;
  highest: number;
  /** In words. */
  crs: string;
  /** One for each entry of the project's `terrain`. */
  layers: TerrainLayerView[];
  warnings: string[];
}

/** The cells of a run's grid that a project's edits change, in rising order, and their new heights. */
export interface EditedGround {
  grid: Grid;
  cells: Int32Array;
  heights: Float32Array;
}

export interface ReservoirView {
  /** Closed rings: the shore and any islands, by the even-odd rule. */
  outline: Point[][];
  /** m³ and m². */
  volume: number;
  area: number;
  /** Where the water first gets round the dam as it rises, and the ground there. The rest then includes what it floods. */
  spill?: { at: Point; level: number };
}

export interface RunView {
  /** The run's folder, which names it in messages. */
  folder: string;
  /** 1 for a project's first run. */
  number: number;
  scenario?: string;
  /** While it is live: the scenarios that will be run after it. */
  queued?: string[];
  status: 'starting' | 'running' | 'paused' | 'finished' | 'cancelled' | 'failed';
  error?: string;
  startedAt: string;
  /** Simulated seconds: reached, and in all. */
  time: number;
  duration: number;
  wallSeconds: number;
  /** The simulated time from which it could be resumed. */
  checkpointTime?: number;
  /** Changes whenever it has gone back to a checkpoint. What was read of it before then is out of date. */
  stint?: number;
  /** Why it could not be resumed just now. The run is as it was. */
  refusal?: string;
  /** What holds it up while it is starting. */
  note?: string;
  /** Of the frames that can be read so far. */
  frameTimes: number[];
  /** These are known once the run has started. */
  grid?: Grid;
  wetDepth?: number;
  backend?: BackendName;
  device?: string;
  /** Water made or lost so far, as a fraction of all of it. */
  volumeError?: number;
  /** Present once the maps of maxima are written. */
  flood?: { area: number; maxDepth: number; maxSpeed: number };
  tracer?: TracerFigures;
  warnings: string[];
}

/** The gauges are those of the run, which may differ from the project's by now. */
export interface GaugeSeries {
  name: string;
  time: Float64Array;
  depth: Float64Array;
  level: Float64Array;
  velocityX: Float64Array;
  velocityY: Float64Array;
  /** If the run has a tracer. */
  concentration?: Float64Array;
}
