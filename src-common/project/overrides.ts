import { InputError, type Problem } from '../input-error.ts';
import { suggestName } from '../nearest-name.ts';
import { keyOf, parsePlace, type Step } from './places.ts';
import { formatPath } from './validate.ts';

/** New values by their place. null removes what is there. */
export type Overrides = Readonly<Record<string, unknown>>;

export interface Overridden<Document> {
  document: Document;
  /** For each override, its place in the new document, with positions for names. Removed entries have none. */
  fields: Map<string, string>;
  /** The places that were to be removed, but held nothing. */
  absent: string[];
}

type Holder = Record<string | number, unknown>;
type Link = [holder: Holder, key: string | number];

const MOST_OVERRIDES = 1000;
export const FIXED_KEYS = ['format', 'scenarios'];
/** Holds an entry's position until all is done, so that every position means what it does in the project. */
const REMOVED = Symbol('removed');

const isHolder = (value: unknown): value is Holder => typeof value === 'object' && value !== null;
const nameOf = (entry: unknown): unknown => (isHolder(entry) ? entry.name : undefined);
const own = ([holder, key]: Link): unknown => (Object.hasOwn(holder, key) ? holder[key] : undefined);
const fieldOf = (links: Link[]): string => formatPath(links.map(([, key]) => key));

/** `added` is the value that may become a new entry. */
function positionIn(list: unknown[], step: Step, field: string, added: unknown): number {
  if (typeof step === 'number') {
    if (step < list.length || (step === list.length && added !== null)) return step;
    throw new InputError(`${field} has no entry ${step}: it has ${list.length}, counted from 0.`);
  }
  const name = keyOf(step);
  const index = list.findIndex((entry) => nameOf(entry) === name);
  if (index >= 0) return index;
  // Were the name not repeated, a slip in it would quietly add an entry.
  if (nameOf(added) === name) return list.length;
  const names = list.map(nameOf).filter((other) => typeof other === 'string');
  const cure = names.length > 0 ? suggestName(name, names) : `Name one so, or give a position, such as ${field}[0].`;
  throw new InputError(`${field} has no entry named ${JSON.stringify(name)}. ${cure}`);
}

/** The way to a place. The groups on it are made, unless the place is to be removed: then it may end early. */
function wayTo(root: Holder, steps: Step[], value: unknown): Link[] {
  const links: Link[] = [];
  let holder: unknown = root;
  for (const [index, step] of steps.entries()) {
    const [field, isLast] = [fieldOf(links), index === steps.length - 1];
    if (holder === REMOVED) throw new InputError(`${field} is removed by another override. Keep one of the two.`);
    if (!isHolder(holder)) {
      throw new InputError(`${field} is ${JSON.stringify(holder)}, which has no parts. Set it as a whole.`);
    }
    if (typeof step === 'number' && !Array.isArray(holder)) throw new InputError(`${field} is not a list. Name a key.`);
    const key = Array.isArray(holder) ? positionIn(holder, step, field, isLast ? value : null) : keyOf(step);
    links.push([holder, key]);
    if (isLast) break;
    if (own([holder, key]) === undefined) {
      const isList = typeof steps[index + 1] !== 'string';
      if (value === null && !isList) break;
      holder[key] = isList ? [] : {};
    }
    holder = holder[key];
  }
  return links;
}

function stepsOf(place: string): Step[] {
  const steps = parsePlace(place);
  if (!steps || steps.some((step) => keyOf(step) === '__proto__')) {
    throw new InputError("is not a place. Write one like dams[0].reservoir.level or dams['Main'].breach.");
  }
  if (FIXED_KEYS.includes(keyOf(steps[0]))) throw new InputError('cannot be overridden. Take it out.');
  return steps;
}

/** A whole comes before its parts, and a new name last, as other places may use the old one. */
const turnOf = (steps: Step[] = []): number => (steps.at(-1) === 'name' ? Number.MAX_SAFE_INTEGER : steps.length);

/** As `applyOverrides`, and says where each override landed. */
export function traceOverrides<Document extends object>(original: Document, set: Overrides): Overridden<Document> {
  if (Object.keys(set).length > MOST_OVERRIDES) {
    throw new InputError(`has more than ${MOST_OVERRIDES} overrides. Set whole lists instead of their entries.`);
  }
  // Through JSON, so that parts which were one object are no longer.
  const copy = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;
  const document = copy(original);
  const places = Object.keys(set).sort((one, other) => turnOf(parsePlace(one)) - turnOf(parsePlace(other)));
  const [problems, absent]: [Problem[], string[]] = [[], []];
  const ways = new Map<string, Link[]>();
  const takenBy = new Map<string, string>();
  for (const place of places) {
    try {
      const [steps, value] = [stepsOf(place), copy(set[place] ?? null)];
      const way = wayTo(document as Holder, steps, value);
      const [holder, key] = way.at(-1)!;
      if (value === null && own([holder, key]) === undefined) {
        absent.push(place);
        continue;
      }
      const twin = takenBy.get(fieldOf(way));
      if (twin) throw new InputError(`is the same place as ${twin}. Keep one.`);
      takenBy.set(fieldOf(way), place);
      ways.set(place, way);
      holder[key] = value ?? REMOVED;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ field: place, message: error.message });
    }
  }
  if (problems.length > 0) throw new InputError(problems);

  const afterRemovals = ([holder, key]: Link): Link =>
    Array.isArray(holder)
      ? [holder, holder.slice(0, Number(key)).filter((entry) => entry !== REMOVED).length]
      : [holder, key];
  const isGone = (link: Link): boolean => Array.isArray(link[0]) && own(link) === REMOVED;
  const fields = new Map<string, string>();
  for (const [place, way] of ways) if (!way.some(isGone)) fields.set(place, fieldOf(way.map(afterRemovals)));
  for (const way of ways.values()) {
    const [holder, key] = way.at(-1)!;
    if (Array.isArray(holder)) for (let at; (at = holder.indexOf(REMOVED)) >= 0;) holder.splice(at, 1);
    else if (holder[key] === REMOVED) delete holder[key];
  }
  return { document, fields, absent };
}

/**
 * A copy of a document with new values. Their order does not matter. The result is not validated; a place that cannot
 * be reached throws an `InputError` whose fields are the places.
 */
export function applyOverrides<Document extends object>(document: Document, set: Overrides): Document {
  return traceOverrides(document, set).document;
}
