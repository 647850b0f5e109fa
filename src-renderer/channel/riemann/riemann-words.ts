import type { ExactSolution, ExactWave, Flow } from '../../../src-common/channel/exact-riemann.ts';
import { toShown, UNITS, type Measure, type UnitSystem } from '../../../src-common/units.ts';

export const SIDES = ['Left', 'Right'] as const;

function figure(value: number, measure: Measure, system: UnitSystem): string {
  const shown = Math.abs(value) < 1e-12 ? 0 : toShown(value, measure, system);
  return `${shown.toLocaleString('en', { maximumSignificantDigits: 5 })} ${UNITS[measure][system].symbol}`;
}

export const describeFlow = ({ depth, velocity }: Flow, system: UnitSystem): string =>
  depth > 0 ? `${figure(depth, 'length', system)} deep, at ${figure(velocity, 'speed', system)}` : 'Dry';

/** Whether the state changes across a wave by more than rounding. */
export const isSeen = ({ kind }: ExactWave, outer: Flow, { middle }: ExactSolution): boolean =>
  kind !== 'none' && Math.abs(middle.depth - outer.depth) > 1e-9 * outer.depth;

export function describeWave(wave: ExactWave, outer: Flow, solution: ExactSolution, system: UnitSystem): string {
  if (!isSeen(wave, outer, solution)) return 'None';
  if (wave.kind === 'shock') return `Shock, at ${figure(wave.head, 'speed', system)}`;
  const [slow, fast] = [Math.min(wave.head, wave.tail), Math.max(wave.head, wave.tail)];
  const name = slow < 0 && fast > 0 ? 'Transonic rarefaction' : 'Rarefaction';
  return `${name}, from ${figure(slow, 'speed', system)} to ${figure(fast, 'speed', system)}`;
}
