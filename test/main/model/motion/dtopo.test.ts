import { describe, expect, test } from 'vitest';
import { inspectFile } from '../../../../src-main/cli/inspect-file.ts';
import { transformBetween, WGS84 } from '../../../../src-main/import/reproject.ts';
import { describeShared, sharedPath } from '../../../support/shared.ts';
import { refusal } from '../support.ts';
import { DATE_LINE, lift, sea } from './support.ts';

const header = (...values) =>
  'mx my mt xlower ylower t0 dx dy dt'
    .split(' ')
    .map((key, index) => `${values[index]} ${key}\n`)
    .join('');
const LIFTS = '0 0 0\n0 0 0\n1 2 3\n4 5 6\n';
const from = (text, rest = {}, options = {}) =>
  sea([{ kind: 'dtopo', file: 'd.tt', ...rest }], { files: { 'd.tt': text }, ...options });

describe('a dtopo file', () => {
  const inColumns = [2, 6].flatMap((time) =>
    [30e3, 10e3].flatMap((y, row) =>
      [20e3, 30e3, 40e3].map((x, column) => `${time} ${x} ${y} ${time > 2 ? 1 + column + 3 * row : 0}`),
    ),
  );

  test.each([
    ['type 1', inColumns.join('\r\n')],
    ['type 2', header(3, 2, 2, 20e3, 10e3, 2, 10e3, 20e3, '4.0D+00') + LIFTS.replaceAll(' ', '\n')],
    ['type 3', `\ufeff${header(3, 2, 2, 20e3, 10e3, 2, 10e3, 20e3, 4)}${LIFTS}`],
  ])('of %s runs from the north-west', async (_, text) => {
    const { model } = await from(text, { start: 10 });
    expect([
      lift(model, 20e3, 30e3),
      lift(model, 40e3, 10e3),
      lift(model, 25e3, 20e3),
      lift(model, 41e3, 10e3),
    ]).toEqual([1, 6, 3, 0]);
    expect([11, 12, 13].map((time) => lift(model, 40e3, 10e3, time))).toEqual([0, 0, 1.5]);
  });

  test.each([178, -182])('from longitude %d crosses the date line', async (west) => {
    const { model } = await from(header(3, 2, 2, west, 58, 0, 2, 4, 1) + LIFTS, {}, DATE_LINE);
    expect([lift(model, 178, 62), lift(model, 182, 58)]).toEqual([1, 6]);
  });

  test.each([
    [header(3, 2, 3, 0, 0, 0, 1e3, 1e3, 1) + LIFTS, /has 12 values, but its header promises 3 × 2 × 3/],
    [header(3, 2, 2, 0, 0, 0, 1e3, 1e3, 0) + LIFTS, /dt above 0/],
    [header(3, 2, 2, 0, 0, -5, 1e3, 1e3, 1) + LIFTS, /start: .* Make this 5 or more/],
    [header(3, 2, 2, 0, 0, 0, 1e3, 1e3, 1) + LIFTS.replace('5', '-9999'), /lift of -9999 m at 1 s/],
    [header(3, 2, 2, 0, 0, 0, 1e3, 1e3, 1) + LIFTS.replace('5', 'nan'), /lift of NaN/],
    [header(3e5, 2e5, 2, 0, 0, 0, 1e3, 1e3, 1) + LIFTS, /the limits/],
    [header(3, 2, 2, 1e6, 0, 0, 1e3, 1e3, 1) + LIFTS, /misses the terrain/],
    [header(3, 2, 2, 140, 35, 0, 1, 1, 1) + LIFTS, /may be degrees/],
    [inColumns.slice(0, -1).join('\n'), /3 × 2 nodes at every time/],
    [inColumns.join('\n').replace('6 30000 10000', '6 35000 10000'), /node 11 is out of place/],
    ['ncols 3\nnrows 2\n', /line 3 of a dtopo header must give mt/],
  ])('is refused: %#', async (text, words) => expect((await refusal(from(text))).message).toMatch(words));
});

describeShared("GeoClaw's own files", 'formats/geoclaw', () => {
  const file = (name) => sharedPath('formats/geoclaw', name);

  test('are inspected', async () => {
    const facts = async (name) => (await inspectFile(file(name), {})).facts;
    expect(await facts('tohoku_test_data.tt3')).toMatchObject({
      kind: 'dtopo',
      columns: 25,
      rows: 25,
      west: 140,
      south: 35,
      times: { length: 10 },
    });
    expect(await facts('dtopo3.tt1')).toMatchObject({
      columns: 2,
      rows: 2,
      south: -0.3,
      times: [0, 0.25, 0.5],
      min: 0,
      max: 2,
    });
    expect(await facts('flat.tt1')).toMatchObject({ kind: 'raster' });
  });

  test('Alaska, in longitudes to 360°, is warped to UTM', async () => {
    const place = { crs: 'EPSG:32605', size: 5000, west: 250e3, south: 6200e3 };
    const { model } = await sea([{ kind: 'dtopo', file: file('alaska1964_test_data.tt3') }], place);
    // The fifth value of the file's first row; just south of it, since the lattice ends there.
    const at = transformBetween(WGS84, { epsg: 32605 }).forward([-156, 59.94]);
    expect(lift(model, ...(at as [number, number]), 1)).toBeCloseTo(0.0944, 2);
    expect(lift(model, ...(at as [number, number]), 0.9)).toBe(0);
  });
});
