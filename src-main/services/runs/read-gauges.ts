import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { GaugeSeries } from '../../../src-common/api/views.ts';
import { fileError, readBytes } from '../../import/files.ts';
import { GAUGE_COLUMNS, TRACER_GAUGE_COLUMNS } from '../../run/gauge-writer.ts';
import { GAUGES_FILE } from '../../run/run-files.ts';
import { readSummary } from '../../run/read-summary.ts';
import { notARun, readRecord } from './run-record.ts';

const LARGEST_BYTES = 200e6;
const CHANGED = 'is not as the run wrote it. Run the project again to replace it.';

async function readRows(path: string): Promise<{ header: string[]; rows: string[][] }> {
  const bytes = await readBytes(path, LARGEST_BYTES);
  // A live run may be in the middle of a line.
  const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
  try {
    const [header = GAUGE_COLUMNS, ...rows] = parse(whole, { bom: true, skip_empty_lines: true });
    const isSound = (row: string[]): boolean =>
      row.slice(1).every((cell) => cell !== '' && Number.isFinite(Number(cell)));
    const isKnown = [GAUGE_COLUMNS, TRACER_GAUGE_COLUMNS].some((columns) => columns.join() === header.join());
    if (isKnown && rows.every(isSound)) return { header, rows };
  } catch {
    // Reported below.
  }
  throw fileError(path, CHANGED);
}

/** The readings so far. */
export async function readGauges(folder: string): Promise<GaugeSeries[]> {
  const path = join(folder, GAUGES_FILE);
  const record = await readRecord(folder);
  if (!record && !existsSync(path)) throw notARun(folder);
  const { header, rows } = existsSync(path) ? await readRows(path) : { header: GAUGE_COLUMNS, rows: [] };
  // The file escapes names that look like formulas, so the run's own records are asked first.
  const first = rows.filter(([, time]) => Number(time) === 0);
  const names =
    (await readSummary(folder))?.gauges ??
    (record ? (record.document.gauges ?? []).map(({ name }) => name) : first.map(([name]) => name));
  const length = Math.floor(rows.length / names.length);
  // Every time has a row for each gauge, in the project's order, unless a spreadsheet has sorted them.
  const isInOrder = rows.every(([name, time], index) => {
    const [gauge, start] = [index % names.length, index - (index % names.length)];
    const isNamed = name === names[gauge] || name === `'${names[gauge]}`;
    return isNamed && time === rows[start][1] && (start === 0 || Number(time) >= Number(rows[start - 1][1]));
  });
  if (!isInOrder) throw fileError(path, CHANGED);
  return names.map((name, gauge) => {
    const [time, depth, level, velocityX, velocityY, concentration] = header
      .slice(1)
      .map((_, column) =>
        Float64Array.from({ length }, (_, index) => Number(rows[index * names.length + gauge][column + 1])),
      );
    return { name, time, depth, level, velocityX, velocityY, ...(concentration && { concentration }) };
  });
}
