import { METRES_IN } from './raster.ts';

export type Quantity = 'time' | 'discharge' | 'level' | 'rain' | 'depth' | 'speed';

const FOOT = METRES_IN.ft;
const HOUR = '(h|hrs?|hours?)';
const SECOND = '(s|secs?|seconds?)';

/** Spellings, lower case and with nothing between their parts, and their size in the project file's unit. */
const UNITS: Record<Quantity, readonly [spelling: string, size: number][]> = {
  time: [
    [SECOND, 1],
    ['mins?|minutes?', 60],
    [HOUR, 3600],
    ['d|days?', 86400],
  ],
  discharge: [
    [`(m3|cubicmet(er|re)s?)(per)?${SECOND}1?|cms|cumecs?`, 1],
    [`(ft3|cuft|cubicfeet)(per)?${SECOND}1?|cfs|cusecs?`, FOOT ** 3],
    ['kcfs', 1000 * FOOT ** 3],
    [`(l|lit(er|re)s?)(per|p)?${SECOND}1?`, 0.001],
    [`m3(per)?${HOUR}1?`, 1 / 3600],
  ],
  level: [
    ['(m|met(er|re)s?)(asl|amsl|aod|ahd|navd(88)?)?', 1],
    ['(ft|feet|foot)(asl|amsl|navd(88)?|ngvd(29)?)?', FOOT],
    ['cm', 0.01],
    ['mm', 0.001],
  ],
  depth: [
    ['m|met(er|re)s?', 1],
    ['ft|feet|foot', FOOT],
    ['cm', 0.01],
    ['mm', 0.001],
  ],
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
  ],
};

export const USUAL_UNITS: Record<Quantity, string> = {
  time: 's, min, h or d',
  discharge: 'm3/s, l/s or cfs',
  level: 'm, cm or ft',
  depth: 'm, cm or ft',
  speed: 'm/s or ft/s',
  rain: 'mm/h or in/h',
};

/** Words that say what a column is, and nothing about its unit. */
const NAMES: Record<Quantity, RegExp> = {
  time: /^(t|time|elapsed|since|start)$/,
  discharge: /^(q|discharge|flow|inflow|outflow|rate|value)$/,
  level: /^(h|z|eta|water|surface|level|stage|elevation|wse|tide|value)$/,
  depth: /^(h|d|water|depth|observed|value)$/,
  speed: /^(u|v|speed|velocity|observed|value)$/,
  rain: /^(i|rain|rainfall|precipitation|intensity|rate|value)$/,
};

function wordsOf(heading: string): string[] {
  const spaced = heading.normalize('NFKC').replace(/([a-z]{2})([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function sizeOf(words: readonly string[], quantity: Quantity): number | undefined {
  return UNITS[quantity].find(([spelling]) => new RegExp(`^(${spelling})$`).test(words.join('')))?.[1];
}

/**
 * The size of the unit that a column's heading gives, `unstated` if it plainly gives none, and undefined if it may hold a
 * unit that is unknown or wrong for the quantity.
 */
export function unitInHeading(heading: string, quantity: Quantity, unstated = 1): number | undefined {
  const bracketed = [...heading.matchAll(/[([]([^)\]]*)[)\]]/g)].at(-1);
  if (bracketed) return sizeOf(wordsOf(bracketed[1]), quantity);
  const words = wordsOf(heading);
  if (words.every((word) => NAMES[quantity].test(word))) return unstated;
  for (let start = 0; start < words.length; start++) {
    const size = sizeOf(words.slice(start), quantity);
    // In "flow 1000 cfs" or "discharge m3 h", the words before the last are part of the unit.
    const isWhole = words.slice(0, start).every((word) => !/^\d+$/.test(word) && !isAnyUnit(word, quantity));
    if (size !== undefined && isWhole) return size;
  }
  return undefined;
}

function isAnyUnit(word: string, quantity: Quantity): boolean {
  return !NAMES[quantity].test(word) && (Object.keys(UNITS) as Quantity[]).some((other) => sizeOf([word], other));
}

/** A unit that a title names and that is not the one being used. Short words are passed over as too ambiguous. */
export function conflictingUnit(title: string, quantity: Quantity, used: number): string | undefined {
  const candidates = title.slice(0, 1000).split(/[\s,;()[\]]+/);
  return candidates.find((word) => word.length > 1 && (sizeOf(wordsOf(word), quantity) ?? used) !== used);
}
