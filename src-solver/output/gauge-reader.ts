import type { Model } from '../../src-common/model.ts';
import type { GaugeReading } from '../../src-common/results.ts';
import { mix } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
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
  read(clock: Reals, start: number, end: number): GaugeReading[] {
    const { gauges, gaugeInterval, duration } = this.model;
    const readings: GaugeReading[] = [];
    while (gauges.length > 0 && !this.finished) {
      const time = outputTime(this.next, gaugeInterval, duration);
      if (time > end) break;
      gauges.forEach((_, gauge) => readings.push({ ...this.interpolate(clock, gauge, time - start), time }));
      this.finished = time === duration;
      this.next++;
    }
    return readings;
  }

  private interpolate(clock: Reals, gauge: number, time: number): Omit<GaugeReading, 'time'> {
    const log = this.logStart + gauge * GAUGE_LOG_SIZE;
    const first = log + 1;
    const last = first + (clock[log] - 1) * SAMPLE_SIZE;
    let after = first;
    while (after < last && clock[after] < time) after += SAMPLE_SIZE;
    const before = Math.max(after - SAMPLE_SIZE, first);
    const share = clock[after] > time ? (time - clock[before]) / (clock[after] - clock[before]) : 1;
    const [depth, flowX, flowY] = [1, 2, 3].map((field) => mix(clock[before + field], clock[after + field], share));
    const { column, row } = this.model.gauges[gauge];
    const level = this.model.bed[row * this.model.grid.columns + column] + depth;
    return { gauge, depth, level, velocityX: flowX * inverseDepth(depth), velocityY: flowY * inverseDepth(depth) };
  }
}
