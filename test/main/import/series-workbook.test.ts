import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { zipBytes } from '../../../src-main/export/write-zip.ts';
import { examineSeries, readSeriesFile } from '../../../src-main/import/series-file.ts';
import { hasGdal } from '../../support/gdal.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const [DATE, HOURS, QUOTED] = [1, 2, 3];
const number = (address, value, style = 0) => `<c r="${address}" s="${style}"><f>X</f><v>${value}</v></c>`;
const shared = (address, index) => `<c r="${address}" t="s"><v>${index}</v></c>`;

async function workbook(sheets: Record<string, string[]>, properties = '') {
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook>${properties}<sheets>${names.map((name, id) => `<sheet name="${name}" r:id="r${id}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, id) => `<Relationship Id="r${id}" Target="worksheets/s${id}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml':
      '<sst><si><t>Date</t></si><si><r><t>Q (m</t></r><r><t>3</t></r><r><t>/h)</t></r></si></sst>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, id) => [
        `xl/worksheets/s${id}.xml`,
        `<worksheet><sheetData>${sheets[name].map((cells) => `<row>${cells}</row>`).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  const path = join(scratchFolder(), 'flows.xlsx');
  await writeFile(path, zipBytes(Object.entries(parts).map(([name, xml]) => ({ name, bytes: Buffer.from(xml) }))));
  return path;
}

it('reads dates, clock times and rich text, away from the first column', async () => {
  const path = await workbook({
    Notes: [shared('A1', 0)],
    Flows: [
      shared('B1', 0) + shared('D1', 1),
      number('B2', 43831, DATE) + number('C2', 23 / 24, HOURS) + number('D2', 1.234, QUOTED),
      '',
      number('B4', 43832, DATE) + number('C4', 1 / 24, HOURS) + number('D4', 7200),
    ],
  });
  expect(await readSeriesFile(path, 'discharge')).toEqual([
    [0, expect.closeTo(1.234 / 3600, 12)],
    [7200, 2],
  ]);
});

it('asks which sheet, and knows the calendar of 1904 and hours beyond a day', async () => {
  const rows = (style) => [number('A1', 0, style) + number('B1', 1), number('A2', 1.5, style) + number('B2', 2)];
  const path = await workbook({ Hours: rows(HOURS), Days: rows(DATE) }, '<workbookPr date1904="1"/>');
  expect((await examineSeries({ path }, {})).question).toMatchObject({ key: 'sheet', choices: { length: 2 } });
  for (const sheet of ['Hours', 'Days']) {
    expect((await examineSeries({ path }, { sheet })).points[1]).toEqual([129_600, 2]);
  }
  expect((await examineSeries({ path }, { sheet: 'Days' })).notes.join()).toContain('1904-01-01');
  await expect(examineSeries({ path }, { sheet: 'Weeks' })).rejects.toThrow(/no sheet "Weeks".*"Hours", "Days"/);
});

it('names a failed formula, a truncated workbook and an old one', async () => {
  const rows = [number('A1', 0) + number('B1', 1), number('A2', 60) + '<c r="B2" t="e"><v>#N/A</v></c>'];
  const path = await workbook({ Flows: rows });
  await expect(readSeriesFile(path, 'level')).rejects.toThrow(/flows.xlsx: line 2: "#N\/A"/);
  writeFileSync(path, readFileSync(path).subarray(0, 500));
  await expect(readSeriesFile(path, 'level')).rejects.toThrow(/flows.xlsx: is a truncated/);
  writeFileSync(path, Buffer.from('d0cf11e0a1b11ae1', 'hex'));
  await expect(readSeriesFile(path, 'level')).rejects.toThrow(/Save it as xlsx or CSV/);
});

it.skipIf(!hasGdal)('reads a workbook that GDAL wrote', async () => {
  const folder = scratchFolder();
  const [csv, xlsx] = ['flows.csv', 'flows.xlsx'].map((name) => join(folder, name));
  writeFileSync(csv, 'When,Stage (ft)\n2020-02-28 23:50:00,10.5\n2020-03-01 00:10:00,20\n');
  execFileSync('ogr2ogr', ['-oo', 'AUTODETECT_TYPE=YES', xlsx, csv]);
  expect(await readSeriesFile(xlsx, 'level')).toEqual([
    [0, expect.closeTo(3.2004, 9)],
    [87_600, 6.096],
  ]);
});
