import { posix } from 'node:path';
import { fileError } from './files.ts';
import { DAY } from './series-dates.ts';
import { ask, shown } from './series-question.ts';
import { holdsData, tidy, type Row, type Table } from './series-table.ts';
import { dateOfSerial } from './series-times.ts';
import { childOf, childrenOf, parseXml, type XmlElement } from './xml.ts';
import { openZip, type ZipEntry } from './zip.ts';

// The values of an xlsx workbook (ECMA-376), as the text of a table. Formulas give the result that was saved with them.

const LIMITS = { entries: 10_000, bytes: 200e6 };
const MOST_COLUMNS = 16_384;
const DAYS_FROM_1900_TO_1904 = 1462;

type Style = 'number' | 'date' | 'clock';

export const isWorkbook = (entries: readonly ZipEntry[]): boolean =>
  entries.some(({ name }) => name.toLowerCase() === 'xl/workbook.xml');

function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'clock';
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'number';
  }
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  return /[yd]|mmm/i.test(letters) ? 'date' : /[hs]|\[m/i.test(letters) ? 'clock' : 'number';
}

function clockOf(days: number): string {
  const milliseconds = Math.round(days * DAY * 1e3);
  const rest = new Date(milliseconds % 3.6e6).toISOString().slice(13, 23);
  return Math.floor(milliseconds / 3.6e6) + rest.replace('.000', '');
}

/** Without the guides to pronunciation that may lie among its runs. */
const stringOf = (element: XmlElement | undefined): string =>
  [element, ...childrenOf(element, 'r')].map((run) => childOf(run, 't')?.text ?? '').join('');

function columnOf(address: string): number {
  return [...address.replace(/[^A-Z]/g, '')].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

export async function readWorkbook(path: string, wanted: string | undefined, notes: string[]): Promise<Table> {
  const entries = await openZip(path, LIMITS);
  if (!isWorkbook(entries)) throw fileError(path, 'is not an xlsx workbook. Unpack it, or save it as xlsx or CSV.');
  const part = async (name: string): Promise<XmlElement | undefined> => {
    const entry = entries.find((entry) => entry.name.toLowerCase() === name.toLowerCase());
    return entry && parseXml(path, await entry.read());
  };
  const [book, links, styling] = [
    await part('xl/workbook.xml'),
    await part('xl/_rels/workbook.xml.rels'),
    await part('xl/styles.xml'),
  ];
  const strings = childrenOf(await part('xl/sharedStrings.xml'), 'si').map(stringOf);
  const formats = childrenOf(childOf(styling, 'numFmts'), 'numFmt');
  const codes = new Map(formats.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  const styles = childrenOf(childOf(styling, 'cellXfs'), 'xf').map(({ attributes: { numFmtId } }) =>
    styleOf(Number(numFmtId), codes.get(numFmtId)),
  );
  const epoch = /1|true/.test(childOf(book, 'workbookPr')?.attributes.date1904 ?? '') ? DAYS_FROM_1900_TO_1904 : 0;

  function textOf(cell: XmlElement): string {
    const { t: type = 'n', s: style = '0' } = cell.attributes;
    const text = childOf(cell, 'v')?.text ?? '';
    if (type === 'inlineStr') return stringOf(childOf(cell, 'is'));
    if (text === '') return childOf(cell, 'f') && type === 'n' ? 'a formula with no saved result' : '';
    if (type === 's') return strings[Number(text)] ?? '#REF!';
    if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
    const number = Number(text);
    if (type !== 'n' || !Number.isFinite(number)) return text;
    const shownAs = number < 0 || number > 3e6 ? 'number' : (styles[Number(style)] ?? 'number');
    // With an exponent, 1.234 cannot be taken for thousands, even among cells of text.
    if (shownAs === 'number') return String(number).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&e0');
    return number < (shownAs === 'clock' ? 1000 : 0) ? clockOf(number) : dateOfSerial(number + epoch);
  }

  async function rowsOf({ attributes }: XmlElement): Promise<Row[]> {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
    const target = links?.children.find((link) => link.attributes.Id === id)?.attributes.Target;
    const sheet = target && (await part(posix.resolve('/xl', target).slice(1)));
    if (!sheet)
      throw fileError(path, `is damaged: the sheet ${shown(attributes.name ?? '')} is missing. Save it again.`);
    const rows = childrenOf(childOf(sheet, 'sheetData'), 'row').map((row, index) => {
      const cells: string[] = [];
      let column = -1;
      for (const cell of childrenOf(row, 'c')) {
        column = cell.attributes.r ? columnOf(cell.attributes.r) : column + 1;
        const text = textOf(cell);
        if (text !== '' && column >= 0 && column < MOST_COLUMNS) cells[column] = text;
      }
      return { line: Number(row.attributes.r ?? index + 1), cells: tidy(Array.from(cells, (text) => text ?? '')) };
    });
    return rows.filter(({ cells }) => cells.length > 0);
  }

  const sheets = childrenOf(childOf(book, 'sheets'), 'sheet');
  const isChosen = ({ attributes }: XmlElement): boolean =>
    wanted === undefined ? !/hidden/i.test(attributes.state ?? '') : attributes.name === wanted;
  if (wanted !== undefined && !sheets.some(isChosen)) {
    const names = sheets.map(({ attributes }) => shown(attributes.name ?? '')).join(', ');
    throw fileError(path, `has no sheet ${shown(wanted)}. Name one of ${names}.`);
  }
  const found: { name: string; rows: Row[] }[] = [];
  for (const sheet of sheets.filter(isChosen)) {
    const rows = await rowsOf(sheet);
    if (rows.some(holdsData)) found.push({ name: sheet.attributes.name ?? '', rows });
  }
  if (found.length > 1) {
    const choices = found.map(({ name }): [string, string] => [name, name]);
    throw ask('sheet', 'Several sheets hold numbers. Which has the series?', choices);
  }
  if (found.length === 1) notes.push(`The sheet is ${shown(found[0].name)}.`);
  return { rows: found[0]?.rows ?? [] };
}
