/** The channel lab's known answers. It computes in plain double precision, as `reference` does, whichever back end was chosen. */
import { exactRiemann } from '../../../src-common/channel/exact-riemann.ts';
import type { SolverName } from '../../../src-common/channel/scheme.ts';
import { Fan, Side } from '../../../src-solver/channel/fan.ts';
import type { ShallowWater } from '../../../src-solver/channel/problem.ts';
import { RIEMANN_SOLVERS } from '../../../src-solver/channel/solvers/index.ts';
import type { Preset } from '../../channel/presets/preset.ts';
import { errorsOf, presetCalled, runPreset } from '../../channel/presets/run-preset.ts';
import { largest, mean } from '../measures.ts';
import { errorBelow } from '../verify-case.ts';
import type { Check, VerifyCase } from '../verify-case.ts';

function channelCase(
  name: string,
  title: string,
  preset: string,
  check: Check,
  measure: (preset: Preset) => number,
): VerifyCase {
  return {
    name,
    title: `Channel lab: ${title}`,
    backend: 'reference',
    checks: { '': check },
    measure: async () => ({ '': measure(presetCalled(preset)) }),
  };
}

const gravityOf = ({ problem }: Preset): number => (problem as ShallowWater).gravity;

/** The depth between the two waves of a solver whose waves are jumps of the state. */
export function middleDepth(solver: SolverName, preset: Preset): number {
  const { left, right } = preset.riemann!;
  const [before, after] = [left, right].map(({ depth, velocity }) => new Side().set(depth, depth * velocity));
  const fan = new Fan();
  RIEMANN_SOLVERS[solver].solve(before, after, { gravity: gravityOf(preset), step: 0, ratio: 0 }, fan);
  return left.depth + fan.slowFirst;
}

/** By the published scheme, at the end. The bed is fixed, so the depth's error is the surface's. */
function surfaceError(preset: Preset): number {
  const { profiles, failure } = runPreset(preset);
  return failure ? NaN : largest(errorsOf(preset, profiles.at(-1)!));
}

function relativeError(preset: Preset): number {
  const { profiles, failure } = runPreset(preset);
  if (failure) return NaN;
  const end = profiles.at(-1)!;
  const { borders, time } = end;
  return mean(
    errorsOf(preset, end).map((error, cell) => error / preset.exact!(borders[cell], borders[cell + 1], time)[0]),
  );
}

export const CHANNEL_CASES: VerifyCase[] = [
  channelCase(
    'exact-dam-break',
    'the exact Riemann solver',
    'dam-break',
    { description: 'Middle depth for depths 4 and 1, with g = 1', unit: 'm', expected: 2.206988, tolerance: 5e-7 },
    (preset) => exactRiemann(preset.riemann!.left, preset.riemann!.right, gravityOf(preset)).middle.depth,
  ),
  channelCase(
    'roe-expansion',
    'Roe’s solver fails in a strong expansion, as published',
    'strong-expansion',
    { description: 'Roe’s middle depth between streams that part at 1.8', unit: 'm', expected: -0.8, tolerance: 1e-12 },
    (preset) => middleDepth('roe', preset),
  ),
  channelCase(
    'quasi-steady-rest',
    'LeVeque’s quasi-steady method keeps water still',
    'hump-rest',
    errorBelow(1e-13, 'm', 'Largest surface error over the hump at t = 0.7'),
    surfaceError,
  ),
  channelCase(
    'jin-rest',
    'Jin’s method keeps water nearly still',
    'parabola-rest',
    errorBelow(1e-3, 'm', 'Largest surface error over the parabola at t = 20'),
    surfaceError,
  ),
  channelCase(
    'deviation-rest',
    'Büttner’s solver B keeps rotating water still',
    'rotating-rest',
    errorBelow(1e-13, 'm', 'Largest surface error over the ridge at t = 1'),
    surfaceError,
  ),
  channelCase(
    'kinematic-rain',
    'the kinematic wave under steady rain',
    'rain',
    errorBelow(0.01, '', 'Mean relative error of the depth at t = 10'),
    relativeError,
  ),
];
