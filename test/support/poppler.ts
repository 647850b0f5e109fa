import { execFileSync } from 'node:child_process';
import { hasProgram } from './needs.ts';

export const hasPoppler = hasProgram('pdftotext', '-v', 'the tests that read reports with Poppler');

const poppler = (tool: string, ...args: string[]) => execFileSync(tool, args, { maxBuffer: 1e8 });

/** Each page's lines, with one plain space between words. `-raw` keeps the order in which they were written. */
export function pdfPages(path: string, order: '-raw' | '-layout' = '-layout') {
  const pages = poppler('pdftotext', order, path, '-').toString().split('\f').slice(0, -1);
  return pages.map((page) => page.replace(/[ \u00a0]+/g, ' ').replace(/^ | $/gm, ''));
}

/** All the words as one line, for sentences that wrap. */
export const pdfProse = (path: string) => pdfPages(path, '-raw').join(' ').replace(/\s+/g, ' ');

export const pdfInfo = (path: string, ...options: string[]) => poppler('pdfinfo', ...options, path).toString();

/** The rows of `pdffonts` or `pdfimages -list`, as words. */
export function pdfList(tool: 'pdffonts' | 'pdfimages', path: string) {
  const text = poppler(tool, ...(tool === 'pdfimages' ? ['-list'] : []), path).toString();
  const rows = text.trim().split('\n').slice(2);
  return rows.map((row) => row.trim().split(/ +/));
}

/** A page's words and their middles, in points from its top left. Pages count from 1. */
export function pdfWords(path: string, page: number) {
  const text = poppler('pdftotext', '-bbox', '-f', `${page}`, '-l', `${page}`, path, '-').toString();
  return [...text.matchAll(/xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</g)].map((match) => {
    const [left, top, right, bottom] = match.slice(1, 5).map(Number);
    return { text: match[5], left, right, x: (left + right) / 2, y: (top + bottom) / 2 };
  });
}

/** A page as it prints, with `zoom` pixels to a point. */
export function pdfPicture(path: string, page: number, zoom: number) {
  const bytes = poppler('pdftoppm', '-r', `${72 * zoom}`, '-f', `${page}`, '-l', `${page}`, path);
  const [header, width, height] = bytes.toString('latin1', 0, 30).match(/^P6\s(\d+) (\d+)\s255\s/)!;
  const colourAt = (column: number, row: number) => {
    const start = header.length + 3 * (Math.floor(row) * Number(width) + Math.floor(column));
    return [...bytes.subarray(start, start + 3)];
  };
  return { width: Number(width), height: Number(height), colourAt };
}
