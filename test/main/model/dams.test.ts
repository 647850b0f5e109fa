import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fillReservoir } from '../../../src-main/model/fill-reservoir.ts';
import { facesOf } from '../../../src-main/model/line-faces.ts';
import { floodFill } from '../../../src-main/model/flood-fill.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { asciiGrid, build, refusal, volumeOf } from './support.ts';

const dam = {
  line: [
    [40, 0],
    [40, 60],
  ],
  crest: 6,
  reservoir: { at: [5, 25], level: 5 },
};

it('holds the fill behind a dam that is removed, and leaves the bed alone', async () => {
  const { model } = await build({ dams: [{ ...dam, breach: 'instant' }] });
  expect(volumeOf(model)).toBe(40 * 60 * 5);
  expect(model.bed.every((height) => height === 0)).toBe(true);
});

it('closes a watertight line of faces at any angle, through corners and centres too', async () => {
  const x = fc.integer({ min: 4, max: 16 }).map((halves) => 5 * halves);
  await fc.assert(
    fc.asyncProperty(x, x, x, fc.integer({ min: 1, max: 11 }), async (south, middle, north, halves) => {
      const line = [
        [south, 0],
        [middle, 5 * halves],
        [north, 60],
      ];
      const { model } = await build({ dams: [{ ...dam, line: halves % 2 ? line : line.toReversed() }] });
      const { grid, bed, initial, structures } = model;
      const faces = facesOf(model, structures.barriers[0].line);
      const closed = new Set(faces.map(({ left, right }) => `${left} ${right}`));
      const pool = floodFill(grid, 20, new Uint8Array(60), (from, to) => !closed.has(`${from} ${to}`));
      expect(bed.every((height) => height === 0)).toBe(true);
      expect(faces.every(({ left, right }) => initial.depth[left] === 5 && initial.depth[right] === 0)).toBe(true);
      expect(pool).not.toContain(29);
      expect(pool.every((cell) => initial.depth[cell] === 5)).toBe(true);
    }),
    { seed: 4, numRuns: 150 },
  );
});

it('finds the pass where a reservoir spills, and a dyke closes it', () => {
  const grid = { west: 0, south: 0, cellSize: 10, columns: 5, rows: 3 };
  const bed = Float64Array.from([2, 1, 0, 0, 0, 2, 9, 9, 9, 0, 2, 4, 1, 1, 0]);
  const site = {
    start: 0,
    level: 5,
    dam: [
      [20, 0],
      [20, 10],
    ] as const,
  };
  expect(fillReservoir({ grid, bed }, site).spill).toEqual({ at: [15, 25], level: 4 });
  expect(fillReservoir({ grid, bed }, { ...site, level: 4 })).toEqual({
    cells: Int32Array.of(0, 1, 5, 10),
    volume: 900,
    depthAtDam: 3,
  });
  expect(
    fillReservoir(
      { grid, bed },
      {
        ...site,
        barriers: [
          [
            [10, 20],
            [10, 30],
          ],
        ],
      },
    ).spill,
  ).toBeUndefined();
});

it.each([
  [
    {
      line: [
        [40, 0],
        [40, 30],
      ],
    },
    /reservoir.level: .*spills round the dam at \([34]5, [34]5\)/,
  ],
  [{ reservoir: { at: [5, 5], level: -1 } }, /reservoir.at: the ground/],
  [{ reservoir: { at: [5, 5], level: 7 } }, /above the crest/],
  [
    {
      line: [
        [400, 0],
        [400, 30],
      ],
    },
    /line: is outside/,
  ],
])('refuses %j', async (change, message) => {
  expect((await refusal(build({ dams: [{ ...dam, ...change }] }))).message).toMatch(message);
});

it('warns of a point on the downstream side', async () => {
  const files = { 'dem.asc': asciiGrid(10, 6, (x) => x / 10) };
  expect((await build({ dams: [dam] }, files)).warnings.join()).toMatch(/"at" is upstream/);
});

describeShared('real reservoirs', 'cases', () => {
  const millionsIn = async (file, line, at, level) => {
    const dams = [{ line, crest: level, breach: 'instant', reservoir: { at, level } }];
    return volumeOf((await build({ terrain: [{ file: sharedPath('cases', file) }], dams })).model) / 1e6;
  };

  it('holds the published 49.0 million m³ at Malpasset', async () => {
    const line = [
      [4701.183, 4143.407],
      [4655.553, 4392.104],
    ];
    expect(await millionsIn('malpasset/terrain_10m.tif', line, [4600, 4260], 100)).toBeCloseTo(49.0, 1);
  });

  // The case's figures have two digits, and depend on which side gets the deep cells that the line crosses.
  it.each([
    [700, 1.6],
    [705, 3.1],
    [710, 4.4],
    [715, 7.1],
  ])('fills Big Tujunga to %d m', async (level, volume) => {
    const line = [
      [390488.7, 3795602.8],
      [390728.7, 3795122.8],
    ];
    const found = await millionsIn('big-tujunga/terrain_30m.tif', line, [390728.7, 3795392.8], level);
    expect(Math.abs(found / volume - 1)).toBeLessThan(0.03);
  });
});
