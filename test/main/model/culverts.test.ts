import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CULVERT_INLETS } from '../../../src-common/project/structures.ts';
import { valueAt } from '../../../src-common/series.ts';
import { conveyance, freeFlow } from '../../../src-main/model/culvert-flow.ts';
import { rateCulvert } from '../../../src-main/model/culvert-rating.ts';
import { asciiGrid, build } from './support.ts';

const FOOT = 0.3048;
const g = 9.81;
const pipe = {
  shape: 'pipe',
  span: 1,
  rise: 1,
  length: 20,
  manning: 0.013,
  inlet: 'headwall',
  entry: 100.6,
  exit: 100,
  gravity: g,
};
const box = { ...pipe, shape: 'box', span: 2, rise: 1.5 };
const read = (rating, column, level) =>
  valueAt(
    rating.levels.map((each, row) => [each, rating[column][row]]),
    level,
  );
const flowAt = (barrel, level) => read(rateCulvert(barrel, 1, 0), 'free', level);
const expectNear = (found, wanted) => expect(Math.abs(found / wanted - 1)).toBeLessThan(0.005);

// The formulas are worked forwards, from the discharge, and in the manual's own feet and cfs.
const ratioOf = (flow, area, rise) => flow / FOOT ** 3 / ((area / FOOT ** 2) * Math.sqrt(rise / FOOT));

it.each([
  [pipe, 'headwall', 0.0398, 0.67, -0.5],
  [pipe, 'mitred', 0.0463, 0.75, 0.7],
  [pipe, 'projecting', 0.0553, 0.54, -0.5],
  [pipe, 'bevelled', 0.03, 0.74, -0.5],
  [box, 'headwall', 0.04, 0.8, -0.5],
  [box, 'mitred', 0.0423, 0.82, -0.5],
  [box, 'projecting', 0.0496, 0.57, -0.5],
  [box, 'bevelled', 0.0314, 0.82, -0.5],
])('follows the submerged inlet equation: %#', (barrel, inlet, c, Y, Ks) => {
  const [area, flow] = barrel === pipe ? [Math.PI / 4, 2.4] : [3, 11];
  const head = barrel.rise * (c * ratioOf(flow, area, barrel.rise) ** 2 + Y + Ks * 0.03);
  expectNear(flowAt({ ...barrel, inlet }, 100.6 + head), flow);
});

it('follows the unsubmerged inlet equations, and a straight line between them and the submerged one', () => {
  const boxHead = (flow) =>
    1.5 * Math.cbrt((flow / 2) ** 2 / g) + 1.5 * (0.061 * ratioOf(flow, 3, 1.5) ** 0.75 - 0.015);
  expectNear(flowAt(box, 100.6 + boxHead(3)), 3);
  expectNear(flowAt({ ...box, inlet: 'bevelled' }, 100.6 + 1.5 * 0.495 * ratioOf(3, 3, 1.5) ** 0.667), 3);
  const perRatio = 1 / ratioOf(1, 3, 1.5);
  const between = (boxHead(3.5 * perRatio) + 1.5 * (0.04 * 16 + 0.8 - 0.015)) / 2;
  expectNear(flowAt(box, 100.6 + between), 3.75 * perRatio);

  // A pipe whose critical depth is its radius has an area of π/8 and a top width of 1.
  const halfFull = (Math.PI / 8) * Math.sqrt((g * Math.PI) / 8);
  const head = 0.5 + Math.PI / 16 + 0.0098 * ratioOf(halfFull, Math.PI / 4, 1) ** 2 - 0.015;
  expectNear(flowAt(pipe, 100.6 + head), halfFull);
});

it('is held back by a long, rough barrel, with its grade line halfway from critical depth to the roof', () => {
  const long = { ...box, length: 200, manning: 0.024, entry: 100.1 };
  const losses = 1 + 0.5 + (19.62 * 0.024 ** 2 * 200) / (3 / 7) ** (4 / 3);
  const level = 100 + (Math.cbrt(3 ** 2 / g) + 1.5) / 2 + (losses * 2 ** 2) / (2 * g);
  expectNear(flowAt(long, level), 6);
  expectNear(read(rateCulvert(long, 2, 0), 'conveyance', level), 2 * 3 * Math.sqrt((2 * g) / losses));
});

it('has tables that rise from nothing, and stay within 0.5% of the formulas', () => {
  const real = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
  const barrels = fc.record({
    shape: fc.constantFrom('pipe', 'box'),
    inlet: fc.constantFrom(...CULVERT_INLETS),
    rise: real(0.3, 5),
    length: real(5, 300),
    manning: real(0.01, 0.04),
    entry: real(99, 102),
  });
  fc.assert(
    fc.property(barrels, (given) => {
      const barrel = { ...pipe, ...given, span: given.rise };
      const rating = rateCulvert(barrel, 1, 0);
      const { levels, free } = rating;
      expect([levels[0], free[0]]).toEqual([Math.max(given.entry, 100), 0]);
      expect(levels.every((level, row) => row === 0 || (level > levels[row - 1] && free[row] >= free[row - 1]))).toBe(
        true,
      );
      expect(levels.length).toBeLessThan(250);
      for (let head = 0.25 * given.rise; head < 300; head *= 1.17) {
        const level = levels[0] + head;
        expectNear(read(rating, 'free', level), freeFlow(barrel, level));
        expectNear(read(rating, 'conveyance', level), conveyance(barrel, level));
      }
    }),
    { seed: 2, numRuns: 40 },
  );
});

it('takes no water from below the ground', () => {
  const rating = rateCulvert(pipe, 1, 100.9);
  expect([rating.levels[0], rating.free[0]]).toEqual([100.9, 0]);
  expectNear(read(rating, 'free', 101.2), flowAt(pipe, 101.2));
});

it('has ends as wide as its barrels, on their own sides of a levee, and is the same both ways when level', async () => {
  const structures = [
    {
      kind: 'culvert',
      line: [
        [19.8, 5.5],
        [30.5, 5.5],
      ],
      width: 2.5,
      height: 1,
      barrels: 2,
    },
    {
      kind: 'levee',
      line: [
        [19.9, 0],
        [19.9, 12],
      ],
      crest: 2,
    },
    {
      kind: 'culvert',
      line: [
        [19.95, 10.5],
        [10.5, 10.5],
      ],
      diameter: 1,
    },
  ];
  const { model, study } = await build({ structures }, { 'dem.asc': asciiGrid(40, 12, () => 0, { size: 1 }) });
  const [wide, narrow] = model.structures.culverts;
  expect(wide.ends.map((cells) => [cells[0], [...cells].sort()])).toEqual([
    [219, [139, 179, 219, 259, 299]],
    [230, [150, 190, 230, 270, 310]],
  ]);
  expect([wide.area, wide.ratings[0]]).toEqual([5, wide.ratings[1]]);
  expect(narrow.ends).toEqual([Int32Array.of(420), Int32Array.of(410)]);
  expect(study.structures.map(({ list, index }) => `${list} ${index}`)).toEqual([
    'culverts 0',
    'barriers 0',
    'culverts 1',
  ]);
});
