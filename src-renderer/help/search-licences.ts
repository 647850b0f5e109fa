import type { Licence } from '../../src-common/api/help-messages.ts';

/**
 * Those whose name or kind of licence has every word of the query, or failing that, whose text has. "MIT" would
 * otherwise find every text with "permitted" in it.
 */
export function searchLicences(licences: Licence[], query: string): Licence[] {
  const words = query.toLowerCase().split(/\s+/);
  const having = (textOf: (licence: Licence) => string): Licence[] =>
    licences.filter((licence) => words.every((word) => textOf(licence).toLowerCase().includes(word)));
  const byName = having(({ name, version, licence }) => `${name} ${version} ${licence}`);
  return byName.length > 0 ? byName : having(({ name, text }) => `${name} ${text}`);
}
