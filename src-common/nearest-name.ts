import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 200;
const MOST_LISTED = 10;

/** A sentence for a name that is not among `known`, which must not be empty. */
export function suggestName(wanted: string, known: readonly string[]): string {
  const plain = (name: string): string => name.slice(0, LONGEST_COMPARED).toLowerCase();
  const unlikeness = (name: string): number =>
    distance(plain(wanted), plain(name)) / Math.max(plain(wanted).length, plain(name).length);
  const nearest = known.reduce((best, name) => (unlikeness(name) < unlikeness(best) ? name : best));
  const others = known.filter((name) => name !== nearest).map((name) => JSON.stringify(name));
  const rest = others.length > 0 && others.length <= MOST_LISTED ? ` There is also ${others.join(', ')}.` : '';
  return `Did you mean ${JSON.stringify(nearest)}?${rest}`;
}
