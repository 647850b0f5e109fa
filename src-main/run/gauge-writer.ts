import type { Gauge } from '../../src-common/model.ts';
import type { GaugeReading } from '../../src-common/results.ts';
import { csvNumber, csvText } from '../export/csv.ts';
import { GAUGES_FILE } from './run-files.ts';
import type { OpenTable, TableFile } from './table-file.ts';

export const GAUGE_COLUMNS = ['gauge', 'time_s', 'depth_m', 'level_m', 'velocity_x_ms', 'velocity_y_ms'];
export const TRACER_GAUGE_COLUMNS = [...GAUGE_COLUMNS, 'concentration_kgm3'];

export class GaugeWriter {
  private readonly table: TableFile;
  private readonly names: string[];

  constructor(
    open: OpenTable,
    gauges: Gauge[],
    private readonly hasTracer = false,
  ) {
    this.names = gauges.map(({ name }) => csvText(name));
    this.table = open(GAUGES_FILE, hasTracer ? TRACER_GAUGE_COLUMNS : GAUGE_COLUMNS);
  }

  write(readings: GaugeReading[]): void {
    const lines = readings.map(({ gauge, time, depth, level, velocityX, velocityY, concentration = 0 }) => {
      const numbers = [time, depth, level, velocityX, velocityY, ...(this.hasTracer ? [concentration] : [])].map(
        csvNumber,
      );
      return `${this.names[gauge]},${numbers.join(',')}\n`;
    });
    this.table.append(lines.join(''));
  }
}
