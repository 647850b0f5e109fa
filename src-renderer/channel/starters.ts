import {
  DEFAULT_REACH,
  LAW_KEYS,
  type OwnLaw,
  type OwnReach,
  type PresetReach,
} from '../../src-common/channel/reach.ts';
import { scheme, type Scheme } from '../../src-common/channel/scheme.ts';
import type { PresetView } from '../../src-common/channel/study.ts';

export const reachOfPreset = ({ name, schemes }: PresetView): PresetReach => ({ preset: name, schemes });

/** Without Strang's splitting, runoff's rain would come half a step late. */
export const firstScheme = (law: OwnLaw): Scheme => scheme.parse(law === 'kinematic' ? { treatment: 'strang' } : {});

type Extent = readonly [from: number, to: number];

const square = ([from, to]: Extent): Partial<OwnReach> => ({
  initial: [{ from: from + (to - from) / 10, to: from + (3 * (to - from)) / 10, value: 1 }],
  duration: (to - from) / 2,
});

/** For each law, something that moves, for the user to type over. */
const STARTS: Record<OwnLaw, (extent: Extent) => Partial<OwnReach>> = {
  'shallow-water': () => ({
    // prettier-ignore
    ends: { left: { discharge: [[0, 0], [900, 50], [2700, 0]] }, right: 'normal' },
    duration: 5400,
  }),
  // prettier-ignore
  kinematic: () => ({ rain: [[0, 50], [3600, 50], [3660, 0]], duration: 10_800 }),
  advection: square,
  burgers: square,
};

/** The same channel under another law. The water and the ends start afresh, as they mean other things there. */
export function withLaw(reach: OwnReach, law: OwnLaw, extent: Extent): OwnReach {
  const taken: readonly string[] = LAW_KEYS[law];
  const refused: string[] = Object.values(LAW_KEYS)
    .flat()
    .filter((key) => !taken.includes(key));
  const kept = Object.fromEntries(Object.entries(reach).filter(([key]) => !refused.includes(key))) as OwnReach;
  return { ...kept, law, initial: [], ends: {}, schemes: [firstScheme(law)], ...STARTS[law](extent) };
}

/** A flood wave that runs down a dry channel. */
export function starterReach(): OwnReach {
  // prettier-ignore
  const bed: [number, number][] = [[0, 10], [800, 7], [1400, 5.8], [2000, 4]];
  const channel = { bed, width: 20, manning: DEFAULT_REACH.manning, duration: 1, initial: [], ends: {} };
  return withLaw({ ...channel, law: 'shallow-water' }, 'shallow-water', [0, 2000]);
}
