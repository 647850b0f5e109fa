import fc from 'fast-check';
import { expect, it } from 'vitest';
import { UNIFORM } from '../../../src-common/model.ts';
import { asciiGrid, box, build, refusal } from './support.ts';

const polygon = box(20, 10, 60, 40);
const withRegion = (region, levels = 3, files = {}) =>
  build({ grid: { levels }, regions: [{ polygon, ...region }] }, files);
const aboutRegions = ({ warnings }) => warnings.filter((warning) => warning.startsWith('regions'));

it('is uniform unless asked', async () => {
  expect((await build({})).model.refinement).toEqual({ ...UNIFORM, damCells: new Int32Array() });
});

it('carries the settings and the regions through structured cloning', async () => {
  const grid = { levels: 4, accuracy: 'fine', richardson: true, refineFeatures: false };
  const regions = [
    { name: 'Town', polygon, minLevel: 3 },
    { polygon, maxLevel: 2, start: 10, end: 50 },
  ];
  const built = await build({ grid, regions });
  expect(structuredClone(built.model).refinement).toMatchObject({
    ...grid,
    reflux: true,
    holdRidges: true,
    regions: [
      { polygon, minLevel: 3, maxLevel: 4, start: 0, end: Infinity },
      { polygon, minLevel: 1, maxLevel: 2, start: 10, end: 50 },
    ],
  });
  expect(aboutRegions(built)).toEqual([]);
  expect(built.model.grid).toEqual((await build({})).model.grid);
});

it('marks the cells of every dam once, whether it stands or not', async () => {
  // prettier-ignore
  const dams = [
    { line: [[45, 0], [45, 60]], crest: 6, breach: 'instant' },
    { line: [[32, 25], [68, 25]], crest: 6 },
  ];
  const { damCells } = (await build({ grid: { levels: 2 }, dams })).model.refinement;
  expect([...damCells.toSorted()]).toEqual([4, 14, 23, 24, 25, 26, 34, 44, 54]);
});

it.each([
  [{ polygon: box(200, 0, 300, 60) }, /regions\[0\].polygon: is outside the terrain.*\(0, 0\) to \(100, 60\)/],
  [{ minLevel: 3, maxLevel: 2 }, /regions\[0\].minLevel: 3 is above maxLevel, 2. Lower it/],
  [{ minLevel: 4 }, /regions\[0\].minLevel: 4 is above grid.levels, which is 3.*raise grid.levels/],
  [{ maxLevel: 4 }, /regions\[0\].maxLevel: 4 is above grid.levels/],
  [{ maxLevel: 9 }, /regions\[0\].maxLevel: must be 8 or less/],
  [{ minLevel: 0 }, /regions\[0\].minLevel: must be 1 or more/],
  [{ minLevel: 1.5 }, /regions\[0\].minLevel: must be a whole number/],
  [{ start: 20, end: 20 }, /regions\[0\].end: 20 s is not after the start, 20 s. Give a later time/],
  [{ end: 0 }, /regions\[0\].end: 0 s is not after the start/],
  [{ start: -1 }, /regions\[0\].start: must be 0 or more/],
  [{ minlevel: 2 }, /regions\[0\].minlevel: .*"minLevel"/],
  [{ polygon: undefined }, /regions\[0\].polygon: is missing/],
])('refuses a region with %j, in one message', async (region, message) => {
  const error = await refusal(withRegion(region));
  expect(error.message).toMatch(message);
  expect(error.problems).toHaveLength(1);
});

it('refuses a region on nodata, and takes one that is partly on it', async () => {
  const files = { 'dem.asc': asciiGrid(10, 6, (x) => (x < 60 ? -9999 : 0)) };
  expect((await refusal(withRegion({}, 3, files))).message).toMatch(/regions\[0\].polygon: lies on nodata/);
  expect((await withRegion({ polygon: box(20, 10, 80, 40) }, 3, files)).model.refinement.regions).toHaveLength(1);
});

it('takes a rectangle exactly when it overlaps the terrain, be it tiny or vast', async () => {
  const corner = fc.integer({ min: -40, max: 40 }).map((step) => 3 * step + 0.5);
  const side = fc.constantFrom(1, 7, 40, 400);
  await fc.assert(
    fc.asyncProperty(corner, corner, side, side, async (west, south, width, height) => {
      const attempt = withRegion({ polygon: box(west, south, west + width, south + height) });
      if (west < 100 && west + width > 0 && south < 60 && south + height > 0) await attempt;
      else expect((await refusal(attempt)).message).toContain('outside the terrain');
    }),
    { seed: 3, numRuns: 150 },
  );
});

it.each([
  [{}, 1, /uniform grid/],
  [{ maxLevel: 3 }, 3, /allows every level/],
  [{ minLevel: 2, start: 100 }, 3, /starts at 100 s, and the run ends at 100 s/],
])('warns that a region with %j of %d levels has no effect', async (region, levels, message) => {
  expect(aboutRegions(await withRegion(region, levels))).toEqual([expect.stringMatching(message)]);
});

it("leaves memory for the coarser levels' terrain", async () => {
  const options = { memoryLimit: 6000 * 80 };
  expect((await build({ grid: { cellSize: 1 } }, {}, options)).model.grid.columns).toBe(100);
  const { message } = await refusal(build({ grid: { cellSize: 1, levels: 2 } }, {}, options));
  expect(message).toMatch(/grid.cellSize: .*needs about 0.6 MB.*cell size of 2 m/);
});
