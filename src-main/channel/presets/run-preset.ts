import type { ChannelRun, Profile } from '../../../src-common/channel/run.ts';
import { scheme } from '../../../src-common/channel/scheme.ts';
import type { Scheme } from '../../../src-common/channel/scheme.ts';
import type { Problem } from '../../../src-solver/channel/problem.ts';
import { solveChannel } from '../../../src-solver/channel/solve-channel.ts';
import { PRESETS } from './index.ts';
import type { Preset } from './preset.ts';

/** For names that are written in code. A user's name needs a kinder error. */
export function presetCalled(name: string): Preset {
  const preset = PRESETS.find((each) => each.name === name);
  if (!preset) throw new Error(`There is no preset "${name}".`);
  return preset;
}

export type Changes = Partial<Pick<Problem, 'cells' | 'times'>>;

/** Without a choice of scheme, it is the published one. */
export function runPreset(
  { problem, schemes }: Preset,
  choice: Partial<Scheme> = schemes[0],
  changes: Changes = {},
): ChannelRun {
  return solveChannel({ ...problem, ...changes }, scheme.parse(choice));
}

/** Each cell's distance from the exact solution, in one of a profile's values. */
export function errorsOf({ exact }: Preset, { time, borders, values }: Profile, index = 0): Float64Array {
  return values[index].map((value, cell) =>
    Math.abs(value - (exact!(borders[cell], borders[cell + 1], time)[index] ?? 0)),
  );
}
