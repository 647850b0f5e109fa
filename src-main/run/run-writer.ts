import { randomBytes } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Crs } from '../../src-common/crs.ts';
import type { Model } from '../../src-common/model.ts';
import type { FloodMaps, TracerOutcome } from '../../src-common/results.ts';
import type { SolverState } from '../../src-solver/simulate.ts';
import type { Merging } from '../export/overviews.ts';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { fewAtOnce } from '../files/few-at-once.ts';
import { makeOutputFolder } from '../files/output-folder.ts';
import { syncFolder } from '../files/sync-folder.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { CheckpointRecord } from './checkpoint-file.ts';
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
/** Other threads compress these, while this one readies the next. */
const MAPS_AT_ONCE = 4;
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
  /** The parts of `terrain.tif`. */
  terrain: Promise<Uint8Array[]>;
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
  /** The last checkpoint, on its way to the disk. */
  private committing = Promise.resolve();

  constructor(private readonly start: RunStart) {
    const { folder, checkpoint, onFrameWritten } = start;
    this.frames = new FrameWriter(join(folder, FRAMES_FOLDER), onFrameWritten, checkpoint?.solver.frames);
    this.checkpoints = new Checkpoints(folder, checkpoint?.number);
  }

  async open(): Promise<void> {
    const { folder, model, summary, checkpoint } = this.start;
    // First of all, so that a half-replaced run never claims to be finished.
    await writeSummary(folder, summary);
    await removeEarlierRun(folder, this.start.earlierFiles, checkpoint);
    await makeOutputFolder(join(folder, FRAMES_FOLDER));
    await writeAtomically(join(folder, PROJECT_FILE), this.start.project, { flush: true });
    // Random bytes, which no disk can compress.
    await writeFile(join(folder, RESERVE_FILE), randomBytes(summaryText(summary).length + RESERVE_BYTES));
    await writeAtomically(join(folder, TERRAIN_FILE), await this.start.terrain);
    const openTable: OpenTable = (name, columns) => {
      const table = new TableFile(join(folder, name), columns, checkpoint?.tables[name]);
      this.tables.set(name, table);
      return table;
    };
    this.gauges = new GaugeWriter(openTable, model.gauges, Boolean(model.tracer));
    this.flows = new FlowWriter(openTable, model.structures);
  }

  /** Ends the checkpoint whose pool has been given. That of the run's end goes on beside the maps, until `settle`. */
  async checkpoint(state: SolverState, wallSeconds: number, hasEnded = false): Promise<void> {
    const { model, summary } = this.start;
    const committed = this.commit({
      run: summary.startedAt,
      solver: hasEnded ? structuredClone(state) : state,
      tables: Object.fromEntries(Array.from(this.tables, ([name, { mark }]) => [name, mark])),
      intervals: { gaugeInterval: model.gaugeInterval, frameInterval: model.frameInterval },
      wallSeconds,
    });
    if (hasEnded) (this.committing = committed).catch(() => {});
    else await committed;
  }

  /** All that a checkpoint counts on reaches the disk before it does. */
  private async commit(record: CheckpointRecord): Promise<void> {
    const { folder, summary } = this.start;
    const { solver, wallSeconds } = record;
    await Promise.all([this.frames.flush(), ...Array.from(this.tables.values(), (table) => table.sync())]);
    await Promise.all([syncFolder(folder), syncFolder(join(folder, FRAMES_FOLDER))]);
    await this.checkpoints.commit(record);
    Object.assign(summary, { checkpointTime: solver.simulation.time, frames: this.frames.written, wallSeconds });
    // Only for those who look on. On Windows a program that has the file open would otherwise stop the run.
    await writeSummary(folder, summary).catch(() => {});
  }

  /** Waits until the frames and the checkpoint that have been given are on the disk. */
  async settle(): Promise<void> {
    await this.committing;
    await this.frames.flush();
  }

  writeMaps(maps: FloodMaps, tracer?: TracerOutcome): Promise<void> {
    const { folder, model, crs } = this.start;
    const job = (file: string, values: Float32Array, merging: Merging) => () =>
      writeGeotiff(join(folder, file), { grid: model.grid, crs, values, merging });
    const jobs = Object.entries(MAP_FILES).map(([map, file]) =>
      job(file, maps[map as keyof FloodMaps], EARLIEST.includes(map) ? 'min' : 'max'),
    );
    if (tracer) jobs.push(job(TRACER_MAP_FILE, tracer.maxConcentration, 'max'));
    return fewAtOnce(jobs, MAPS_AT_ONCE);
  }

  /** Leaves no file open or half-written, and room for the last summary even on a full disk. */
  async close(): Promise<void> {
    // If either failed, that has been reported.
    await Promise.allSettled([this.committing, this.frames.flush()]);
    for (const table of this.tables.values()) table.close();
    this.tables.clear();
    await this.checkpoints.abandon();
    await rm(join(this.start.folder, RESERVE_FILE), { force: true });
  }
}
