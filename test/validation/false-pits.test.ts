import { expect, it } from 'vitest';
import { centreOf } from '../../src-common/geometry-grid.ts';
import { modelOfProject } from '../../src-main/verify/field/case-files.ts';
import { describeShared, sharedPath } from '../support/shared.ts';
import { run, volumeOf } from './support.ts';

const file = (name) => sharedPath('cases/big-tujunga', name);
/** Eastings: the plain at Sunland lies west of the first, and the canyon below the dam between the others. */
const [PLAIN, MOUTH, BELOW_DAM] = [380_000, 382_000, 390_200];

/** A hypothetical failure, two hours on. */
async function flood(edits) {
  const model = await modelOfProject({
    format: 1,
    terrain: [{ file: file('terrain_30m.tif') }],
    edits,
    roughness: { manning: 0.04 },
    edges: { west: 'open', east: 'open', south: 'open', north: 'open' },
    dams: [
      {
        line: { file: file('dam.geojson'), where: { name: 'dam line' } },
        crest: 716,
        reservoir: { at: [390728.7, 3795392.8], level: 715 },
        breach: 'instant',
      },
    ],
    duration: 7200,
    output: { gaugeInterval: 7200, frameInterval: 7200 },
  });
  const { depth, outcome } = await run(model, 'cpu');
  const isBetween = (west, east) => (_, cell) => {
    const [x] = centreOf(model.grid, cell);
    return x >= west && x < east;
  };
  const arrivals = outcome.maps.arrivalTime.filter(isBetween(0, PLAIN)).filter((time) => time >= 0);
  return {
    reservoir: outcome.volume.initial,
    inCanyon: volumeOf(model, depth.filter(isBetween(MOUTH, BELOW_DAM))),
    toPlain: volumeOf(model, depth.filter(isBetween(0, PLAIN))) + outcome.volume.outflow,
    arrival: Math.min(...arrivals),
  };
}

describeShared('Big Tujunga', 'cases/big-tujunga', () => {
  it('floods the plain once its false pits are cut, and leaves much less in the canyon', async () => {
    const [raw, cut] = [await flood([]), await flood([{ kind: 'cut', maxDepth: 15 }])];
    expect(cut.reservoir).toBe(raw.reservoir);
    expect(cut.inCanyon).toBeLessThan(raw.inCanyon / 2);
    expect(cut.toPlain).toBeGreaterThan(cut.reservoir / 2);
    expect(cut.arrival).toBeLessThan(raw.arrival);
  });
});
