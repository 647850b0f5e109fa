import type { GaugeSeries } from '../../src-common/api/views.ts';
import type { Measure } from '../../src-common/units.ts';

export const GAUGED = {
  depth: { label: 'Depth', measure: 'length' },
  level: { label: 'Level', measure: 'length' },
  speed: { label: 'Speed', measure: 'speed' },
} satisfies Record<string, { label: string; measure: Measure }>;
export type Gauged = keyof typeof GAUGED;

/** A record cannot be laid over the tracer's chart. */
export const CHARTED = { ...GAUGED, concentration: { label: 'Tracer', measure: 'concentration' } } as const;
export type Charted = keyof typeof CHARTED;

export const speedsOf = ({ velocityX, velocityY }: GaugeSeries): Float64Array =>
  velocityX.map((east, row) => Math.hypot(east, velocityY[row]));

/** A dry gauge's level is only the ground, which must not pass for water. */
export function valuesOf(gauge: GaugeSeries, gauged: Charted, wetDepth: number): Float64Array {
  if (gauged === 'level' || gauged === 'concentration')
    return gauge.depth.map((depth, row) => (depth > wetDepth ? (gauge[gauged]?.[row] ?? NaN) : NaN));
  return gauged === 'depth' ? gauge.depth : speedsOf(gauge);
}

/** Linear between rows, and NaN outside them. */
export function readingAt(times: Float64Array, values: Float64Array, time: number): number {
  // Frames and rows fall at the same times but for rounding.
  const slack = 1e-6 * time;
  const next = times.findIndex((rowTime) => rowTime >= time - slack);
  if (next < 0) return NaN;
  if (times[next] <= time + slack) return values[next];
  const fraction = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return values[next - 1] + fraction * (values[next] - values[next - 1]);
}

/** The first of the greatest rows. */
export function peakOf(times: Float64Array, values: Float64Array): { time: number; value: number } | undefined {
  const row = values.reduce((best, value, row) => (value > (values[best] ?? -Infinity) ? row : best), -1);
  return row < 0 ? undefined : { time: times[row], value: values[row] };
}

/** The time of the first row that is deeper than `wetDepth`. */
export function arrivalOf({ time, depth }: GaugeSeries, wetDepth: number): number | undefined {
  return time[depth.findIndex((value) => value > wetDepth)];
}
