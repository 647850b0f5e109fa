// How dangerous flood water is, by two national scales. Classes count from 1.

export interface HazardClass {
  name: string;
  meaning: string;
  /** `#rrggbb`. Each is darker than the one before, so the order holds without colour vision and in grey print. */
  colour: string;
}

export interface AustralianClass extends HazardClass {
  /** The most that it allows: m²/s, m and m/s. */
  limits: { depthSpeed: number; depth: number; speed: number };
}

export interface UkClass extends HazardClass {
  /** The least rating that it takes. */
  from: number;
}

const limits = (depthSpeed: number, depth: number, speed: number): AustralianClass['limits'] => ({
  depthSpeed,
  depth,
  speed,
});

/** The combined hazard curves of Australian Rainfall and Runoff (Smith, Davey and Cox, 2014). */
export const AUSTRALIAN_CLASSES: readonly AustralianClass[] = [
  { name: 'H1', meaning: 'Generally safe', colour: '#fcf4a3', limits: limits(0.3, 0.3, 2) },
  { name: 'H2', meaning: 'Unsafe for small vehicles', colour: '#fdc145', limits: limits(0.6, 0.5, 2) },
  {
    name: 'H3',
    meaning: 'Unsafe for vehicles, children and the elderly',
    colour: '#f5852b',
    limits: limits(0.6, 1.2, 2),
  },
  { name: 'H4', meaning: 'Unsafe for all people and vehicles', colour: '#d4484a', limits: limits(1, 2, 2) },
  { name: 'H5', meaning: 'Buildings liable to damage', colour: '#932667', limits: limits(4, 4, 4) },
  { name: 'H6', meaning: 'Any building may fail', colour: '#420a68', limits: limits(Infinity, Infinity, Infinity) },
];

/** Defra and the Environment Agency's FD2320, by the rating d (v + 0.5) + DF. */
export const UK_CLASSES: readonly UkClass[] = [
  { name: 'Low', meaning: 'Caution', colour: '#fcf4a3', from: 0 },
  { name: 'Moderate', meaning: 'Danger for some', colour: '#fba238', from: 0.75 },
  { name: 'Significant', meaning: 'Danger for most', colour: '#d4484a', from: 1.25 },
  { name: 'Extreme', meaning: 'Danger for all', colour: '#5d126e', from: 2 },
];

/** Maps are in single precision, where 0.3 is a little more than 0.3; so limits are compared in it too. */
const single = Math.fround;
const SINGLE_LIMITS = new Float32Array(
  AUSTRALIAN_CLASSES.flatMap(({ limits: most }) => [most.depthSpeed, most.depth, most.speed]),
);

/**
 * 1 to 6: the first class whose three limits all hold. NaN if any value is. No limit falls as the class rises, so
 * the class of a run's three maxima is exactly the greatest class of its steps.
 */
export function australianClass(depthSpeed: number, depth: number, speed: number): number {
  for (let index = 0, at = 0; at < SINGLE_LIMITS.length; index++, at += 3) {
    const holds =
      single(depthSpeed) <= SINGLE_LIMITS[at] &&
      single(depth) <= SINGLE_LIMITS[at + 1] &&
      single(speed) <= SINGLE_LIMITS[at + 2];
    if (holds) return index + 1;
  }
  return NaN;
}

/** 1 to 4, or NaN if the rating is. A rating on a limit takes the higher class. */
export function ukClass(rating: number): number {
  for (let index = UK_CLASSES.length - 1; index >= 0; index--) if (rating >= UK_CLASSES[index].from) return index + 1;
  return NaN;
}

export function australianClassMap(
  maps: Record<'maxDepthSpeed' | 'maxDepth' | 'maxSpeed', Float32Array>,
): Float32Array {
  const { maxDepthSpeed, maxDepth, maxSpeed } = maps;
  const classes = new Float32Array(maxDepth.length).fill(NaN);
  for (let cell = 0; cell < classes.length; cell++) {
    if (!Number.isNaN(maxDepth[cell]))
      classes[cell] = australianClass(maxDepthSpeed[cell], maxDepth[cell], maxSpeed[cell]);
  }
  return classes;
}

export function ukClassMap(ratings: Float32Array): Float32Array {
  const classes = new Float32Array(ratings.length).fill(NaN);
  for (let cell = 0; cell < classes.length; cell++)
    if (!Number.isNaN(ratings[cell])) classes[cell] = ukClass(ratings[cell]);
  return classes;
}
