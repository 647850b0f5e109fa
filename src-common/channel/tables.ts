import { csvNumber } from '../csv-number.ts';
import { UNITS, type UnitSystem } from '../units.ts';
import type { Hydrograph } from './hydrograph.ts';
import {
  centresOf,
  firstQuantityOf,
  headingOf,
  inUnit,
  isWater,
  quantitiesOf,
  unitOf,
  valuesOf,
} from './quantities.ts';
import type { ChannelStudy, Convergence } from './study.ts';

/** Text is Freshet's own words, never a user's. */
type Cell = string | number | undefined;

function field(cell: Cell): string {
  if (typeof cell === 'string') return cell.includes(',') ? `"${cell}"` : cell;
  return cell === undefined || !Number.isFinite(cell) ? '' : csvNumber(cell);
}

const lineOf = (cells: readonly Cell[]): string => `${cells.map(field).join()}\n`;

/** A spreadsheet may not take the file for UTF-8. */
const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('–', '-');

/** One row for each scheme, time and cell. The reference comes last, as "exact" or "fine-grid". */
export function profilesCsv({ law, results, reference }: ChannelStudy, system: UnitSystem = 'si'): string {
  const length = UNITS.length[system];
  const quantities = quantitiesOf(law);
  const headings = quantities.map((quantity) =>
    plain(headingOf(quantity, system)).replace(/^./, (one) => one.toLowerCase()),
  );
  const lines = [
    lineOf([
      'scheme',
      'time (s)',
      `x (${length.symbol})`,
      ...(isWater(law) ? [`bed (${length.symbol})`] : []),
      ...headings,
    ]),
  ];
  const sets = results.map(({ label, run }) => ({ name: plain(label), profiles: run.profiles }));
  if (reference) sets.push({ name: reference.kind, profiles: reference.profiles });
  for (const { name, profiles } of sets) {
    for (const profile of profiles) {
      const columns = [
        ...(isWater(law) ? [inUnit(profile.bed, length)] : []),
        ...quantities.map((one) => inUnit(valuesOf(profile, one), unitOf(one, system))),
      ];
      inUnit(centresOf(profile), length).forEach((x, cell) =>
        lines.push(lineOf([name, profile.time, x, ...columns.map((values) => values[cell])])),
      );
    }
  }
  return lines.join('');
}

export function outflowCsv(hydrograph: Hydrograph, system: UnitSystem = 'si'): string {
  const { symbol, size } = UNITS.discharge[system];
  const rows = hydrograph.map(([time, discharge]) => [time, discharge / size]);
  return [['time (s)', `discharge (${plain(symbol)})`], ...rows].map(lineOf).join('');
}

export function convergenceCsv({ law, curves }: Convergence, system: UnitSystem = 'si'): string {
  const { symbol, size } = unitOf(firstQuantityOf(law), system);
  const norms = ['l1', 'l2', 'max'] as const;
  const rows = curves.flatMap(({ label, points }) =>
    points.map(({ cells, errors, order }) => [plain(label), cells, ...norms.map((norm) => errors[norm] / size), order]),
  );
  return [['scheme', 'cells', ...norms.map((norm) => (symbol ? `${norm} (${symbol})` : norm)), 'order'], ...rows]
    .map(lineOf)
    .join('');
}
