import type { BREACH_METHODS, DAM_TYPES, ERODIBILITIES, FAILURE_MODES } from './project/dams.ts';
import type { Project } from './project/schema.ts';
import { formatMeasure, type Measure, type UnitSystem } from './units.ts';

export type BreachMethod = (typeof BREACH_METHODS)[number];

/** SI units. Heights are above the breach's floor, but for the dam's own. */
export interface BreachInputs {
  volume: number;
  breachHeight: number;
  waterHeight: number;
  damHeight: number;
  crestWidth: number;
  faceSlopes: readonly [upstream: number, downstream: number];
  mode: (typeof FAILURE_MODES)[number];
  damType: (typeof DAM_TYPES)[number];
  erodibility: (typeof ERODIBILITIES)[number];
}

export interface BreachEstimate {
  method: BreachMethod;
  /** As the formula gives it, so it may be negative. */
  bottomWidth: number;
  sideSlope: number;
  averageWidth: number;
  /** Seconds. */
  formationTime: number;
  /** Von Thun and Gillette's second form, from the width. Seconds. */
  formationTimeFromWidth?: number;
  warnings: string[];
}

export const BREACH_METHOD_NAMES: Record<BreachMethod, string> = {
  'froehlich-1995': 'Froehlich 1995',
  'froehlich-2008': 'Froehlich 2008',
  macdonald: 'MacDonald and Langridge-Monopolis',
  'von-thun': 'Von Thun and Gillette',
  'xu-zhang': 'Xu and Zhang',
};

/** Holds whatever the inputs are (HEC's TD-39). */
export const XU_ZHANG_CAUTION =
  "Xu and Zhang's time includes slow erosion before and after the breach proper. HEC advises against routing a flood with it: the peak comes out low and late.";

/** What is assumed of a dam that does not say. */
export const BREACH_DEFAULTS = {
  crestWidth: 6,
  faceSlopes: [3, 2.5],
  mode: 'overtopping',
  damType: 'homogeneous',
  erodibility: 'medium',
} as const satisfies Partial<BreachInputs>;

const HOUR = 3600;
/** As in TD-39. The regression does not follow a project's gravity. */
const STANDARD_GRAVITY = 9.80665;

type Size = Pick<BreachEstimate, 'averageWidth' | 'sideSlope' | 'formationTime' | 'formationTimeFromWidth'>;

function froehlich1995({ volume, breachHeight, mode }: BreachInputs): Size {
  const [factor, sideSlope] = mode === 'overtopping' ? [1.4, 1.4] : [1, 0.9];
  return {
    averageWidth: 0.1803 * factor * volume ** 0.32 * breachHeight ** 0.19,
    sideSlope,
    formationTime: HOUR * 0.00254 * volume ** 0.53 * breachHeight ** -0.9,
  };
}

function froehlich2008({ volume, breachHeight, mode }: BreachInputs): Size {
  const [factor, sideSlope] = mode === 'overtopping' ? [1.3, 1] : [1, 0.7];
  return {
    averageWidth: 0.27 * factor * volume ** 0.32 * breachHeight ** 0.04,
    sideSlope,
    formationTime: 63.2 * Math.sqrt(volume / (STANDARD_GRAVITY * breachHeight ** 2)),
  };
}

function macDonald({ volume, waterHeight, breachHeight: height, crestWidth, faceSlopes, damType }: BreachInputs): Size {
  const formationFactor = volume * waterHeight;
  const eroded = damType === 'homogeneous' ? 0.0261 * formationFactor ** 0.769 : 0.00348 * formationFactor ** 0.852;
  const sideSlope = 0.5;
  const faces = faceSlopes[0] + faceSlopes[1];
  const inSides = height ** 2 * sideSlope * (crestWidth + (height * faces) / 3);
  const section = height * (crestWidth + (height * faces) / 2);
  return {
    averageWidth: (eroded - inSides) / section + sideSlope * height,
    sideSlope,
    formationTime: HOUR * 0.0179 * eroded ** 0.364,
  };
}

