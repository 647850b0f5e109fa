import { CoarseMapper } from '../../src-common/coarse-water.ts';
import type { Model } from '../../src-common/model.ts';
import type { GaugeReading } from '../../src-common/results.ts';
import { mix } from '../kernels/numbers.ts';
import { concentrationOf } from '../kernels/tracer.ts';
import { inverseDepth } from '../kernels/water.ts';
import type { GaugeCell } from '../mesh/links.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Reals } from '../passes/buffers.ts';
import { GAUGE_LOG_SIZE, SAMPLE_SIZE } from '../passes/layout.ts';
import { outputsBefore, outputTime } from './output-times.ts';

interface CoarseSample {
  /** The mean depth. */
  water: number;
  surface: number;
  /** The tilts of the surface. */
  east: number;
  north: number;
}

/** Turns the gauges' logs, which have a sample for each step, into readings at the times that the user asked for. */
export class GaugeReader {
  private next = 0;
  private finished = false;

  constructor(
    private readonly model: Model,
    private readonly mesh: Mesh,
  ) {}

  /** Goes on from a checkpoint, and says whether a reading is due at its very time. */
  skipTo(time: number): boolean {
    const { gaugeInterval, duration } = this.model;
    const before = outputsBefore(time, gaugeInterval, duration);
    const isDue = outputTime(before, gaugeInterval, duration) === time;
    this.next = before + Number(isDue);
    this.finished = time === duration;
    return isDue;
  }

  /** The readings that fall due in the batch from `start` to `end`. */
  read(clock: Reals, cells: GaugeCell[], start: number, end: number): GaugeReading[] {
    const { gauges, gaugeInterval, duration } = this.model;
    const readings: GaugeReading[] = [];
    while (gauges.length > 0 && !this.finished) {
      const time = outputTime(this.next, gaugeInterval, duration);
      if (time > end) break;
      cells.forEach((cell, gauge) => readings.push({ ...this.interpolate(clock, gauge, cell, start, time), time }));
      this.finished = time === duration;
      this.next++;
    }
    return readings;
  }

  private interpolate(
    clock: Reals,
    gauge: number,
    cell: GaugeCell,
    start: number,
    now: number,
  ): Omit<GaugeReading, 'time'> {
    const time = now - start;
    const log = this.mesh.settings.logStart + gauge * GAUGE_LOG_SIZE;
    const first = log + 1;
    const last = first + (clock[log] - 1) * SAMPLE_SIZE;
    let after = first;
    while (after < last && clock[after] < time) after += SAMPLE_SIZE;
    const before = Math.max(after - SAMPLE_SIZE, first);
    const share = clock[after] > time ? (time - clock[before]) / (clock[after] - clock[before]) : 1;
    const [water, flowX, flowY, bedLow, east, north, tracer] = [1, 2, 3, 4, 5, 6, 7].map((field) =>
      mix(clock[before + field], clock[after + field], share),
    );
    const { column, row } = this.model.gauges[gauge];
    const place = row * this.model.grid.columns + column;
    const { lift, groundTime } = this.mesh;
    const bed = this.model.bed[place] + (lift?.inCell(0, column, row, now) ?? 0);
    // The coarse water is laid on the model's own bed.
    const lifted = lift?.inCell(cell.level.coarsening, cell.column, cell.row, groundTime) ?? 0;
    const { layer } = cell.level;
    const base = layer.hidden?.meanBed[cell.row * layer.grid.columns + cell.column];
    const depth =
      base === undefined
        ? water
        : this.depthUnder(cell, place, { water, surface: base + bedLow + water - lifted, east, north });
    const perDepth = depth > 0 ? inverseDepth(water) : 0;
    const reading = { gauge, depth, level: bed + depth, velocityX: flowX * perDepth, velocityY: flowY * perDepth };
    if (!this.model.tracer) return reading;
    return {
      ...reading,
      concentration: depth > 0 ? concentrationOf(tracer, water, this.mesh.settings.tracerBounds[0]) : 0,
    };
  }

  /** The depth at a place on the finest grid, with a coarse cell's water laid on the terrain as it is in the maps. */
  private depthUnder({ level, column, row }: GaugeCell, place: number, sample: CoarseSample): number {
    const { water, surface, east, north } = sample;
    // The cell, amid neighbours that continue its plane. A tilt is the rise over a quarter of a cell.
    const plane = Array.from(
      { length: 9 },
      (_, i) => surface + 4 * (east * ((i % 3) - 1) + north * (Math.floor(i / 3) - 1)),
    );
    const indexAt = (x: number, y: number): number =>
      Math.abs(x - column) > 1 || Math.abs(y - row) > 1 ? -1 : 4 + 3 * (y - row) + (x - column);
    const around = { width: 2 ** level.coarsening, indexAt, depth: plane.map(() => water), level: plane };
    let found = 0;
    new CoarseMapper(around, this.model.grid, this.model.bed).map(column, row, (cell, depth) => {
      if (cell === place) found = depth;
    });
    return found;
  }
}
