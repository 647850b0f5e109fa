import { InvalidArgumentError } from 'commander';
import { MOST_SCHEMES } from '../../src-common/channel/reach.ts';
import { scheme, type Scheme } from '../../src-common/channel/scheme.ts';
import { InputError } from '../../src-common/input-error.ts';
import { validateWith } from '../../src-common/project/validate.ts';

/** Options that name a scheme's keys. Each may list several values. */
export const SCHEME_OPTIONS = ['solver', 'treatment', 'order', 'limiter', 'courant', 'timeStep', 'levels'] as const;
export type SchemeOptions = Partial<Record<(typeof SCHEME_OPTIONS)[number], (string | number)[]>> & { reflux: boolean };

export function parseNumber(text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new InvalidArgumentError('Give a number, such as 2.5.');
}

export const parseNumbers = (text: string): number[] => text.split(',').map(parseNumber);

/** A constant, or else a file. */
export const parseSeries = (text: string): number | string => (/^[-+.\de]+$/i.test(text) ? parseNumber(text) : text);

export const parseWords =
  (known: readonly string[]) =>
  (text: string): string[] => {
    const words = text.split(',').map((word) => word.trim());
    if (words.every((word) => known.includes(word))) return words;
    throw new InvalidArgumentError(`Give one or more of ${known.join(', ')}.`);
  };

export function parseState(text: string): { depth: number; velocity: number } {
  const [depth, velocity = 0, ...rest] = parseNumbers(text);
  if (rest.length > 0) throw new InvalidArgumentError('Give a depth and a velocity, such as 2,0.5.');
  return { depth, velocity };
}

export function parseLine(text: string): number[][] {
  const points = text
    .trim()
    .replace(/\s*,\s*/g, ',')
    .split(/[\s;]+/)
    .map(parseNumbers);
  if (points.length >= 2 && points.every(({ length }) => length === 2)) return points;
  throw new InvalidArgumentError('Give two points or more, in quotes: "x,y x,y".');
}

/**
 * Every combination of the values that the options list. They start from the default scheme if they name a solver or a
 * treatment, and else change each of the reach's own.
 */
export function schemesFor(options: SchemeOptions, own: readonly Scheme[]): Scheme[] {
  let schemes: object[] = options.solver || options.treatment ? [{}] : [...own];
  for (const key of SCHEME_OPTIONS) {
    const values = options[key];
    for (const value of values ?? []) {
      validateWith<unknown>(scheme.shape[key], `--${key.replace('timeStep', 'time-step')}`, value);
    }
    // A fixed step would outrank the Courant number that was asked for.
    const cleared = key === 'courant' && { timeStep: undefined };
    if (values) schemes = schemes.flatMap((one) => values.map((value) => ({ ...one, ...cleared, [key]: value })));
  }
  if (!options.reflux) schemes = schemes.map((one) => ({ ...one, reflux: false }));
  const distinct = [...new Map(schemes.map((one) => [JSON.stringify(one), one])).values()];
  if (distinct.length <= MOST_SCHEMES) return distinct.map((one) => scheme.parse(one));
  throw new InputError(
    `The options make ${distinct.length} schemes, and the limit is ${MOST_SCHEMES}. List fewer values, or name one --solver.`,
  );
}
