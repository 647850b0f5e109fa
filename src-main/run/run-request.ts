import type { BackendName } from '../../src-common/results.ts';
import type { Platform } from '../../src-solver/platform.ts';
import type { simulate, SimulateOptions } from '../../src-solver/simulate.ts';
import type { BuiltModel } from '../model/build-model.ts';
import type { LoadedProject } from '../project/load-project.ts';
import type { RunSummary } from './summary.ts';

export interface RunRequest extends Pick<SimulateOptions, 'onProgress' | 'onVolume' | 'onWarning' | 'checkpointEvery'> {
  projectFile: string | LoadedProject;
  folder: string;
  platform: Platform;
  backend: BackendName | 'auto';
  threads?: number;
  /** Allows a folder that is not empty, and replaces the run in it. */
  overwrite?: boolean;
  /** Carries on the run in the folder, if there is one. `maps` writes those of its last checkpoint, and stops. */
  resume?: boolean | 'maps';
  /** What went wrong, if that is why the run is resumed. */
  fault?: string;
  /** True by default. */
  checkpoints?: boolean;
  /** Stops the run, which keeps what it has. */
  signal?: AbortSignal;
  /** Stands in for the solver, to run it in another process. */
  simulate?: typeof simulate;
  /** Seconds, for `wallSeconds`. A host that pauses runs gives a clock that stops too. */
  clock?(): number;
  /** The share of the terrain that has been read. */
  onTerrainProgress?(share: number): void;
  onModel?(built: BuiltModel): Promise<void>;
  /** Called again if the run goes back to a checkpoint after a fault. Frames beyond the summary's are then gone. */
  onStart?(summary: RunSummary): void;
  /** Something to tell the user that is no part of the results. */
  onNote?(note: string): void;
  /** The frame of this time can now be read. */
  onFrameWritten?(time: number): void;
}
