import { join } from 'node:path';
import type { Crs } from '../../src-common/crs.ts';
import type { Model } from '../../src-common/model.ts';
import type { FloodMaps } from '../../src-common/results.ts';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { makeOutputFolder } from '../files/output-folder.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { removeEarlierRun } from './earlier-run.ts';
import { FlowWriter } from './flow-writer.ts';
import { FrameWriter } from './frame-writer.ts';
import { GaugeWriter } from './gauge-writer.ts';
import { FRAMES_FOLDER, GAUGES_FILE, MAP_FILES, PROJECT_FILE, SUMMARY_FILE, TERRAIN_FILE } from './run-files.ts';
import type { RunSummary } from './summary.ts';

/** Seen from afar, these keep the earliest of their cells, and the other maps the greatest. */
const EARLIEST: readonly string[] = ['arrivalTime', 'floodArrival', 'timeToPeak'] satisfies (keyof FloodMaps)[];

export function writeSummary(folder: string, summary: RunSummary): Promise<void> {
  return writeAtomically(join(folder, SUMMARY_FILE), `${JSON.stringify(summary, null, 2)}\n`);
}

interface RunStart {
  folder: string;
  model: Model;
  crs: Crs;
  summary: RunSummary;
  /** The text of `project.json`. */
  project: string;
  /** From `checkRunFolder`. */
  earlierFiles: string[];
  onFrameWritten?(time: number): void;
}

/** The files of one run, as they are written. */
export class RunWriter {
  readonly gauges: GaugeWriter;
  readonly flows: FlowWriter;
  readonly frames: FrameWriter;

  private constructor(private readonly start: RunStart) {
    this.gauges = new GaugeWriter(join(start.folder, GAUGES_FILE), start.model.gauges);
    this.flows = new FlowWriter(start.folder, start.model.structures);
    this.frames = new FrameWriter(join(start.folder, FRAMES_FOLDER), start.onFrameWritten);
  }

  static async open(start: RunStart): Promise<RunWriter> {
    const { folder, model, crs } = start;
    await makeOutputFolder(join(folder, FRAMES_FOLDER));
    // First of all, so that a half-replaced run never claims to be finished.
    await writeSummary(folder, start.summary);
    await removeEarlierRun(folder, start.earlierFiles);
    await writeAtomically(join(folder, PROJECT_FILE), start.project);
    await writeGeotiff(join(folder, TERRAIN_FILE), { grid: model.grid, crs, values: model.bed });
    return new RunWriter(start);
  }

  async writeMaps(maps: FloodMaps): Promise<void> {
    const { folder, model, crs } = this.start;
    for (const [map, file] of Object.entries(MAP_FILES)) {
      const [values, merging] = [maps[map as keyof FloodMaps], EARLIEST.includes(map) ? 'min' : 'max'] as const;
      await writeGeotiff(join(folder, file), { grid: model.grid, crs, values, merging });
    }
  }
}
