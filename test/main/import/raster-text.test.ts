import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { refusal, writeFiles } from '../model/support.ts';

const open = (content, name = 'dem', others = {}) => openRaster(join(writeFiles({ [name]: content, ...others }), name));

async function expectGrid(opening, values = [1.5, 2, 3, 4, 5, 6]) {
  const raster = await opening;
  expect([raster.transform, [...(await raster.read())]]).toEqual([[95, 10, 0, 215, 0, -10], values]);
}

describe('XYZ', () => {
  const lines = ['100 210 1.5', '110 210 2', '120 210 3', '100 200 4', '110 200 5', '120 200 6'];
  const clean = `${lines.join('\n')}\n`;

  it.each([
    lines.toReversed().join('\r'),
    `\uFEFF"X","Y","Z"\r\n${clean.replaceAll(' ', ',').replaceAll('\n', '\r\n\r\n')}`,
    `Survey of 3 May\n\nx;y;z\n${clean.replaceAll(' ', ';').replace('.', ',')};;\n`,
    Buffer.from(`\uFEFF# remark\n${clean.replaceAll(' ', '\t').replace('.', ',')}`, 'utf16le'),
    `id, Northing (m), Easting (m), Elevation\n${clean.replace(/^(\d+) (\d+) /gm, '7, $2, $1, ')}`,
    clean + lines[0],
  ])('reads variant %#', (content) => expectGrid(open(content)));

  it('takes missing points for nodata', () =>
    expectGrid(open(clean.replace('110 200 5\n', '')), [1.5, 2, 3, 4, NaN, 6]));

  it.each([
    [`${clean}120 20`, /line 7 has 2 values/],
    [`${clean}120 200 7`, /two heights at 120, 200/],
    [clean.replace('1.5', 'n/a'), /line 1: "n\/a"/],
    [`y,x,z,note\n${clean.replaceAll(' ', ',').replaceAll('\n', ',\n')}`, /names 4 columns/],
    [clean.replace('200 5', '200 S'), /line 5: "S"/],
    [clean.replace('110 200', '113.71 204.17'), /even grid/],
    [lines.slice(0, 3).join('\n'), /even grid/],
    [clean.replaceAll('\n', ' 0 0\n'), /5 columns/],
  ])('refuses case %#', async (content, message) => expect((await refusal(open(content))).message).toMatch(message));
});

describe('GeoClaw', () => {
  const clean = '3 ncols\n2 nrows\n100 xlower\n200 ylower\n10 cellsize\n-9 nodata_value\n1.5 2 3\n4 5 6\n';

  it.each([
    clean,
    clean.replace('100 xlower\n200 ylower', '95 xllcorner\n195 yllcorner'),
    clean.replace('10 cellsize', '1d1 1d1 dx, dy').replaceAll('\n', '\r\n'),
    clean.replace(/^(\S+) ([a-z_]+)$/gm, '$2 $1'),
  ])('reads variant %#', (content) => expectGrid(open(content)));

  it('refuses a header that lacks a line', async () => {
    expect((await refusal(open(clean.replace('-9 nodata_value\n', '')))).message).toMatch(/line 6/);
  });
});

describe('ESRI binary', () => {
  const header =
    'ncols 3\nnrows 2\nxllcorner 95\nyllcorner 195\ncellsize 10\nNODATA_value -3.4028235e+38\nbyteorder MSBFIRST\n';
  const values = Buffer.from(Float32Array.of(1.5, 2, 3, 4, -3.4028234663852886e38, 6).buffer).swap32();

  it("reads ArcGIS's header", () => expectGrid(open(values, 'a.flt', { 'A.HDR': header }), [1.5, 2, 3, 4, NaN, 6]));

  it.each([
    [{}, /without its .hdr/],
    [{ 'a.hdr': header.replace('nrows 2', 'nrows 3') }, /truncated/],
    [{ 'a.hdr': header.replace('ncols 3', 'ncols 2') }, /does not match/],
    [{ 'a.hdr': header.replace('byteorder', '') }, /lacks byteorder/],
  ])('refuses case %#', async (others, message) => {
    expect((await refusal(open(values, 'a.flt', others))).message).toMatch(message);
  });
});
