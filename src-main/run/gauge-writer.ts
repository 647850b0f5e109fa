import { appendFileSync, closeSync, openSync } from 'node:fs';
import type { Gauge } from '../../src-common/model.ts';
import type { GaugeReading } from '../../src-common/results.ts';
import { csvNumber, csvText } from '../export/csv.ts';

export const GAUGE_COLUMNS = ['gauge', 'time_s', 'depth_m', 'level_m', 'velocity_x_ms', 'velocity_y_ms'];

/** Writes `gauges.csv` without a buffer: a write takes microseconds, and a killed run keeps every reading. */
export class GaugeWriter {
  private readonly file: number;
  private readonly names: string[];

  constructor(path: string, gauges: Gauge[]) {
    this.names = gauges.map(({ name }) => csvText(name));
    this.file = openSync(path, 'wx');
    appendFileSync(this.file, `${GAUGE_COLUMNS.join()}\n`);
  }

  write(readings: GaugeReading[]): void {
    const lines = readings.map(({ gauge, time, depth, level, velocityX, velocityY }) => {
      const numbers = [time, depth, level, velocityX, velocityY].map(csvNumber);
      return `${this.names[gauge]},${numbers.join(',')}\n`;
    });
    appendFileSync(this.file, lines.join(''));
  }

  close(): void {
    closeSync(this.file);
  }
}