function vonThun({ volume, waterHeight, damType, erodibility }: BreachInputs): Size {
  const forStorage = volume < 1.23e6 ? 6.1 : volume < 6.17e6 ? 18.3 : volume <= 1.23e7 ? 42.7 : 54.9;
  const averageWidth = 2.5 * waterHeight + forStorage;
  // The method has two classes. Medium erodibility takes the faster, which gives the higher and earlier flood.
  const resistant = erodibility === 'low';
  return {
    averageWidth,
    sideSlope: resistant || damType === 'corewall' ? 0.5 : 1,
    formationTime: HOUR * (resistant ? 0.02 * waterHeight + 0.25 : 0.015 * waterHeight),
    formationTimeFromWidth: (HOUR * averageWidth) / (4 * waterHeight + (resistant ? 0 : 61)),
  };
}

/** Terms of the exponent, for the average width, the top width and the time. */
const XU_ZHANG_TERMS = {
  corewall: [-0.041, 0.061, -0.327],
  'concrete-faced': [0.026, 0.088, -0.674],
  homogeneous: [-0.226, -0.089, -0.189],
  overtopping: [0.149, 0.299, -0.579],
  piping: [-0.389, -0.239, -0.611],
  high: [0.291, 0.411, -1.205],
  medium: [-0.14, -0.062, -0.564],
  low: [-0.391, -0.289, 0.579],
};

function xuZhang({ volume, waterHeight, breachHeight, damHeight, damType, mode, erodibility }: BreachInputs): Size {
  const [forAverage, forTop, forTime] = [0, 1, 2].map((column) =>
    Math.exp([damType, mode, erodibility].reduce((sum, trait) => sum + XU_ZHANG_TERMS[trait][column], 0)),
  );
  const tallness = damHeight / 15;
  const shape = Math.cbrt(volume) / waterHeight;
  const averageWidth = 0.787 * breachHeight * tallness ** 0.133 * shape ** 0.652 * forAverage;
  const topWidth = 1.062 * breachHeight * tallness ** 0.092 * shape ** 0.508 * forTop;
  return {
    averageWidth,
    sideSlope: (topWidth - averageWidth) / breachHeight,
    formationTime: HOUR * 0.304 * tallness ** 0.707 * shape ** 1.228 * forTime,
  };
}

interface Regression {
  method: BreachMethod;
  size: (inputs: BreachInputs) => Size;
  /** The smallest of the failures that it was fitted on, m and m³ (TD-39). */
  least: typeof MOST_FITTED;
}

/** All five sets of failures have the same largest height and volume (TD-39). */
const MOST_FITTED = { damHeight: 92.96, volume: 660e6 };

const REGRESSIONS: Regression[] = [
  { method: 'froehlich-1995', size: froehlich1995, least: { damHeight: 3.66, volume: 13_000 } },
  { method: 'froehlich-2008', size: froehlich2008, least: { damHeight: 3.05, volume: 13_900 } },
  { method: 'macdonald', size: macDonald, least: { damHeight: 4.27, volume: 3700 } },
  { method: 'von-thun', size: vonThun, least: { damHeight: 3.66, volume: 27_000 } },
  { method: 'xu-zhang', size: xuZhang, least: { damHeight: 3.2, volume: 105_000 } },
];

function rangeWarnings(inputs: BreachInputs, least: Regression['least'], units: UnitSystem): string[] {
  const check = (key: keyof typeof least, words: string, measure: Measure): string[] => {
    if (inputs[key] >= least[key] && inputs[key] <= MOST_FITTED[key]) return [];
    const show = (value: number): string => formatMeasure(value, measure, units, value < 1000 ? 2 : 0);
    return [
      `${words}, ${show(inputs[key])}, is outside the fitted range of ${show(least[key])} to ${show(MOST_FITTED[key])}.`,
    ];
  };
  return [...check('damHeight', "The dam's height", 'length'), ...check('volume', 'The volume', 'volume')];
}

