import Papa from 'papaparse';
import type { Hydrograph } from '../../src-common/api/hazard-messages.ts';
import type { GaugeSeries } from '../../src-common/api/views.ts';
import { placeColumns } from '../../src-common/degree-words.ts';
import { FORMULA } from '../../src-common/formula.ts';
import { toShown, UNITS, type Measure, type UnitSystem } from '../../src-common/units.ts';
import { speedsOf } from './gauge-readings.ts';
import type { Profile } from './profile.ts';

type Cell = string | number | null;

const heading = (name: string, measure: Measure, system: UnitSystem): string =>
  `${name}_${UNITS[measure][system].symbol.replace('/', '').replace('³', '3')}`;

const cell = (value: number, measure: Measure, system: UnitSystem): Cell =>
  Number.isNaN(value) ? null : Number(toShown(value, measure, system).toPrecision(10));

export function table(fields: string[], data: Cell[][]): string {
  // Some spreadsheets also split at semicolons and tabs, which would let a formula start within a name.
  const quotes = (value: Cell): boolean => typeof value === 'string' && /[;\t]/.test(value);
  return `${Papa.unparse([fields, ...data], { escapeFormulae: FORMULA, quotes, newline: '\n' })}\n`;
}

export function gaugesCsv(gauges: readonly GaugeSeries[], system: UnitSystem): string {
  const lengths = ['depth', 'level'].map((name) => heading(name, 'length', system));
  const speeds = ['speed', 'velocity_x', 'velocity_y'].map((name) => heading(name, 'speed', system));
  const rows = gauges.flatMap((gauge) => {
    const motion = [speedsOf(gauge), gauge.velocityX, gauge.velocityY];
    return Array.from(gauge.time, (time, row) => [
      gauge.name,
      time,
      ...[gauge.depth, gauge.level].map((values) => cell(values[row], 'length', system)),
      ...motion.map((values) => cell(values[row], 'speed', system)),
      ...(gauge.concentration ? [cell(gauge.concentration[row], 'concentration', system)] : []),
    ]);
  });
  const tracer = gauges[0]?.concentration ? [heading('concentration', 'concentration', system)] : [];
  return table(['gauge', 'time_s', ...lengths, ...speeds, ...tracer], rows);
}

const FLOW_KINDS: Record<Hydrograph['list'], string> = { dams: 'dam', structures: 'structure', flowLines: 'flow line' };

export function flowsCsv(flows: readonly Hydrograph[], system: UnitSystem): string {
  const rows = flows.flatMap(({ list, name, time, level, discharge }) =>
    Array.from(time, (seconds, row) => [
      FLOW_KINDS[list],
      name,
      seconds,
      cell(level[row], 'length', system),
      cell(discharge[row], 'discharge', system),
    ]),
  );
  return table(
    ['kind', 'name', 'time_s', heading('level', 'length', system), heading('discharge', 'discharge', system)],
    rows,
  );
}

/** x and y stay in the project's coordinates, which are metres, or degrees on the sphere. */
export function profileCsv(
  { distance, points, ground, water, greatest, inDegrees }: Profile,
  system: UnitSystem,
): string {
  const place = placeColumns(inDegrees);
  const lengths = ['distance', 'ground', 'water_level', 'max_level'].map((name) => heading(name, 'length', system));
  const rows = points.map((point, row) => [
    ...[distance, ground, water, greatest].map((values) => cell(values[row], 'length', system)),
    ...place.of(point),
  ]);
  return table([...lengths, ...place.headings], rows);
}
