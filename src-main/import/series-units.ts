import { POUND } from '../../src-common/units.ts';
import { METRES_IN } from './raster.ts';

export type Quantity = 'time' | 'discharge' | 'level' | 'rain' | 'depth' | 'speed' | 'position' | 'load';

const FOOT = METRES_IN.ft;
const HOUR = '(h|hrs?|hours?|std|stunden?|heures?|horas?)';
const SECOND = '(s|secs?|seconds?|sekunden?|secondes?|segundos?)';

const LENGTHS: [spelling: string, size: number][] = [
  ['m|met(er|re)s?', 1],
  ['ft|feet|foot', FOOT],
  ['cm', 0.01],
  ['mm|millimet(er|re)s?', 0.001],
  ['in|inch|inches', FOOT / 12],
];
const MASSES: [spelling: string, size: number][] = [
  ['kg', 1],
  ['g', 0.001],
  ['t|tonnes?', 1000],
  ['lbs?', POUND],
];
const TIMES: [spelling: string, size: number][] = [
  [SECOND, 1],
  ['mins?|minut(es?|en|os)', 60],
  [HOUR, 3600],
  ['d|days?|tage?|jours?|dias?', 86400],
];

/** Spellings, lower case and with nothing between their parts, and their size in the project file's unit. */
const UNITS: Record<Quantity, readonly [spelling: string, size: number][]> = {
  time: TIMES,
  discharge: [
    [`(m3|cum|cubicmet(er|re)s?)(per)?${SECOND}1?|cms|cumecs?`, 1],
    [`(ft3|cuft|cubicfeet)(per)?${SECOND}1?|cfs|cusecs?`, FOOT ** 3],
    ['kcfs', 1000 * FOOT ** 3],
    [`(l|lit(er|re)s?)(per|p)?${SECOND}1?`, 0.001],
    [`m3(per)?${HOUR}1?`, 1 / 3600],
    ['m3(per)?(d|day)', 1 / 86400],
    ['(ml|megalit(er|re)s?)(per)?(d|day)', 1000 / 86400],
  ],
  level: [
    ['(m|met(er|re)s?)(asl|amsl|aod|ahd|navd(88)?)?', 1],
    ['(ft|feet|foot)(asl|amsl|navd(88)?|ngvd(29)?)?', FOOT],
    ['cm', 0.01],
    ['mm|millimet(er|re)s?', 0.001],
    ['in|inch|inches', FOOT / 12],
  ],
  depth: LENGTHS,
  position: LENGTHS,
  load: MASSES.flatMap(([mass, kilograms]) =>
    TIMES.map(([time, seconds]): [string, number] => [`(${mass})(per)?(${time})1?`, kilograms / seconds]),
  ),
  speed: [
    [`(m|met(er|re)s?)(per|p)?${SECOND}1?`, 1],
    [`(f|ft|feet)(per|p)?${SECOND}1?`, FOOT],
    [`cm(per)?${SECOND}1?`, 0.01],
  ],
  rain: [
    [`mm(per)?${HOUR}1?`, 1],
    [`cm(per)?${HOUR}1?`, 10],
    [`(in|inch|inches)(per)?${HOUR}1?`, 25.4],
    ['mm(per)?min', 60],
    ['mm(per)?(d|day)', 1 / 24],
    ['(in|inch|inches)(per)?(d|day)', 25.4 / 24],
  ],
};

/** The first of each is the project file's. */
export const USUAL_UNITS: Record<Quantity, string[]> = {
  time: ['s', 'min', 'h', 'd'],
  discharge: ['m3/s', 'l/s', 'cfs'],
  level: ['m', 'cm', 'ft'],
  depth: ['m', 'cm', 'mm', 'ft', 'in'],
  speed: ['m/s', 'ft/s'],
  rain: ['mm/h', 'in/h'],
  position: ['m', 'cm', 'mm', 'ft', 'in'],
  load: ['kg/s', 'g/s', 'kg/h', 'kg/d', 'lb/s'],
};

/** Words that say what a column is, and nothing about its unit. */
const NAMES: Record<Quantity, RegExp> = {
  time: /^(t|time|elapsed|zeit|uhrzeit|temps|tiempo|tempo|tijd|hhmm)$/,
  discharge: /^(q|discharge|flows?|inflow|outflow|streamflow|abfluss|zufluss|durchfluss|debit|caudal|vazao|portata)$/,
  level: /^(h|z|eta|level|stage|elevation|elev|height|wse|wsel|tide|wasserstand|pegel|niveau|nivel|cote)$/,
  depth: /^(h|d|depth|tiefe|profondeur)$/,
  position: /^(x|position|displacement|stroke|paddle|piston)$/,
  load: /^(load|mass|spill|release|flux)$/,
  speed: /^(u|v|speed|velocity)$/,
  rain: /^(i|rain|rainfall|precip|precipitation|intensity|regen|niederschlag|pluie|lluvia)$/,
};
const FILLERS = /^(values?|rate|water|surface|observed|peak|total|mean|design|river|gauge|gage|since|start)$/;

