/** The last part of a path from any system. */
export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/s, '');

/** Windows and macOS take names that differ only in letter case, or in how accents are coded, for one. */
export const folded = (name: string): string => name.normalize().toLowerCase();
