import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { FORMULA } from '../../src-common/formula.ts';
import { fileError, readBytes } from '../import/files.ts';
import { FLOW_FILES, FLOW_LISTS, type FlowList } from './flow-files.ts';

const LARGEST_BYTES = 200e6;
const CHANGED = 'is not as the run wrote it. Run the project again to replace it.';

/** The hydrograph of a dam, a structure or a flow line: s, m and m³/s. */
export interface FlowSeries {
  list: FlowList;
  name: string;
  time: Float64Array;
  level: Float64Array;
  discharge: Float64Array;
}

/** A run that breaks down logs values that are not finite. */
const isNumber = (cell: string): boolean => cell === 'NaN' || (cell.trim() !== '' && !Number.isNaN(Number(cell)));

async function readRows(path: string, columns: string[]): Promise<string[][]> {
  const bytes = await readBytes(path, LARGEST_BYTES);
  // A live run may be in the middle of a line.
  const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
  try {
    const [header = columns, ...rows] = parse(whole, { bom: true, skip_empty_lines: true });
    if (header.join() === columns.join() && rows.every((row) => row.slice(1).every(isNumber))) return rows;
  } catch {
    // Reported below.
  }
  throw fileError(path, CHANGED);
}

/** Takes off the apostrophe that keeps a spreadsheet from reading a name as a formula. */
const plainName = (text: string): string => (text[0] === "'" && FORMULA.test(text.slice(1)) ? text.slice(1) : text);

async function readList(folder: string, list: FlowList): Promise<FlowSeries[]> {
  const path = join(folder, FLOW_FILES[list].file);
  if (!existsSync(path)) return [];
  const byName = new Map<string, string[][]>();
  for (const row of await readRows(path, FLOW_FILES[list].columns)) {
    if (!byName.get(row[0])?.push(row)) byName.set(row[0], [row]);
  }
  return [...byName].map(([name, rows]) => {
    const [time, level, discharge] = [1, 2, 3].map((column) => Float64Array.from(rows, (row) => Number(row[column])));
    if (!time.every((seconds, index) => seconds >= (time[index - 1] ?? 0))) throw fileError(path, CHANGED);
    return { list, name: plainName(name), time, level, discharge };
  });
}

/** The readings so far, in the order of the files. A run without one of the files has nothing in that list. */
export async function readFlowSeries(folder: string): Promise<FlowSeries[]> {
  const all = [];
  for (const list of FLOW_LISTS) all.push(...(await readList(folder, list)));
  return all;
}
