import { expect, it } from 'vitest';
import { build } from '../model/support.ts';

const warningsWith = async (band) => {
  const sidecar = `<PAMDataset><PAMRasterBand band="1">${band}</PAMRasterBand></PAMDataset>`;
  return (await build({ water: [{ level: 1 }] }, { 'dem.asc.aux.xml': sidecar })).warnings;
};

it('warns of a scale or nodata that only a side-car gives, but not of its statistics', async () => {
  expect(await warningsWith('<NoDataValue>0</NoDataValue><Scale>0.1</Scale>')).toEqual([
    expect.stringMatching(/dem\.asc\.aux\.xml gives the raster's nodata, scale, which Freshet does not read/),
  ]);
  expect(await warningsWith('<Metadata><MDI key="STATISTICS_MEAN">0</MDI></Metadata>')).toEqual([]);
});
