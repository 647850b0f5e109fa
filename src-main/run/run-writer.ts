import { randomBytes } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Crs } from '../../src-common/crs.ts';
import type { Model } from '../../src-common/model.ts';
import type { FloodMaps, TracerOutcome } from '../../src-common/results.ts';
import type { SolverState } from '../../src-solver/simulate.ts';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { makeOutputFolder } from '../files/output-folder.ts';
import { syncFolder } from '../files/sync-folder.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { Checkpoints, type StoredCheckpoint } from './checkpoints.ts';
import { removeEarlierRun } from './earlier-run.ts';
import { FlowWriter } from './flow-writer.ts';
import { FrameWriter } from './frame-writer.ts';
import { GaugeWriter } from './gauge-writer.ts';
import {
  FRAMES_FOLDER,
  MAP_FILES,
  PROJECT_FILE,
  RESERVE_FILE,
  SUMMARY_FILE,
  TERRAIN_FILE,
  TRACER_MAP_FILE,
} from './run-files.ts';
import type { RunSummary } from './summary.ts';
import { TableFile, type OpenTable } from './table-file.ts';

/** Seen from afar, these keep the earliest of their cells, and the other maps the greatest. */
const EARLIEST: readonly string[] = ['arrivalTime', 'floodArrival', 'timeToPeak'] satisfies (keyof FloodMaps)[];
/** Beyond the size of the first summary. */
const RESERVE_BYTES = 32_768;

const summaryText = (summary: RunSummary): string =>
  `${JSON.stringify({ ...summary, partial: summary.status !== 'finished' }, null, 2)}\n`;

export function writeSummary(folder: string, summary: RunSummary): Promise<void> {
  return writeAtomically(join(folder, SUMMARY_FILE), summaryText(summary), { flush: true });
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
  /** What was written up to it stays. */
  checkpoint?: StoredCheckpoint;
  onFrameWritten?(time: number): void;
}

/** The files of one run, as they are written. */
export class RunWriter {
  readonly frames: FrameWriter;
  readonly checkpoints: Checkpoints;
  gauges!: GaugeWriter;
  flows!: FlowWriter;
  private readonly tables = new Map<string, TableFile>();

  constructor(private readonly start: RunStart) {
    const { folder, checkpoint, onFrameWritten } = start;
    this.frames = new FrameWriter(join(folder, FRAMES_FOLDER), onFrameWritten, checkpoint?.solver.frames);
    this.checkpoints = new Checkpoints(folder, checkpoint?.number);
  }

  async open(): Promise<void> {
    const { folder, model, crs, summary, checkpoint } = this.start;
    // First of all, so that a half-replaced run never claims to be finished.
    await writeSummary(folder, summary);
    await removeEarlierRun(folder, this.start.earlierFiles, checkpoint);
    await makeOutputFolder(join(folder, FRAMES_FOLDER));
    await writeAtomically(join(folder, PROJECT_FILE), this.start.project, { flush: true });
    // Random bytes, which no disk can compress.
    await writeFile(join(folder, RESERVE_FILE), randomBytes(summaryText(summary).length + RESERVE_BYTES));
    await writeGeotiff(join(folder, TERRAIN_FILE), { grid: model.grid, crs, values: model.bed });
    const openTable: OpenTable = (name, columns) => {
      const table = new TableFile(join(folder, name), columns, checkpoint?.tables[name]);
      this.tables.set(name, table);
      return table;
    };
    this.gauges = new GaugeWriter(openTable, model.gauges, Boolean(model.tracer));
    this.flows = new FlowWriter(openTable, model.structures);
  }

  /** Ends the checkpoint whose pool has been given. All that it counts on reaches the disk before it does. */
  async checkpoint(solver: SolverState, wallSeconds: number): Promise<void> {
    const { folder, model, summary } = this.start;
    await Promise.all([this.frames.flush(), ...Array.from(this.tables.values(), (table) => table.sync())]);
    await Promise.all([syncFolder(folder), syncFolder(join(folder, FRAMES_FOLDER))]);
    await this.checkpoints.commit({
      run: summary.startedAt,
      solver,
      tables: Object.fromEntries(Array.from(this.tables, ([name, { mark }]) => [name, mark])),
      intervals: { gaugeInterval: model.gaugeInterval, frameInterval: model.frameInterval },
      wallSeconds,
    });
    Object.assign(summary, { checkpointTime: solver.simulation.time, frames: this.frames.written, wallSeconds });
    // Only for those who look on. On Windows a program that has the file open would otherwise stop the run.
    await writeSummary(folder, summary).catch(() => {});
  }

  async writeMaps(maps: FloodMaps, tracer?: TracerOutcome): Promise<void> {
    const { folder, model, crs } = this.start;
    for (const [map, file] of Object.entries(MAP_FILES)) {
      const [values, merging] = [maps[map as keyof FloodMaps], EARLIEST.includes(map) ? 'min' : 'max'] as const;
      await writeGeotiff(join(folder, file), { grid: model.grid, crs, values, merging });
    }
    const values = tracer?.maxConcentration;
    if (values) await writeGeotiff(join(folder, TRACER_MAP_FILE), { grid: model.grid, crs, values, merging: 'max' });
  }

  /** Leaves no file open or half-written, and room for the last summary even on a full disk. */
  async close(): Promise<void> {
    // If a frame failed, that has been reported.
    await this.frames.flush().catch(() => {});
    for (const table of this.tables.values()) table.close();
    this.tables.clear();
    await this.checkpoints.abandon();
    await rm(join(this.start.folder, RESERVE_FILE), { force: true });
  }
}