/** The five regressions, for inputs in which `breachInputFault` finds nothing. `units` words the warnings only. */
export function estimateBreaches(inputs: BreachInputs, units: UnitSystem = 'si'): BreachEstimate[] {
  return REGRESSIONS.map(({ method, size, least }) => {
    const { averageWidth, sideSlope, ...times } = size(inputs);
    const bottomWidth = averageWidth - sideSlope * inputs.breachHeight;
    const warnings = rangeWarnings(inputs, least, units);
    if (bottomWidth <= 0) warnings.push('The bottom width is not positive: the sides meet above the floor.');
    if (sideSlope < 0) warnings.push('The side slope is negative: the top is narrower than the bottom.');
    return { method, bottomWidth, sideSlope, ...times, averageWidth, warnings };
  });
}

/**
 * The trapezoid that a run can take: the estimate's own, or else the triangle or rectangle of the same area.
 * Undefined if the estimate has no area.
 */
export function usableShape(
  { averageWidth, bottomWidth, sideSlope }: Pick<BreachEstimate, 'averageWidth' | 'bottomWidth' | 'sideSlope'>,
  breachHeight: number,
): Pick<BreachEstimate, 'bottomWidth' | 'sideSlope'> | undefined {
  if (!(averageWidth > 0)) return undefined;
  if (bottomWidth < 0) return { bottomWidth: 0, sideSlope: averageWidth / breachHeight };
  return sideSlope < 0 ? { bottomWidth: averageWidth, sideSlope: 0 } : { bottomWidth, sideSlope };
}

/** Froehlich's 1995 regression of the peak outflow, m³/s: a check on a routed hydrograph. */
export function froehlichPeakOutflow({ volume, waterHeight }: Pick<BreachInputs, 'volume' | 'waterHeight'>): number {
  return 0.607 * volume ** 0.295 * waterHeight ** 1.24;
}

/** Why the regressions have no answer for these inputs, if so. */
export function breachInputFault(inputs: BreachInputs): string | undefined {
  const { volume, breachHeight, waterHeight, damHeight, crestWidth, faceSlopes } = inputs;
  if (!(damHeight > 0)) return 'The crest is not above the ground. Raise the crest.';
  if (!(breachHeight > 0)) return "The breach's floor is not below the crest. Lower the floor.";
  if (!(waterHeight > 0)) return "The water is not above the breach's floor. Raise the water or lower the floor.";
  if (!(volume > 0)) return 'The reservoir holds no water. Give its volume at failure.';
  if (!(crestWidth + faceSlopes[0] + faceSlopes[1] > 0))
    return 'The dam has no thickness. Give a crest width or face slopes.';
  return undefined;
}

type DamFacts = Pick<Project['dams'][number], 'crest' | 'embankment'> & {
  reservoir?: { level: number };
  breach?: 'instant' | { bottomLevel?: number; startLevel?: number; mode?: BreachInputs['mode'] };
};

/** The water's level when the dam fails, m: the level that starts the breach, else the reservoir's, else the crest. */
export function failureLevelOf({ crest, reservoir, breach }: DamFacts): number {
  const startLevel = breach === 'instant' ? undefined : breach?.startLevel;
  const levels = [startLevel, reservoir?.level].filter((level) => level !== undefined);
  return levels.length > 0 ? Math.max(...levels) : crest;
}

/**
 * `toe` is the lowest ground under the dam, m, which is also the floor of a breach that gives none. `volume` is that
 * at `failureLevelOf(dam)`, m³. What else the dam leaves out comes from `BREACH_DEFAULTS`.
 */
export function breachInputsOf({ dam, toe, volume }: { dam: DamFacts; toe: number; volume: number }): BreachInputs {
  const { crest, embankment } = dam;
  const breach = dam.breach === 'instant' ? undefined : dam.breach;
  const floor = breach?.bottomLevel ?? toe;
  return {
    volume,
    breachHeight: crest - floor,
    waterHeight: failureLevelOf(dam) - floor,
    damHeight: crest - toe,
    crestWidth: embankment?.crestWidth ?? BREACH_DEFAULTS.crestWidth,
    faceSlopes: embankment?.faceSlopes ?? BREACH_DEFAULTS.faceSlopes,
    mode: breach?.mode ?? BREACH_DEFAULTS.mode,
    damType: embankment?.type ?? BREACH_DEFAULTS.damType,
    erodibility: embankment?.erodibility ?? BREACH_DEFAULTS.erodibility,
  };
}
