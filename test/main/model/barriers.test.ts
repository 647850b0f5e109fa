import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { centreOf } from '../../../src-common/geometry-grid.ts';
import { footOf } from '../../../src-main/model/along-line.ts';
import { facesOf } from '../../../src-main/model/line-faces.ts';
import { asciiGrid, build, geojson, refusal, volumeOf } from './support.ts';

const across = (x, from = 0, to = 60) => [
  [x, from],
  [x, to],
];
const storage = [
  [0, 0],
  [6, 6000],
];
const breach = { formationTime: 10, bottomLevel: 1, bottomWidth: 10 };
const dam = { line: across(40), crest: 6, reservoir: { at: [5, 25], level: 5 } };
const pool = { ...dam, reservoir: { ...dam.reservoir, storage } };
const withReservoir = (base, change) => ({ ...base, reservoir: { ...base.reservoir, ...change } });
const ground = (heightAt) => ({ 'dem.asc': asciiGrid(10, 6, heightAt) });
const barriersOf = async (project, files = {}) => (await build(project, files)).model.structures.barriers;

it('tells the left of a face from its right, and where it is along the line', () => {
  const flat = { grid: { west: 0, south: 0, cellSize: 10, columns: 10, rows: 6 }, bed: new Float64Array(60) };
  const point = fc.tuple(fc.integer({ min: 0, max: 100 }), fc.integer({ min: 0, max: 60 }));
  fc.assert(
    fc.property(point, point, (from, to) => {
      fc.pre(Math.hypot(to[0] - from[0], to[1] - from[1]) > 20);
      const side = ([x, y]) => (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
      for (const { left, right, station } of facesOf(flat, [from, to])) {
        expect(side(centreOf(flat.grid, left))).toBeGreaterThanOrEqual(0);
        expect(side(centreOf(flat.grid, right))).toBeLessThanOrEqual(0);
        expect(Math.abs(footOf([from, to], centreOf(flat.grid, left)).station - station)).toBeLessThan(10.01);
      }
    }),
    { seed: 1 },
  );
});

describe('a dam', () => {
  it('gets its defaults, a name, and its reservoir on the left', async () => {
    const given = { ...dam, line: across(40, 60, 0), breach: { ...breach, mode: 'piping' } };
    expect(await barriersOf({ dams: [given] })).toEqual([
      {
        name: 'Dam 1',
        kind: 'dam',
        line: across(40),
        crest: [6, 6],
        weirCoefficient: 1.44,
        probe: 20,
        breach: { ...breach, start: 0, station: 30, sideSlope: 0, weirCoefficient: 1.44, pipeLevel: 3 },
      },
    ]);
  });

  it('breaches at the lowest ground, or where it is told to', async () => {
    const valley = ground((x, y) => Math.abs(y - 45) / 20);
    const stationOf = async (change, files = valley) =>
      (await barriersOf({ dams: [{ ...dam, breach: { ...breach, ...change } }] }, files))[0].breach.station;
    expect(await stationOf({})).toBeCloseTo(45);
    expect(await stationOf({ at: [43, 31] })).toBeCloseTo(31);
    expect(await stationOf({ bottomWidth: 50 })).toBeCloseTo(35);
  });

  it('without a reservoir has the higher ground on its left, or else the water', async () => {
    const dams = [{ line: across(40), crest: 6 }];
    const lineOf = async (project, files?) => (await barriersOf({ dams, ...project }, files))[0].line;
    expect(
      await lineOf(
        {},
        ground((x) => x / 100),
      ),
    ).toEqual(across(40, 60, 0));
    expect(
      await lineOf(
        {},
        ground((x) => -x / 100),
      ),
    ).toEqual(across(40));
    expect(await lineOf({ inflows: [{ at: [95, 5], discharge: 1 }] })).toEqual(across(40, 60, 0));
  });

  it('spreads an inflow from a file over its reservoir', async () => {
    const files = { 'in.csv': 'time_s,discharge_m3s\n0,1\n50,3\n' };
    const { model, inputs } = await build({ dams: [withReservoir(dam, { inflow: 'in.csv' })] }, files);
    expect(model.inflows).toMatchObject([
      {
        discharge: [
          [0, 1],
          [50, 3],
        ],
      },
    ]);
    expect(model.inflows[0].cells).toHaveLength(24);
    expect(inputs.join()).toContain('in.csv');
  });

  it('has a spillway as wide as critical flow needs, and two cells at least', async () => {
    const widthFor = async (flow) =>
      (
        await barriersOf({
          dams: [
            {
              ...dam,
              spillway: {
                rating: [
                  [2, 0],
                  [6, flow],
                ],
              },
            },
          ],
        })
      )[0].spillway.width;
    expect(await widthFor(1.705 * 30 * 8)).toBeCloseTo(30);
    expect(await widthFor(1)).toBe(20);
  });

  it('may have its floor in a valley that coarse cells have smoothed', async () => {
    const project = { grid: { cellSize: 20 }, dams: [{ ...dam, breach: { ...breach, bottomLevel: 0 } }] };
    const { warnings } = await build(
      project,
      ground((x, y) => Math.abs(y - 25) / 4),
    );
    expect(warnings.join()).toMatch(/floor stops at 1.25 m/);
  });
});

describe('a level pool', () => {
  it('covers its side of a flat channel, which starts dry', async () => {
    const project = {
      dams: [withReservoir(pool, { inflow: 2 })],
      water: [{ level: 1 }],
      gauges: [{ name: 'Lake', at: [5, 5] }],
    };
    const { model, study, warnings } = await build(project);
    expect(model.structures.barriers[0].pool).toMatchObject({ level: 5, storage, inflow: [[0, 2]] });
    expect(model.structures.barriers[0].pool.cells).toHaveLength(24);
    expect([volumeOf(model), model.inflows]).toEqual([60 * 60, []]);
    expect(study.dams[0].reservoir).toEqual({
      solvedAs: 'level pool',
      level: 5,
      terrainVolume: 12000,
      declaredVolume: 5000,
    });
    expect(warnings).toEqual([expect.stringMatching(/covers gauge "Lake"/)]);
  });

  it.each([
    ['outside the terrain', [-500, 30], () => 0, 24],
    ["on a lidar's water surface", [5, 25], (x) => (x < 40 ? 5 : 0), 24],
    ['on ground above the crest', [5, 25], (x) => (x < 40 ? 9 : 0), 0],
    ['on nodata', [5, 25], (x) => (x < 40 ? -9999 : 0), 0],
    ['on a bank', [5, 25], (x) => (x < 10 ? 9 : 0), 18],
  ])('takes only its side from a point %s', async (_, at, heightAt, count) => {
    const given = { ...withReservoir(pool, { at }), line: across(40, 60, 0), breach };
    const [{ line, pool: built }] = await barriersOf({ dams: [given] }, ground(heightAt));
    expect([line, built.cells.length]).toEqual([across(40), count]);
  });

  it('follows a valley that winds back past the dam', async () => {
    const files = ground((x, y) => (y > 30 && y < 40 && x > 20 ? 9 : 0));
    const [{ line }] = await barriersOf(
      { dams: [{ ...withReservoir(pool, { at: [95, 55] }), line: across(40, 0, 35) }] },
      files,
    );
    expect(line).toEqual(across(40, 0, 35));
  });

  it('stops at its level if at the crest it would get round', async () => {
    const files = ground((x, y) => (y > 50 ? 5.5 : 0));
    const [barrier] = await barriersOf({ dams: [{ ...pool, line: across(40, 0, 45) }] }, files);
    expect(barrier.pool.cells).toHaveLength(20);
  });

  it('stays out of the next valley, and finds a lake behind an embankment in the terrain', async () => {
    const saddle = ground((x) => (x > 10 && x < 20 ? 5.5 : 0));
    const [barrier] = await barriersOf({ dams: [withReservoir(pool, { at: [25, 25] })] }, saddle);
    expect(barrier.pool.cells).toHaveLength(12);
    const { model, study } = await build(
      { dams: [pool] },
      ground((x) => (x > 30 && x < 40 ? 5.5 : 0)),
    );
    expect([model.structures.barriers[0].pool.cells.length, study.dams[0].reservoir.terrainVolume]).toEqual([24, 9000]);
  });

  it("may lie beyond the grid's edge", async () => {
    const [barrier] = await barriersOf({
      dams: [{ ...withReservoir(pool, { at: [120, 30] }), line: across(100), breach }],
    });
    expect(barrier).toMatchObject({
      line: across(100, 60, 0),
      breach: { station: 30 },
      pool: { cells: new Int32Array() },
    });
  });

  it.each([
    [pool, pool],
    [pool, dam],
    [dam, pool],
    [dam, dam],
  ])('stands in a cascade (%#)', async (upper, lower) => {
    const below = { ...withReservoir(lower, { at: [55, 5], level: 2 }), line: across(70), crest: 3, breach };
    const { model } = await build({ dams: [below, { ...upper, breach }] });
    const counts = model.structures.barriers.map((barrier) => barrier.pool?.cells.length);
    expect(counts).toEqual([lower === pool ? 18 : undefined, upper === pool ? 24 : undefined]);
    expect(volumeOf(model)).toBe((upper === dam ? 12000 : 0) + (lower === dam ? 3600 : 0));
  });
});

it('keeps structures and flow lines as drawn, with their own coefficients', async () => {
  const structures = [
    { kind: 'weir', line: across(20, 60, 0), crest: [1, 2] },
    { kind: 'levee', name: 'Weir 1', line: { file: 'levee.geojson' }, crest: 3, breach },
    { kind: 'bridge', line: across(80), soffit: 2, deck: 3, blockage: 0.25 },
  ];
  const flowLines = [{ name: 'Town', line: across(90, 60, 0) }];
  const files = { 'levee.geojson': geojson([['LineString', across(50)]], 32611) };
  const { model } = await build({ structures, flowLines, hazard: { arrivalRise: 0.1 } }, files);
  expect(model.hazard).toMatchObject({ arrivalRise: 0.1, debris: 'by-depth' });
  expect(model.structures).toMatchObject({
    barriers: [
      { name: 'Weir 1 (unnamed)', line: across(20, 60, 0), crest: [1, 2], weirCoefficient: 1.705 },
      { line: across(50), crest: [3, 3], weirCoefficient: 1.44, breach: { station: 30 } },
      { name: 'Bridge 3', crest: [3, 3], opening: { soffit: 2, coefficient: expect.closeTo(1.023) } },
    ],
    flowLines,
  });
});

it('lets a levee close the way round a dam', async () => {
  const structures = [{ kind: 'levee', line: across(40, 30, 60), crest: 6 }];
  expect(volumeOf((await build({ dams: [{ ...dam, line: across(40, 0, 30) }], structures })).model)).toBe(12000);
});

const breached = (change, base = dam) => ({ dams: [{ ...base, breach: { ...breach, ...change } }] });
const stored = (storage, change = {}) => breached(change, withReservoir(dam, { storage }));
const one = (structure) => ({ structures: [{ line: across(60), ...structure }] });
const culvert = {
  kind: 'culvert',
  line: [
    [25, 25],
    [55, 25],
  ],
  diameter: 1,
};

// prettier-ignore
it.each([
  [breached({ bottomLevel: -1 }), /dams\[0\].breach.bottomLevel: -1 m is below the ground, .* 0 m at \(45, /],
  [breached({ bottomLevel: -1 }, pool), /breach.bottomLevel: -1 m is below the ground/],
  [breached({ bottomLevel: 6 }), /breach.bottomLevel: is not below the crest/],
  [breached({ bottomWidth: 0 }), /breach.bottomWidth: .*nothing opens/],
  [breached({ at: [400, 30] }), /breach.at: \(400, 30\) is 360 m from the line/],
  [breached({ mode: 'piping', pipeLevel: 0.5 }), /breach.pipeLevel: must lie between/],
  [stored([[0, 0], [3, 90], [6, 80]]), /reservoir.storage\[2\]: must rise .* 80 m³ at 6 m follows 90 m³ at 3 m/],
  [stored([[0, 0], [3, 90], [6, 90]]), /reservoir.storage\[2\]: must rise/],
  [stored([[5, 100]]), /reservoir.storage: needs two or more/],
  [stored([[0, 0], [4, 90]]), /reservoir.storage: reaches from 0 to 4 m, and the reservoir's level is 5 m/],
  [stored([[2, 10], [6, 90]]), /reservoir.storage: starts at 2 m, above the breach's floor/],
  [{ dams: [{ ...dam, spillway: { rating: [[4, 0], [5, 9], [6, 8]] } }] }, /spillway.rating\[2\]: must rise/],
  [{ dams: [{ ...pool, line: across(40, 0, 30) }] }, /reservoir.level: .*spills round the dam/],
  [{ dams: [withReservoir(pool, { at: [40, 900] }), pool] }, /dams\[\d\].reservoir/],
  [{ dams: [{ line: across(40, 0, 30), crest: 6, breach }] }, /dams\[0\].line: closes nothing: water goes round it at/],
  [{ dams: [{ ...withReservoir(pool, { at: [50, 30] }), line: across(0) }] }, /line: has no ground on the side away from its reservoir/],
  [{ dams: [dam, { ...withReservoir(pool, { at: [15, 5] }), line: across(40, 60, 0) }] }, /both cover/],
  [{ ...breached({}), ...one({ kind: 'levee', line: across(41), crest: 2 }) }, /dams\[0\].breach: lies on the same cells as structures\[0\]/],
  [one({ kind: 'weir', crest: [1, 2, 3] }), /structures\[0\].crest: has 3 heights, but the line has 2 points/],
  [one({ kind: 'weir', crest: -2 }), /crest: is nowhere above the ground/],
  [one({ kind: 'levee', crest: 1, breach }), /breach.bottomLevel: 1 m is not below the crest/],
  [one({ kind: 'levee', crest: 1, line: across(600) }), /line: is outside the terrain/],
  [one({ kind: 'bridge', soffit: 3, deck: 2 }), /soffit: is above the deck/],
  [one({ kind: 'weirs', crest: 1 }), /kind: .*"?weir"?/],
  [one({ kind: 'weir', crest: 1, crests: 1 }), /crests: unknown key. Did you mean "crest"/],
  [one({ ...culvert, diameter: undefined, width: 2 }), /structures\[0\]: needs a size/],
  [one({ ...culvert, height: 2 }), /structures\[0\]: needs a size/],
  [one({ ...culvert, line: [[25, 25], [125, 25]] }), /line: its outlet at \(125, 25\) is outside the terrain/],
  [one({ ...culvert, line: [[21, 25], [29, 25]] }), /line: has both its ends in one cell/],
  [one({ ...culvert, inverts: [0, -20] }), /inverts\[1\]: the outlet is buried/],
  [{ dams: [pool], ...one(culvert) }, /line: its inlet at \(25, 25\) is in the level pool of dams\[0\]/],
  [{ flowLines: [{ name: 'Far', line: across(-50) }] }, /flowLines\[0\].line: is outside the terrain/],
  [{ flowLines: Array.from({ length: 201 }, (_, at) => ({ name: `${at}`, line: across(50) })) }, /flowLines: .*limit is 200/],
])('refuses impossible input: %#', async (project, message) => {
  expect((await refusal(build(project))).message).toMatch(message);
});

// prettier-ignore
it.each([
  [breached({ sideSlope: 10 }), /dams\[0\].breach is 110 m wide at the crest, but the line has room for 60 m/],
  [breached({ startLevel: 5.5 }), /breach.startLevel is out of reach: no water stands above 5 m/],
  [breached({ start: 100 }), /breach.start is 100 s, and the run ends at 100 s/],
  [breached({ pipeLevel: 2 }), /pipeLevel has no effect/],
  [stored([[2, 0], [6, 90]]), /storage is empty at 2 m, above the breach's floor/],
  [{ dams: [withReservoir(dam, { declaredVolume: 20000 })] }, /holds 12,000 m³ by the terrain, but 20,000 m³ are declared/],
  [{ dams: [{ line: across(40, 0, 30), crest: 6 }] }, /dams\[0\].line closes nothing/],
  [{ dams: [dam], ...one({ kind: 'weir', line: across(40), crest: 2 }) }, /structures\[0\].line runs along dams\[0\]/],
  [{ dams: [pool], flowLines: [{ name: 'In', line: across(20) }] }, /flowLines\[0\].line lies in the level pool/],
  [one({ ...culvert, inverts: [-0.8, 0] }), /has the inlet 0.8 m below the ground/],
])('warns of doubtful input: %#', async (project, message) => {
  expect((await build(project)).warnings.join('\n')).toMatch(message);
});
