import { expect, it } from 'vitest';
import { modelOfProject } from '../../../src-main/verify/field/case-files.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { run } from '../../validation/support.ts';

describeShared('open edges of a reprojected terrain', 'formats/variants', () => {
  it('let out as much rain as those of the terrain it was made from', async () => {
    const shareLeaving = async (name) => {
      const model = await modelOfProject({
        format: 1,
        terrain: [{ file: sharedPath('formats/variants', name) }],
        grid: { cellSize: 30 },
        edges: { west: 'open', east: 'open', south: 'open', north: 'open' },
        rain: { intensity: 300 },
        duration: 900,
      });
      const { volume } = (await run(model, 'cpu')).outcome;
      return volume.outflow / volume.inflow;
    };
    const expected = await shareLeaving('reference.tif');
    expect(expected).toBeGreaterThan(0.1);
    expect(Math.abs((await shareLeaving('lonlat_nan.tif')) / expected - 1)).toBeLessThan(0.2);
  });
});
