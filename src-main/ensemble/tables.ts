// The ensemble's CSV files. They hold no times of the wall clock, so that they repeat byte for byte.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { ENSEMBLE_FILES, FAN_PERCENTS, type EnsembleResults } from '../../src-common/ensemble.ts';
import type { EnsembleSummary, Fan } from '../../src-common/ensemble.ts';
import { InputError } from '../../src-common/input-error.ts';
import { csvNumber, csvText } from '../export/csv.ts';
import { listCurves } from './curves.ts';
import type { MemberRecord } from './member-file.ts';
import { listOutcomes } from './outcomes.ts';

type Field = string | number | null | undefined;

export const FAN_FILES = { gauges: ENSEMBLE_FILES.gaugeFans, dams: ENSEMBLE_FILES.damFans };
const QUANTITY_NAMES = { depth: 'depth_m', level: 'level_m', speed: 'speed_ms', discharge: 'discharge_m3s' };
/** The name, the quantity and the time come before them. */
const FIRST_PERCENTILE = 3;

const text = (field: Field): string =>
  typeof field === 'string' ? csvText(field) : Number.isFinite(field) ? csvNumber(field!) : '';
const line = (fields: Field[]): string => `${fields.map(text).join(',')}\n`;

const percentName = (percent: number): string =>
  percent === 0 ? 'min' : percent === 100 ? 'max' : `p${String(percent).padStart(2, '0')}`;

export function* membersTable(summary: EnsembleSummary, members: MemberRecord[]): Generator<string> {
  const inputs = summary.inputs.map(({ label, use, unit }) =>
    use === 'factor' ? `${label} (factor)` : `${label} (${use === 'shift' ? 'shift, ' : ''}${unit})`,
  );
  const outcomes = listOutcomes(summary).map(({ label, unit }) => `${label} (${unit})`);
  yield line(['member', 'status', ...inputs, ...outcomes, 'volume_error', 'remarks']);
  for (const { member, values, figures, error } of members) {
    const results = figures ? [...figures.outcomes, figures.volumeError] : [...outcomes, ''].map(() => null);
    const remarks = error ?? figures?.warnings.join(' ');
    yield line([member, figures ? 'finished' : 'failed', ...values, ...results, remarks || null]);
  }
}

export function* rankingTable({ inputs }: EnsembleSummary, { outcomes }: EnsembleResults): Generator<string> {
  yield line(['outcome', 'rank', 'input', 'coefficient', 'margin_95', 'clear', 'explained']);
  for (const { label, effects, explained } of outcomes) {
    for (const [index, { input, coefficient, margin, isClear }] of effects.entries()) {
      const [size, doubt, share] = [coefficient, margin, explained!].map((value) => Number(value.toFixed(4)));
      yield line([label, index + 1, inputs[input].label, size, doubt, isClear ? 'yes' : 'no', share]);
    }
  }
}

export function* fansTable(list: Fan['list'], fans: Fan[]): Generator<string> {
  yield line([list === 'dams' ? 'dam' : 'gauge', 'quantity', 'time_s', ...FAN_PERCENTS.map(percentName)]);
  for (const { name, quantity, times, curves } of fans) {
    const start = `${csvText(name)},${QUANTITY_NAMES[quantity]},`;
    // They were stored in single precision.
    const valuesAt = (row: number): number[] => curves.map((curve) => Number(curve[row].toPrecision(7)));
    yield times.map((time, row) => start + line([time, ...valuesAt(row)])).join('');
  }
}

/** The fans of an ensemble that has results: the gauges', and then the dams'. */
export async function readFans(folder: string, summary: EnsembleSummary): Promise<Fan[]> {
  const fans: Fan[] = [];
  for (const [list, file] of Object.entries(FAN_FILES)) {
    const names = listCurves(summary).filter((curve) => curve.list === list);
    if (names.length === 0) continue;
    const path = join(folder, file);
    const rows = await readFile(path).then(
      (bytes) => parse(bytes, { from: 2, relax_column_count: true, relax_quotes: true }),
      () => [],
    );
    const length = rows.length / names.length;
    const ends = names.map((_, index) => rows[(index + 1) * length - 1]);
    if (
      !ends.every(
        (row) => row?.length === FIRST_PERCENTILE + FAN_PERCENTS.length && +row[2] === +text(summary.duration),
      )
    ) {
      throw new InputError(`${path} is missing or damaged. Run the ensemble again, which only gathers its members.`);
    }
    for (const [index, name] of names.entries()) {
      const column = (at: number): number[] => rows.slice(index * length, (index + 1) * length).map((row) => +row[at]);
      fans.push({ ...name, times: column(2), curves: FAN_PERCENTS.map((_, at) => column(FIRST_PERCENTILE + at)) });
    }
  }
  return fans;
}