/** The parameter codes that end the headings of the US Geological Survey. */
const USGS_CODES: [RegExp, string][] = [
  [/^\d+_0006[01](_\d{5})?$/, 'discharge (cfs)'],
  [/^\d+_00065(_\d{5})?$/, 'stage (ft)'],
  [/^\d+_00045(_\d{5})?$/, 'rain (in)'],
];

function wordsOf(heading: string): string[] {
  const plain = USGS_CODES.find(([code]) => code.test(heading))?.[1] ?? heading;
  const spaced = plain
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function sizeOf(words: readonly string[], quantity: Quantity): number | undefined {
  return UNITS[quantity].find(([spelling]) => new RegExp(`^(${spelling})$`).test(words.join('')))?.[1];
}

export const sizeOfUnit = (unit: string, quantity: Quantity): number | undefined => sizeOf(wordsOf(unit), quantity);

export const quantityOfUnit = (unit: string): Quantity | undefined =>
  (['discharge', 'level', 'speed', 'rain'] as const).find((quantity) => sizeOfUnit(unit, quantity) !== undefined);

/** Whether a heading says that its column holds this, by a name or else by a unit. */
export function namesQuantity(heading: string, quantity: Quantity, byNameOnly = false): boolean {
  const words = wordsOf(heading.slice(0, 200));
  // A letter names a quantity only where it comes first: the h of "mm/h" is no height.
  if (words.some((word, index) => NAMES[quantity].test(word) && (word.length > 1 || index === 0))) return true;
  if (byNameOnly) return false;
  // Nor is the s of "m3/s" a time, and metres may measure anything.
  if (quantity === 'time') return words.join('').length > 1 && sizeOf(words, 'time') !== undefined;
  return !['level', 'depth', 'position'].includes(quantity) && unitInHeading(heading.slice(0, 200), quantity, NaN)! > 0;
}

/**
 * The size of the unit that a column's heading gives, `unstated` if it plainly gives none, and undefined if it may hold a
 * unit that is unknown or wrong for the quantity.
 */
export function unitInHeading(heading: string, quantity: Quantity, unstated = 1): number | undefined {
  const bracketed = [...heading.matchAll(/[([]([^)\]]*)[)\]]/g)].at(-1);
  if (bracketed) return sizeOf(wordsOf(bracketed[1]), quantity);
  const words = wordsOf(heading);
  if (words.every((word) => NAMES[quantity].test(word) || FILLERS.test(word))) return unstated;
  // What comes before a name says whose it is, as in "Mill Creek flow".
  const name = words.at(-1)!;
  const isPlain = words.every((word) => !/\d{3}|thousand|million/.test(word) && !isAnyUnit(word, quantity));
  if (name.length > 1 && NAMES[quantity].test(name) && isPlain) return unstated;
  // "Level in" is more likely upstream than in inches.
  if (words.length > 1 && words.at(-1) === 'in' && !words.some((word) => NAMES.rain.test(word))) return undefined;
  for (let start = 0; start < words.length; start++) {
    const size = sizeOf(words.slice(start), quantity);
    // In "flow 1000 cfs" or "discharge m3 h", the words before the last are part of the unit.
    const isWhole = words.slice(0, start).every((word) => !/^\d+$/.test(word) && !isAnyUnit(word, quantity));
    if (size !== undefined && isWhole) return size;
  }
  return undefined;
}

function isAnyUnit(word: string, quantity: Quantity): boolean {
  return (
    word !== 'in' &&
    !NAMES[quantity].test(word) &&
    (Object.keys(UNITS) as Quantity[]).some((other) => sizeOf([word], other))
  );
}

/** A unit that a title names and that is not the one being used. Short words are passed over as too ambiguous. */
export function conflictingUnit(title: string, quantity: Quantity, used: number): string | undefined {
  const candidates = title.slice(0, 1000).split(/[\s,;()[\]]+/);
  return candidates.find(
    (word) => word.length > 1 && !/^in$/i.test(word) && (sizeOf(wordsOf(word), quantity) ?? used) !== used,
  );
}
