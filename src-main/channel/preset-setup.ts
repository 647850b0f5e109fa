import { DEFAULT_REACH, MOST_SCHEMES, type PresetReach } from '../../src-common/channel/reach.ts';
import { scheme, type Scheme } from '../../src-common/channel/scheme.ts';
import type { PresetView } from '../../src-common/channel/study.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { suggestName } from '../../src-common/nearest-name.ts';
import { PRESET_GROUPS, PRESETS, riemannPreset, type Preset } from './presets/index.ts';
import { evenTimes, onFinerCells, type Setup } from './setup.ts';

const schemesOf = ({ schemes }: Preset): Scheme[] => schemes.slice(0, MOST_SCHEMES).map((one) => scheme.parse(one));

export function listPresets(): PresetView[] {
  return Object.entries(PRESET_GROUPS).flatMap(([group, presets]) =>
    presets.map((preset) => {
      const { name, title, source, problem, exact, riemann } = preset;
      const { law, cells, times } = problem;
      const gravity = problem.law === 'shallow-water' ? problem.gravity : undefined;
      const [duration, schemes, isExact] = [times.at(-1)!, schemesOf(preset), exact !== undefined];
      return { name, title, group, source, law, cells, duration, gravity, schemes, isExact, riemann };
    }),
  );
}

/** With other states, for as long as their waves stay in the reach. */
function withStates(preset: Preset, reach: PresetReach): Preset {
  const { problem, riemann } = preset;
  if (!reach.left && !reach.right) return preset;
  if (!riemann || problem.law !== 'shallow-water') {
    const message = `applies only to a Riemann problem, and "${preset.name}" is not one. Remove it.`;
    throw fieldError(reach.left ? 'left' : 'right', message);
  }
  const { left = riemann.left, right = riemann.right } = reach;
  const isSame = (side: 'left' | 'right'): boolean =>
    (['depth', 'velocity'] as const).every((key) => ({ left, right })[side][key] === riemann[side][key]);
  if (isSame('left') && isSame('right')) return preset;
  const { from, to, cells, gravity } = problem;
  const concentrationIn = (start: number, end: number): number => {
    const [depth, , , mass = 0] = problem.initial(start, end);
    return depth > 0 ? mass / depth : 0;
  };
  const tracer: [number, number] = [concentrationIn(from, riemann.at), concentrationIn(riemann.at, to)];
  const schemes = preset.schemes.map((one) => ({ ...one, timeStep: undefined }));
  return riemannPreset(left, right, gravity, { from, to, at: riemann.at, cells, tracer, schemes });
}

export function presetSetup(reach: PresetReach): Setup {
  const named = PRESETS.find(({ name }) => name === reach.preset);
  if (!named) {
    const names = PRESETS.map(({ name }) => name);
    throw fieldError('preset', `there is no ${JSON.stringify(reach.preset)}. ${suggestName(reach.preset, names)}`);
  }
  const preset = withStates(named, reach);
  const { problem, source, exact, riemann } = preset;
  const { cells = problem.cells, stretch = problem.stretch, duration = problem.times.at(-1)!, frames = 1 } = reach;
  const even = evenTimes(duration, frames);
  const isNew = (time: number): boolean => even.every((other) => Math.abs(other - time) > 1e-9 * duration);
  const times = [...even, ...problem.times.filter((time) => time < duration && isNew(time))].sort((a, b) => a - b);
  const isOutlasted = exact && duration > problem.times.at(-1)! && reach.reference !== false;
  return {
    title: reach.name ?? preset.title,
    source,
    problem: { ...problem, cells, stretch, times },
    schemes: reach.schemes ?? schemesOf(preset).map((one) => onFinerCells(one, cells / problem.cells)),
    width: reach.width ?? DEFAULT_REACH.width,
    wantsReference: reach.reference ?? true,
    exact,
    riemann,
    warnings: isOutlasted
      ? [
          `The exact solution is meant for ${problem.times.at(-1)} s. Later it may not hold, as when waves meet the ends.`,
        ]
      : [],
  };
}
