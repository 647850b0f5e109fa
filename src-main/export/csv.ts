import { stringify } from 'csv-stringify/sync';
import { FORMULA } from '../../src-common/formula.ts';

export { csvNumber } from '../../src-common/csv-number.ts';

/** A user's text as one field. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvText(text: string): string {
  // Some spreadsheets also split at semicolons and tabs, which would let a formula start within the text.
  return stringify([[FORMULA.test(text) ? `'${text}` : text]], { quoted_match: /[;\t\r\n]/, eof: false });
}
