import type { Model } from '../../src-common/model.ts';
import type { GaugeReading, Outcome } from '../../src-common/results.ts';
import { firstPointAfter, valueAt } from '../../src-common/series.ts';
import type { StructureReading, StructureTotals } from '../../src-common/structures.ts';
import { outputTime } from '../output/output-times.ts';
import type { Network } from './network.ts';

/** A structure after one step. */
export interface Sample {
  time: number;
  volume: number;
  level: number;
  tailwater: number;
  /** The higher water on its two sides; −∞ if both are dry. */
  highest: number;
}

type Points = [time: number, value: number][];

interface Track {
  /** Since the last row. A step's discharge stands at its middle. */
  series: Record<'level' | 'tailwater' | 'volume' | 'discharge', Points>;
  totals: StructureTotals;
  /** The discharge at time zero, and each time that the departure from it grew by GROWTH. */
  firstFlow?: number;
  departures: Points;
}

/** The flow has arrived once it has departed by this share of its greatest departure. */
const ARRIVAL_SHARE = 0.01;
const GROWTH = 1.02;
/** A smaller departure, in m²/s over a cell's width, is rounding. */
const LEAST_FLOW = 1e-4;

/** Turns the structures' samples into rows at the gauges' times, and keeps their peaks. */
export class StructureReader {
  readonly state: { tracks: Track[]; next: number; finished: boolean };

  constructor(
    private readonly model: Model,
    private readonly network: Network,
  ) {
    const tracks = network.structures.map(() => ({
      series: { level: [], tailwater: [], volume: [], discharge: [] },
      totals: { peak: 0, peakTime: 0, volume: 0, peakLevel: -Infinity },
      departures: [],
    }));
    this.state = { tracks, next: 0, finished: tracks.length === 0 };
  }

  take(structure: number, { time, volume, level, tailwater }: Sample): void {
    const track = this.state.tracks[structure];
    const { series, totals, departures } = track;
    const last = series.volume.at(-1);
    if (last && time <= last[0]) return;
    series.level.push([time, level]);
    series.tailwater.push([time, tailwater]);
    series.volume.push([time, volume]);
    Object.assign(totals, { volume, peakLevel: Math.max(totals.peakLevel, level) });
    if (!last) return;
    const [middle, discharge] = [(last[0] + time) / 2, (volume - last[1]) / (time - last[0])];
    series.discharge.push([middle, discharge]);
    if (Math.abs(discharge) > Math.abs(totals.peak)) Object.assign(totals, { peak: discharge, peakTime: middle });
    const departure = Math.abs(discharge - (track.firstFlow ??= discharge));
    if (departure > GROWTH * (departures.at(-1)?.[1] ?? 0)) departures.push([middle, departure]);
  }

  /** Arrivals count from the flow that there is now. */
  rebase(): void {
    for (const track of this.state.tracks) {
      Object.assign(track, { firstFlow: track.series.discharge.at(-1)?.[1] ?? 0, departures: [] });
    }
  }

  /** A gauge on a pool's ground reads the pool. Before `rows`, which forgets what it has given. */
  withPools(reading: GaugeReading): GaugeReading {
    const { grid, bed, gauges } = this.model;
    const cell = gauges[reading.gauge].row * grid.columns + gauges[reading.gauge].column;
    const pool = this.network.poolAt.get(cell);
    if (!pool) return reading;
    const level = Math.max(valueAt(this.state.tracks[pool.number].series.level, reading.time), bed[cell]);
    return { ...reading, level, depth: level - bed[cell], velocityX: 0, velocityY: 0 };
  }

  /** The rows that are due. A row waits for the step after it, unless `isLast`. */
  rows(isLast: boolean): StructureReading[] {
    const { state, model } = this;
    const readings: StructureReading[] = [];
    while (!state.finished) {
      const time = outputTime(state.next, model.gaugeInterval, model.duration);
      const { discharge, volume } = state.tracks[0].series;
      if (discharge.length === 0 || time > (isLast ? volume : discharge).at(-1)![0]) break;
      this.network.structures.forEach(({ list, index }, number) => {
        const values = Object.entries(state.tracks[number].series).map(([key, points]) => [key, valueAt(points, time)]);
        readings.push({ list, index, time, ...Object.fromEntries(values) });
      });
      state.finished = time === model.duration;
      state.next++;
    }
    const due = outputTime(state.next, model.gaugeInterval, model.duration);
    for (const points of state.tracks.flatMap(({ series }) => Object.values(series))) {
      points.splice(0, Math.max(firstPointAfter(points, due) - 1, 0));
    }
    return readings;
  }

  totals(breachStarts: (number | undefined)[]): Outcome['structures'] {
    const all: Outcome['structures'] = { barriers: [], culverts: [], flowLines: [] };
    for (const { list, index, number } of this.network.structures) {
      const { totals, departures } = this.state.tracks[number];
      const greatest = departures.at(-1)?.[1] ?? 0;
      const arrival = departures.find(([, departure]) => departure >= ARRIVAL_SHARE * greatest)?.[0];
      all[list][index] = {
        ...totals,
        ...(greatest > LEAST_FLOW * this.model.grid.cellSize && { arrival }),
        ...(breachStarts[number] !== undefined && { breachStart: breachStarts[number] }),
      };
    }
    return all;
  }
}
