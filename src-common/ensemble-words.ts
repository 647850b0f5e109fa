// An ensemble in words, so that the window and the report say the same.
import { ENSEMBLE_MAPS, FAN_PERCENTS, type EnsembleInput, type EnsembleMap, type Fan } from './ensemble.ts';
import type { EnsembleOutcome, OutcomeStatistics } from './ensemble.ts';
import { rangeOf, type Use, type Varied } from './project/ensemble.ts';
import { UNITS, type Measure, type Unit, type UnitSystem } from './units.ts';

/** Below this share of explained variance, a ranking misses something. */
const WELL_EXPLAINED = 0.7;

export const MAP_WORDS: Record<EnsembleMap, { title: string; meaning: string }> = {
  probability: { title: 'Flood probability', meaning: 'The share of members that flood the ground.' },
  depthP05: { title: 'Depth, 5th percentile', meaning: 'At most 5% of members are shallower.' },
  depthP50: { title: 'Depth, median', meaning: 'Half of the members are at least this deep.' },
  depthP95: { title: 'Depth, 95th percentile', meaning: 'At most 5% of members are deeper.' },
  depthMax: { title: 'Depth, deepest member', meaning: 'No member is deeper. More members might be.' },
  arrivalMin: { title: 'Arrival, earliest member', meaning: 'No member arrives sooner. More members might.' },
  arrivalP05: { title: 'Arrival, 5th percentile', meaning: 'At most 5% of members arrive sooner.' },
  arrivalP50: { title: 'Arrival, median', meaning: 'Half of the members have arrived by then.' },
  arrivalP95: { title: 'Arrival, 95th percentile', meaning: '95% of members have arrived by then.' },
};

/** What blank ground means on a percentile map, where it is easily taken for safe. */
export function blankWords(map: EnsembleMap): string | undefined {
  const entry = ENSEMBLE_MAPS[map];
  if (entry.of === 'probability') return undefined;
  if (entry.of === 'depth')
    return entry.percent < 100 ? `Blank: under ${100 - entry.percent}% of members flood it.` : undefined;
  const reached = entry.percent > 0 ? `under ${entry.percent}% of members rise` : 'no member rises';
  return `Blank: ${reached} so much.`;
}

export const FAN_WORDS: Record<Fan['quantity'], { label: string; measure: Measure }> = {
  depth: { label: 'Depth', measure: 'length' },
  level: { label: 'Water level', measure: 'length' },
  speed: { label: 'Speed', measure: 'speed' },
  discharge: { label: 'Outflow', measure: 'discharge' },
};

type Percent = (typeof FAN_PERCENTS)[number];

/** One of a list that has an entry for each of `FAN_PERCENTS`. */
export const atPercent = <Entry>(entries: Entry[], percent: Percent): Entry => entries[FAN_PERCENTS.indexOf(percent)];

/** From the outermost in. */
export const FAN_BANDS = [
  [0, 100],
  [5, 95],
  [25, 75],
] as const;

export const OUTCOME_MEASURES: Record<EnsembleOutcome['kind'], Measure | undefined> = {
  floodedArea: 'area',
  peakOutflow: 'discharge',
  peakDepth: 'length',
  arrival: undefined,
};

/** How many members the statistics rest on, and how many are missing from them. */
export function basisWords(members: number, finished: number): string {
  if (finished === members) return `Rests on all ${members} members.`;
  return `Rests on ${finished} of ${members} members: ${members - finished} failed.`;
}

/** Why an outcome has no ranking, or why its ranking is not the whole story. */
export function rankingDoubt({ unranked, explained, effects }: OutcomeStatistics): string | undefined {
  if (unranked === 'too few members') return 'There are too few members to rank the inputs.';
  if (unranked) return 'It is the same in all members.';
  if (!effects.some(({ isClear }) => isClear)) return 'No effect stands out from chance. Run more members.';
  if (explained === undefined || explained >= WELL_EXPLAINED) return undefined;
  return `The inputs’ steady effects explain only ${Math.round(100 * explained)}% of its spread, so the ranking misses something.`;
}

/** The unit in which a drawn number is shown. None for a pure number. */
export function unitOfDraw(key: Varied, use: Use, system: UnitSystem): Unit | undefined {
  if (use === 'factor' || key === 'roughness') return undefined;
  if (key === 'formationTime') return { symbol: 'min', size: 60 };
  return UNITS[key === 'inflow' ? 'discharge' : 'length'][system];
}

function numberWords(value: number, unit: Unit | undefined, isSigned: boolean): string {
  const shown = value / (unit?.size ?? 1);
  const digits = Math.abs(shown) < 10 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
  return shown.toLocaleString('en', { ...digits, signDisplay: isSigned ? 'exceptZero' : 'auto' }).replace('-', '−');
}

const symbolOf = (unit?: Unit): string => (unit ? `\u00a0${unit.symbol}` : '');
const markOf = (use: Use): string => ({ factor: '×\u00a0', shift: 'shifted by ', value: '' })[use];

/** What one member drew. */
export function valueWords({ key, use }: EnsembleInput, value: number, system: UnitSystem): string {
  const unit = unitOfDraw(key, use, system);
  return markOf(use) + numberWords(value, unit, use === 'shift') + symbolOf(unit);
}

/** Such as "× 0.8 to 1.2, uniform". */
export function drawWords({ key, use, distribution }: EnsembleInput, system: UnitSystem): string {
  const unit = unitOfDraw(key, use, system);
  const number = (value: number, isSigned = use === 'shift'): string => numberWords(value, unit, isSigned);
  const symbol = symbolOf(unit);
  const [low, high] = rangeOf(distribution);
  const range = `${markOf(use)}${number(low)} to ${number(high)}${symbol}`;
  if (Array.isArray(distribution) || distribution.kind === 'uniform') return `${range}, uniform`;
  if (distribution.kind === 'triangular')
    return `${range}, triangular, most likely ${number(distribution.mode)}${symbol}`;
  if (distribution.kind === 'normal')
    return `${range}, normal, ${number(distribution.mean)} ± ${number(distribution.deviation, false)}${symbol}`;
  const spread = Number((10 ** distribution.log10Deviation).toPrecision(3));
  return `${range}, log-normal, median ${number(distribution.median)}${symbol}, deviation ×/÷\u00a0${spread}`;
}
