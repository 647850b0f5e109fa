import type { Position } from '../../../src-common/project/ground.ts';
import { FOOT } from '../../../src-common/units.ts';

/** Lower case, with the words of a heading run together and its unit taken off. */
const NAMES = {
  longitude: /^(lon|long|lng|longitude)e?$/,
  latitude: /^(lat|latitude)n?$/,
  x: /^(x|east|easting)$/,
  y: /^(y|north|northing)$/,
  depth: /^(depth|dep)$/,
  length: /^(length|len|leng|l)$/,
  width: /^(width|wid|w)$/,
  strike: /^(strike|str|stk)$/,
  dip: /^dip$/,
  rake: /^(rake|rak)$/,
  slip: /^(slip|totalslip|dislocation)$/,
  start: /^(rupturetime|ruptime|trup|trupt|trupture|rupture|onset|onsettime|start|starttime|tinit|t0|delay|time)$/,
  riseTime: /^(risetime|rise|trise|tris|duration)$/,
  rigidity: /^(rigidity|mu|μ|shearmodulus)$/,
};
export type Key = keyof typeof NAMES;

const LENGTHS = { 'm|met(er|re)s?': 1, 'km|kilomet(er|re)s?': 1000, cm: 0.01, mm: 0.001, 'ft|feet': FOOT };
const DEGREES = { 'd|deg|degs|degrees?|°|(deg(rees?)?|°)?[en]|degrees?(east|north)': 1 };
const ANGLES = { 'd|deg|degs|degrees?|°': 1, 'rad|radians?': 180 / Math.PI };
const TIMES = { 's|secs?|seconds?': 1, 'mins?|minutes?': 60 };

/** Spellings, and their sizes in metres, degrees, seconds or pascals. */
const UNITS: Record<Key, Record<string, number>> = {
  longitude: DEGREES,
  latitude: DEGREES,
  x: LENGTHS,
  y: LENGTHS,
  depth: LENGTHS,
  length: LENGTHS,
  width: LENGTHS,
  strike: ANGLES,
  dip: ANGLES,
  rake: ANGLES,
  slip: LENGTHS,
  start: TIMES,
  riseTime: TIMES,
  rigidity: { 'pa|nm2': 1, mpa: 1e6, gpa: 1e9, 'dynes?cm2': 0.1 },
};

/** Words that say which point of the subfault a column is about. */
const POINTS: Record<string, Position> = { top: 'top-centre', centroid: 'centroid', bottom: 'bottom-centre' };
const FILLERS = /^(fault|subfault|of|in|at|to|edge|angle)$/;

export interface Heading {
  key: Key;
  /** Of its unit. Undefined if it gives none, and NaN if it gives one that is not known for this column. */
  size?: number;
  point?: Position;
}

const wordsOf = (text: string): string[] =>
  text
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/([a-z]{2})([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\d°]+/gu) ?? [];

export const sizeOfUnit = (key: Key, unit: string): number =>
  Object.entries(UNITS[key]).find(([spelling]) => new RegExp(`^(${spelling})$`).test(wordsOf(unit).join('')))?.[1] ??
  NaN;

/** As in "Depth (km)", "depth_km" or "Top depth, km". Undefined for a column that is not used. */
export function readHeading(text: string): Heading | undefined {
  const [, name = text, bracketed] = /^(.*?)[([](.*)[)\]]\s*$/.exec(text.slice(0, 200)) ?? [];
  const all = wordsOf(name).filter((word) => !FILLERS.test(word));
  const point = all.flatMap((word) => (Object.hasOwn(POINTS, word) ? POINTS[word] : [])).at(0);
  const words = all.filter((word) => !Object.hasOwn(POINTS, word));
  for (let count = words.length; count > 0; count--) {
    const key = (Object.keys(NAMES) as Key[]).find((each) => NAMES[each].test(words.slice(0, count).join('')));
    if (!key) continue;
    const rest = words.slice(count).join(' ');
    // "Slip rate" and "dip direction" are other things.
    if (rest && (bracketed !== undefined || Number.isNaN(sizeOfUnit(key, rest)))) return undefined;
    const unit = bracketed ?? rest;
    return { key, point, size: unit ? sizeOfUnit(key, unit) : undefined };
  }
  return undefined;
}
