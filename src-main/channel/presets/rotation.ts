/** The tests of Büttner 2015, scaled so that g = 1 and the Coriolis parameter is his K. */
import type { Field, ShallowWater } from '../../../src-solver/channel/problem.ts';
import { depthBetween, evenCurrent, shareWithin } from './cell-means.ts';
import type { Preset } from './preset.ts';

const CORIOLIS = 10;

const bell: Field = (x) => 0.5 * Math.exp(-128 * x * x);

const BEDS = {
  ridge: { words: 'a cosine ridge', bed: (x) => (Math.abs(x) < 1 / 8 ? 0.5 * Math.cos(4 * Math.PI * x) ** 2 : 0) },
  flat: { words: 'a level bed', bed: () => 0 },
  slope: { words: 'a slope', bed: (x) => 0.4 + 0.8 * x },
  gaussian: { words: 'a Gaussian ridge', bed: bell },
  parabola: { words: 'a parabolic ridge', bed: (x) => Math.max(0, 0.5 - 32 * x * x) },
  bowl: { words: 'a bowl', bed: (x) => 2 * x * x },
  cliff: { words: 'a cliff', bed: (x) => 0.25 * (1 + Math.tanh(100 * x)) },
} satisfies Record<string, { words: string; bed: Field }>;
type BedName = keyof typeof BEDS;

const LEVEL: Field = () => 1;
const MOUND: Field = (x) => 1 + bell(x);

function rotating(
  name: string,
  title: string,
  parts: Pick<ShallowWater, 'bed' | 'equilibrium' | 'initial' | 'current'>,
): Preset {
  const deviation =
    parts.equilibrium === LEVEL ? (['buttner-still'] as const) : (['buttner-geostrophic', 'buttner-still'] as const);
  return {
    name,
    title,
    source: parts.current ? 'Büttner 2015, who does not state the speed' : 'Büttner 2015',
    problem: {
      law: 'shallow-water',
      gravity: 1,
      coriolis: CORIOLIS,
      from: -0.5,
      to: 0.5,
      cells: 100,
      ends: ['open', 'open'],
      times: [0.1, 0.2, 0.5, 1],
      ...parts,
    },
    schemes: [
      ...([...deviation, 'buttner-jump', 'godunov'] as const).map((treatment) => ({
        solver: 'roe' as const,
        treatment,
      })),
      { solver: 'freshet' },
    ],
  };
}

/** The current across the reach holds up `surface`. `pulse` is a depth added on −0.4 < x < −0.3. */
function balanced(name: string, what: string, bedName: BedName, surface: Field, pulse = 0): Preset {
  const { words, bed } = BEDS[bedName];
  const initial = (from: number, to: number): number[] => {
    const depth = depthBetween(bed, surface, from, to);
    const slope = (surface(to) - surface(from)) / (to - from);
    return [depth + pulse * shareWithin(from, to, -0.4, -0.3), 0, (depth * slope) / CORIOLIS];
  };
  return {
    ...rotating(name, `${what} over ${words}`, { bed, equilibrium: surface, initial }),
    ...(pulse === 0 && { exact: initial }),
  };
}

function stream(regime: string, current: number): Preset {
  const { words, bed } = BEDS.ridge;
  return rotating(`rotating-${regime}`, `Rotating ${regime} flow over ${words}`, {
    bed,
    equilibrium: LEVEL,
    current,
    initial: evenCurrent(bed, 1, current),
  });
}

export const ROTATION_PRESETS: Preset[] = [
  ...(Object.keys(BEDS) as BedName[]).map((bed) =>
    balanced(bed === 'ridge' ? 'rotating-rest' : `rotating-rest-${bed}`, 'Still, rotating water', bed, LEVEL),
  ),
  balanced('rotating-pulse', 'A pulse in rotating water', 'ridge', LEVEL, 0.05),
  balanced('geostrophic', 'A geostrophic current', 'flat', MOUND),
  balanced('geostrophic-gaussian', 'A geostrophic current', 'gaussian', MOUND),
  balanced('geostrophic-ridge', 'A geostrophic current', 'ridge', MOUND),
  balanced('geostrophic-pulse', 'A pulse in a geostrophic current', 'flat', MOUND, 0.05),
  balanced('geostrophic-pulse-ridge', 'A pulse in a geostrophic current', 'ridge', MOUND, 0.05),
  stream('subcritical', 0.1),
  stream('transcritical', 0.5),
  stream('supercritical', 3),
];
