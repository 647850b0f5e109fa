// An override as the scenario's form shows it: a number in the user's units, a bare word, or else JSON in SI units.
import { FIXED_KEYS } from '../../src-common/project/overrides.ts';
import { keyOf, parsePlace, placeOfEntry } from '../../src-common/project/places.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { isOnSphere } from '../../src-common/project/sphere.ts';
import { UNITS, type Unit, type UnitSystem } from '../../src-common/units.ts';
import { SECONDS } from '../editor/fields/time-units.ts';
import { numberText, readNumber } from '../ui/number-text.ts';

const KEYS_BY_MEASURE = {
  length:
    /^(crest|level|(start|bottom|pipe|still)Level|(bottom|crest)Width|width|height|diameter|soffit|deck|cellSize|radius|arrivalRise|(wet|shore)Depth|stroke)$/,
  discharge: /^(inflow|discharge)$/,
  volume: /^declaredVolume$/,
  rain: /^intensity$/,
  concentration: /^concentration$/,
  mass: /^mass$/,
  load: /^rate$/,
  unitDischarge: /^diffusion$/,
};
const TIME_KEYS = /^(duration|start|end|formationTime|gaugeInterval|frameInterval|halfLife|period)$/;
/** Places that a scenario often sets, though the project may not have them yet. */
const DAM_PLACES = ['reservoir.inflow', 'breach', 'breach.mode', 'breach.start', 'breach.startLevel'];
const MOST_SUGGESTIONS = 2000;

export function unitAt(place: string, system: UnitSystem): Unit | undefined {
  const key = keyOf(parsePlace(place.trim())?.at(-1) ?? '');
  const measure = (Object.keys(KEYS_BY_MEASURE) as (keyof typeof KEYS_BY_MEASURE)[]).find((each) =>
    KEYS_BY_MEASURE[each].test(key),
  );
  return measure ? UNITS[measure][system] : TIME_KEYS.test(key) ? SECONDS : undefined;
}

export function readValue(typed: string, unit?: Unit): { value: unknown } | { fault: string } {
  const text = typed.trim();
  if (text === '') return { fault: 'Give a value, or null to remove what is there.' };
  if (/^[-+−]?[\d.,][-+\d.,e\s]*$/i.test(text) || (/^[\d.,]+\s+\S+$/.test(text) && !/\.\w{3,4}$/.test(text)))
    return readNumber(text, unit?.size);
  if (!/^([[{"]|(null|true|false)$)/.test(text)) return { value: text };
  try {
    return { value: JSON.parse(text) };
  } catch {
    return { fault: 'This is not JSON. Check its brackets, commas and double quotes.' };
  }
}

export function valueText(value: unknown, unit?: Unit): string {
  if (typeof value === 'number') return numberText(value, unit?.size);
  const read = typeof value === 'string' ? readValue(value) : undefined;
  return read && 'value' in read && read.value === value ? String(value) : JSON.stringify(value);
}

/** The places that a project has, but for the points of its shapes and tables. */
export function suggestedPlaces(document: ProjectFile): string[] {
  const isGroup = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const within = (place: string, value: unknown): string[] => {
    if (isGroup(value)) return [place, ...Object.keys(value).flatMap((key) => within(`${place}.${key}`, value[key]))];
    if (!Array.isArray(value) || !value.every(isGroup)) return [place];
    return value.flatMap((entry, index) => within(placeOfEntry(place, index, entry.name as string | undefined), entry));
  };
  const usual = (document.dams ?? []).flatMap(({ name }, index) =>
    DAM_PLACES.map((place) => `${placeOfEntry('dams', index, name)}.${place}`),
  );
  const present = Object.entries(document).flatMap(([key, value]) =>
    FIXED_KEYS.includes(key) ? [] : within(key, value),
  );
  const cell = isOnSphere(document) ? 'grid.cellMinutes' : 'grid.cellSize';
  return [...new Set([...usual, ...present, 'roughness.manning', cell, 'rain.intensity'])]
    .filter((place) => parsePlace(place))
    .slice(0, MOST_SUGGESTIONS);
}
