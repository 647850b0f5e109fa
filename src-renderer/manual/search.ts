import MiniSearch from 'minisearch';
import type { Manual } from '../../src-common/manual.ts';

const MOST_HITS = 30;
const EXCERPT = { before: 40, length: 130 };

export interface Hit {
  link: string;
  page: string;
  /** Empty at the top of a page. */
  section: string;
  excerpt: string;
  /** The manual's words that matched. */
  terms: string[];
}

/** So that "frejus" finds "Fréjus". */
const fold = (word: string): string => word.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** A key such as weirCoefficient is also found by its parts. */
const formsOf = (word: string): string[] => [...new Set([word, ...word.split(/(?<=\p{Ll})(?=\p{Lu})/u)])].map(fold);

const WORD = /[\p{L}\p{N}]+/gu;

/** Where the terms stand in a text, as whole words. */
export function spansOf(text: string, terms: readonly string[]): [start: number, end: number][] {
  const found = [...text.matchAll(WORD)].filter(([word]) => formsOf(word).some((form) => terms.includes(form)));
  return found.map(({ 0: word, index }) => [index, index + word.length]);
}

function excerptOf(text: string, terms: string[]): string {
  const first = spansOf(text, terms)[0]?.[0] ?? 0;
  const start = first > EXCERPT.before ? text.lastIndexOf(' ', first - EXCERPT.before) + 1 : 0;
  const end = text.indexOf(' ', start + EXCERPT.length);
  return `${start > 0 ? '… ' : ''}${end < 0 ? text.slice(start) : `${text.slice(start, end)} …`}`;
}

/** Gives the function that finds the sections with all the words of a query, the best first. */
export function searcher({ pages }: Manual, textOf: (html: string) => string): (query: string) => Hit[] {
  const entries = pages.flatMap(({ name, title: page, sections }) =>
    sections.map(({ anchor, title, depth, html }) => ({
      link: depth === 1 ? name : `${name}#${anchor}`,
      page,
      title,
      text: textOf(html).replace(title, '').replace(/\s+/g, ' ').trim(),
    })),
  );
  const index = new MiniSearch({
    fields: ['page', 'title', 'text'],
    tokenize: (text) => text.match(WORD) ?? [],
    processTerm: formsOf,
    searchOptions: { processTerm: fold, combineWith: 'AND', prefix: (term) => term.length > 1, boost: { title: 3 } },
  });
  index.addAll(entries.map((entry, id) => ({ ...entry, id })));
  return (query) => {
    const exact = index.search(query);
    // Near misses would crowd out true matches, so they stand in only where there are none.
    const found = exact.length > 0 ? exact : index.search(query, { fuzzy: 0.2 });
    return found.slice(0, MOST_HITS).map(({ id, terms }) => {
      const { link, page, title, text } = entries[id as number];
      return { link, page, section: title === page ? '' : title, excerpt: excerptOf(text, terms), terms };
    });
  };
}
