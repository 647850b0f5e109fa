import { METRES_IN } from '../raster.ts';

const UNIT_NAMES: readonly [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(us.?(survey.?)?f(ee|oo)?t|f(oo)?t.?us)$/i, METRES_IN['us-ft']],
  [/^(international.?)?f(ee|oo)?t$/i, METRES_IN.ft],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(dm|decimet(er|re)s?)$/i, 0.1],
  [/^(cm|centimet(er|re)s?)$/i, 0.01],
  [/^(mm|millimet(er|re)s?)$/i, 0.001],
];

/** Metres in a unit of length, as GDAL, UDUNITS or Erdas spell it. */
export function metresInUnit(name: string): number | undefined {
  return UNIT_NAMES.find(([pattern]) => pattern.test(name.trim()))?.[1];
}

/** The same for the unit that a file gives its heights, with a warning if it is unknown. */
export function metresInHeightUnit(path: string, name: string, warnings: string[]): number | undefined {
  const metres = metresInUnit(name);
  if (name.trim() && !metres) warnings.push(`${path} gives its heights in "${name.trim()}", an unknown unit.`);
  return metres;
}
