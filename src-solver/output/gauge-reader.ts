import type { Model } from '../../src-common/model.ts';
import type { GaugeReading } from '../../src-common/results.ts';
import { clamp, mix } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
import type { GaugeCell } from '../mesh/links.ts';
import type { Reals } from '../passes/buffers.ts';
import { GAUGE_LOG_SIZE, SAMPLE_SIZE } from '../passes/layout.ts';
import { outputTime } from './output-times.ts';

/** Turns the gauges' logs, which have a sample for each step, into readings at the times that the user asked for. */
export class GaugeReader {
  private next = 0;
  private finished = false;

  constructor(
    private readonly model: Model,
    private readonly logStart: number,
  ) {}

  /** The readings that fall due in the batch from `start` to `end`. */
  read(clock: Reals, cells: GaugeCell[], start: number, end: number): GaugeReading[] {
    const { gauges, gaugeInterval, duration } = this.model;
    const readings: GaugeReading[] = [];
    while (gauges.length > 0 && !this.finished) {
      const time = outputTime(this.next, gaugeInterval, duration);
      if (time > end) break;
      cells.forEach((cell, gauge) => readings.push({ ...this.interpolate(clock, gauge, cell, time - start), time }));
      this.finished = time === duration;
      this.next++;
    }
    return readings;
  }

  private interpolate(clock: Reals, gauge: number, cell: GaugeCell, time: number): Omit<GaugeReading, 'time'> {
    const log = this.logStart + gauge * GAUGE_LOG_SIZE;
    const first = log + 1;
    const last = first + (clock[log] - 1) * SAMPLE_SIZE;
    let after = first;
    while (after < last && clock[after] < time) after += SAMPLE_SIZE;
    const before = Math.max(after - SAMPLE_SIZE, first);
    const share = clock[after] > time ? (time - clock[before]) / (clock[after] - clock[before]) : 1;
    const [water, flowX, flowY, bedLow] = [1, 2, 3, 4].map((field) =>
      mix(clock[before + field], clock[after + field], share),
    );
    const { column, row } = this.model.gauges[gauge];
    const bed = this.model.bed[row * this.model.grid.columns + column];
    const { layer, coarsening } = cell.level;
    const base = layer.hidden?.meanBed[cell.row * layer.grid.columns + cell.column];
    // A coarse cell's surface over the gauge's own ground, but no deeper than if all its water stood there.
    const depth = base === undefined ? water : clamp(base + bedLow + water - bed, 0, water * 4 ** coarsening);
    const perDepth = depth > 0 ? inverseDepth(water) : 0;
    return { gauge, depth, level: bed + depth, velocityX: flowX * perDepth, velocityY: flowY * perDepth };
  }
}
