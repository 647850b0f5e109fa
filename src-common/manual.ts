// The manual as the build writes it from docs/, and as the window reads it.

/** Beside the window's other files. */
export const MANUAL_FOLDER = 'manual';
export const MANUAL_FILE = `${MANUAL_FOLDER}/manual.json`;
export const INDEX_PAGE = 'README.md';

/** A heading, and all up to the next one. */
export interface ManualSection {
  /** As GitHub makes it, so that one link serves there and here. */
  anchor: string;
  title: string;
  depth: number;
  html: string;
}

export interface ManualPage {
  /** Its file in docs/, such as `dams.md`. */
  name: string;
  title: string;
  sections: ManualSection[];
}

export interface Manual {
  pages: ManualPage[];
  /** The index's headings, each with the pages that are first linked under it. */
  chapters: { title: string; pages: { name: string; label: string }[] }[];
}

/** The id of a heading's element, kept apart from the ids of the rest of the window. */
export const headingId = (anchor: string): string => `manual-${anchor}`;

/** The two parts of a link such as `dams.md#the-breach`. Either may be empty. */
export function splitLink(link: string): { page: string; anchor: string } {
  const [page, anchor = ''] = link.split('#');
  return { page, anchor: decodeURIComponent(anchor) };
}
