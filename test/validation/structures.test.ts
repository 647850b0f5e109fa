import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { frameOnGrid } from '../../src-common/frame-grid.ts';
import { BACKENDS, volumeError } from '../../src-common/results.ts';
import { drainedLevel, drainingPool, shortReservoir } from '../../src-main/verify/cases/level-pool.ts';
import { structuresInLake } from '../../src-main/verify/cases/structures.ts';
import { formulaModel, gaugeAt, GRAVITY, strip } from '../../src-main/verify/formula-model.ts';
import { largest } from '../../src-main/verify/measures.ts';
import { volumeOfLeaves } from '../../src-main/verify/mesh-measures.ts';
import { refined } from '../../src-main/verify/refined-model.ts';
import { barrierAlong, boxCulvert, breachOf, cellsInBox, inflowOver } from '../../src-main/verify/structure-parts.ts';
import { structuresOf } from '../../src-main/verify/structure-parts.ts';
import { between } from '../solver/support.ts';
import { byPrecision, expectNear, expectSameBitsOnThreads, run, volumeOf } from './support.ts';

const grid = { west: 0, south: 0, cellSize: 10, columns: 40, rows: 10 };
const across = (x) => [
  [x, 0],
  [x, 100],
];
const at = (rows, time) => rows.find((row) => row.time === time);

/** A pool so large that its level holds, above a steep valley that takes the water away. */
function belowPool(dam, rest = {}) {
  const pool = {
    level: 18,
    storage: [
      [0, 0],
      [20, 1e12],
    ],
    cells: cellsInBox(grid, 0, 0, 50, 100),
    ...dam.pool,
  };
  const barriers = [barrierAlong(across(50), 20, { kind: 'dam', weirCoefficient: 1.44, ...dam, pool })];
  const valley = { bed: (x) => -0.1 * x, edges: { east: 'open' }, manning: 0.02 };
  return formulaModel({
    grid,
    duration: 100,
    gaugeInterval: 1,
    ...valley,
    structures: structuresOf({ barriers }),
    ...rest,
  });
}

describe('a breach', () => {
  const shape = { station: 47, bottomLevel: 8, bottomWidth: 22, sideSlope: 0.7 };
  const trapezoid = (width, head) => 1.44 * (width * head ** 1.5 + 0.8 * 0.7 * head ** 2.5);

  it('grows at an even rate from its start', async () => {
    const { structures, outcome } = await run(
      belowPool({ breach: breachOf({ ...shape, start: 20, formationTime: 60 }) }),
      'cpu',
    );
    const [rows] = structures.barriers;
    expect(rows.map(({ time }) => time)).toEqual(Array.from({ length: 101 }, (_, second) => second));
    // Its floor reaches the water at 30 s.
    expect(at(rows, 29).volume).toBe(0);
    for (const time of [40, 50, 79]) {
      const grown = (time - 20) / 60;
      expectNear(at(rows, time).discharge, trapezoid(22 * grown, 12 * grown - 2), 0.002);
    }
    expectNear(at(rows, 100).discharge, trapezoid(22, 10), 0.001);
    expect(outcome.structures.barriers[0].breachStart).toBe(20);
    expect(outcome.timeZero).toBe(20);
  });

  it('pipes as an orifice, and then falls in to a weir without a jump', async () => {
    const breach = breachOf({ ...shape, sideSlope: 0, pipeLevel: 10, formationTime: 80 });
    const [rows] = (await run(belowPool({ breach }), 'cpu')).structures.barriers;
    // At 8 s it is 2.2 m wide, from 9.8 m to 12 m. The weir's coefficient is that of an orifice with Cd = 0.49.
    expectNear(at(rows, 8).discharge, 0.488 * 2.2 * 2.2 * Math.sqrt(2 * GRAVITY * (18 - 10.9)), 0.005);
    expectNear(at(rows, 60).discharge, 1.44 * 16.5 * 9.5 ** 1.5, 0.002);
    const rises = rows.slice(1).map((row, index) => row.discharge - rows[index].discharge);
    expect(Math.min(...rises)).toBeGreaterThan(-0.1);
    expect(Math.max(...rises)).toBeLessThan(0.02 * rows.at(-1).discharge);
  });

  it('starts when the inflow has raised the pool to its level', async () => {
    const pool = {
      storage: [
        [0, 0],
        [20, 2e5],
      ],
      inflow: [
        [0, 0],
        [100, 600],
      ],
    };
    const breach = breachOf({ ...shape, startLevel: 19.2, formationTime: 50 });
    const { outcome } = await run(belowPool({ pool, breach }), 'cpu');
    // 3 t² = 1.2 m × 10,000 m².
    expect(outcome.timeZero).toBeCloseTo(Math.sqrt(4000), 1);
    expectNear(outcome.volume.terms.inflows, 30_000, 1e-6);
    expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(1e-6);
  });

  it('holds while the water stays below its level', async () => {
    const { outcome, depth } = await run(belowPool({ breach: breachOf({ ...shape, startLevel: 19 }) }), 'cpu');
    expect(outcome.structures.barriers[0]).toMatchObject({ peak: 0, volume: 0 });
    expect(outcome.structures.barriers[0].breachStart).toBeUndefined();
    expect(largest(depth)).toBe(0);
  });

  it.each([0, 30, 45, 100, 200])(
    'sends its water off square to a dam at %d°, with the energy of its head',
    async (degrees) => {
      const square = { west: -200, south: -200, cellSize: 5, columns: 80, rows: 80 };
      const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
      const pool = {
        level: 10,
        storage: [
          [0, 0],
          [20, 1e12],
        ],
        cells: new Int32Array(),
      };
      const breach = breachOf({ station: 300, bottomLevel: 0, bottomWidth: 60 });
      const dam = barrierAlong(
        [
          [300 * sin, -300 * cos],
          [-300 * sin, 300 * cos],
        ],
        20,
        { pool, breach },
      );
      const model = formulaModel({ grid: square, duration: 4, structures: structuresOf({ barriers: [dam] }) });
      const { depth, velocityX, velocityY, outcome } = await run(model, 'cpu');
      const { volume } = outcome.structures.barriers[0];
      expectNear(volume, 4 * 1.44 * 60 * 10 ** 1.5, 0.01);
      const [east, north] = [velocityX, velocityY].map(
        (speeds) =>
          volumeOf(
            model,
            depth.map((each, cell) => each * speeds[cell]),
          ) / volume,
      );
      // The mean speed lies between that of critical flow and that of a free fall from the surface.
      expect(east * cos + north * sin).toBeGreaterThan(Math.sqrt((2 / 3) * GRAVITY * 10));
      expect(east * cos + north * sin).toBeLessThan(Math.sqrt(2 * GRAVITY * 10));
      expect(Math.abs(Math.atan2(north * cos - east * sin, east * cos + north * sin))).toBeLessThan(0.05);
    },
  );

  it("gives Ritter's discharge when a whole dam in 2D is opened to the ground", async () => {
    const line = strip(-400, 400, 200);
    const breach = breachOf({ station: 2, bottomLevel: 0, bottomWidth: 100, weirCoefficient: 1.705 });
    for (const kind of [breach, 'instant']) {
      const structures = structuresOf({
        barriers: [
          barrierAlong(
            [
              [0, 0],
              [0, 4],
            ],
            12,
            { breach: kind },
          ),
        ],
      });
      const model = formulaModel({
        grid: line,
        duration: 20,
        gaugeInterval: 1,
        level: (x) => (x < 0 ? 10 : 0),
        structures,
      });
      const [rows] = (await run(model, 'cpu')).structures.barriers;
      expectNear(rows.at(-1).discharge, 4 * (8 / 27) * Math.sqrt(GRAVITY * 1000), 0.01);
    }
  });
});

describe('a level pool', () => {
  it('rises until its spillway passes its inflow', async () => {
    const pool = {
      storage: [
        [0, 0],
        [20, 2e4],
      ],
      inflow: [[0, 150]],
    };
    const spillway = {
      rating: [
        [18, 0],
        [19, 100],
        [20, 300],
      ],
      station: 20,
      width: 30,
    };
    const model = belowPool({ pool, spillway }, { gauges: [gaugeAt(grid, 25, 55)] });
    const { structures, gauges, outcome } = await run(model, 'cpu');
    expect(structures.barriers[0].at(-1).level).toBeCloseTo(19.25, 3);
    expectNear(structures.barriers[0].at(-1).discharge, 150, 1e-3);
    expect(gauges[0].at(-1).level).toBeCloseTo(19.25, 3);
    expect(gauges[0].at(-1).depth).toBeCloseTo(21.75, 3);
    expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(1e-6);
  });

  it('stops at the level of its tailwater', async () => {
    const pool = {
      level: 9,
      storage: [
        [0, 0],
        [20, 1e5],
      ],
    };
    const breach = breachOf({ station: 50, bottomLevel: 0, bottomWidth: 10 });
    const model = belowPool(
      { pool, breach },
      { bed: () => 0, edges: {}, manning: 0.06, duration: 3000, gaugeInterval: 10 },
    );
    const { structures } = await run(model, 'cpu');
    // 45,000 m³ on 5,000 m² of pool and 35,000 m² of valley.
    expect(Math.abs(structures.barriers[0].at(-1).level - 1.125)).toBeLessThan(0.02);
  });

  it('gives no more than it has, though the breach is lower than its bed', async () => {
    const pool = {
      storage: [
        [15, 0],
        [20, 5000],
      ],
    };
    const { outcome } = await run(belowPool({ pool, breach: 'instant' }), 'cpu');
    expectNear(outcome.structures.barriers[0].volume, 3000, 1e-5);
  });

  it.each([1, 3])('fails in turn below another, and takes in rain, on %d levels', async (levels) => {
    const long = { ...grid, columns: 120 };
    const damAt = (x, level, area, breach) =>
      barrierAlong(across(x), level + 1, {
        breach: breachOf({ station: 50, bottomLevel: level - 4, bottomWidth: 20, formationTime: 30, ...breach }),
        pool: {
          level,
          storage: [
            [level - 5, 0],
            [level, 5 * area],
          ],
          cells: cellsInBox(long, x - 400, 0, x, 100),
        },
      });
    const barriers = [damAt(100, 6, 30_000, { start: 10 }), damAt(800, -8, 40_000, { startLevel: -7.5 })];
    const formulas = { grid: long, duration: 900, manning: 0.03, bed: (x) => -0.02 * x, rain: [[0, 1e-5]] };
    const { outcome } = await run(
      refined(formulaModel({ ...formulas, structures: structuresOf({ barriers }) }), { levels }),
      'cpu',
    );
    const [upper, lower] = outcome.structures.barriers;
    expect(upper.breachStart).toBe(10);
    expect(lower.breachStart).toBeGreaterThan(100);
    expect(lower.peakLevel).toBeGreaterThan(-7.5);
    expect(lower.volume).toBeGreaterThan(100_000);
    expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(1e-6);
  });

  it.each([1, 3])('is drawn in the frames, beside the river that feeds it, on %d levels', async (levels) => {
    const long = { ...grid, columns: 200 };
    const pool = {
      level: -12,
      storage: [
        [-20, 0],
        [0, 1e6],
      ],
      cells: cellsInBox(long, 1010, 0, 1900, 100),
    };
    const inflows = [inflowOver(cellsInBox(long, 0, 0, 10, 100), [[0, 100]])];
    const structures = structuresOf({ barriers: [barrierAlong(across(1900), 0, { pool })] });
    const formulas = { grid: long, duration: 1200, manning: 0.03, bed: (x) => -0.01 * x, inflows, structures };
    const model = refined(formulaModel(formulas), { levels, accuracy: 'draft' });
    const frames = [];
    const solved = await run(model, 'cpu', { onFrame: (frame) => frames.push(frame) });
    const [first, last] = [frames[0], frames.at(-1)].map((frame) => frameOnGrid(frame, long, model.bed).depth);
    const { level } = solved.structures.barriers[0].at(-1);
    expect(level).toBeGreaterThan(-11.5);
    for (const column of [105, 118, 125, 189]) {
      expect(first[1000 + column]).toBeCloseTo(Math.max(-12 - model.bed[column], 0), 4);
      expect(last[1000 + column]).toBeCloseTo(Math.max(level - model.bed[column], solved.depth[1000 + column]), 4);
    }
    for (const column of [90, 97, 100]) expect(last[1000 + column]).toBeCloseTo(solved.depth[1000 + column], 4);
    expect([last[1097] > 0.2, last[1195]]).toEqual([true, 0]);
  });

  it('may lie beyond the edge of the grid', async () => {
    const model = drainingPool();
    const [dam] = model.structures.barriers;
    model.structures.barriers = [
      {
        ...dam,
        line: [
          [0, 0],
          [0, 90],
        ],
        pool: { ...dam.pool, cells: new Int32Array() },
      },
    ];
    const { structures, outcome } = await run({ ...model, edges: { ...model.edges, west: 'open' } }, 'cpu');
    expect(structures.barriers[0].at(-1).level).toBeCloseTo(drainedLevel(400), 2);
    expect(outcome.volume.outflow).toBe(0);
  });

  it.each(BACKENDS.filter((backend) => backend !== 'gpu'))(
    'delivers its water through seams on %s',
    async (backend) => {
      const model = refined({ ...drainingPool(), duration: 200 }, { levels: 3, refineFeatures: false });
      const { outcome, water } = await run(model, backend);
      expectNear(
        volumeOfLeaves(model.grid, water),
        outcome.structures.barriers[0].volume,
        byPrecision(backend, 1e-12, 1e-5),
      );
    },
  );
});

describe('structures', () => {
  const flooded = () => structuresInLake((x) => (x < 24 ? 509 : x < 60 ? 502.5 : 0));

  it('give the same bits on any number of threads', () => expectSameBitsOnThreads(refined(flooded(), { levels: 2 })));

  it('pass the same water with refinement as without', async () => {
    const peaks = async (levels) =>
      (await run(refined(shortReservoir(false), { levels }), 'cpu')).outcome.structures.barriers[0].peak;
    expectNear(await peaks(3), await peaks(1), 0.01);
  });

  it('let a bridge pass its orifice flow', async () => {
    const bridge = barrierAlong(across(200), 9, { kind: 'bridge', opening: { soffit: 2, coefficient: 1.705 * 0.8 } });
    const edges = { east: { level: [[0, 4]] } };
    const inflows = [
      inflowOver(cellsInBox(grid, 0, 0, 10, 100), [
        [0, 0],
        [200, 400],
      ]),
    ];
    const gauges = [100, 300].map((x) => gaugeAt(grid, x, 50));
    const formulas = { grid, duration: 2500, level: () => 4, edges, inflows, gauges };
    const solved = await run(formulaModel({ ...formulas, structures: structuresOf({ barriers: [bridge] }) }), 'cpu');
    const [above, below] = solved.gauges.map((rows) => rows.at(-1));
    const head = above.level + above.velocityX ** 2 / (2 * GRAVITY) - below.level;
    expectNear(solved.structures.barriers[0].at(-1).discharge, 0.8 * 200 * Math.sqrt(2 * GRAVITY * head), 0.02);
  });

  it('hold, conserve and stay calm wherever they are drawn', async () => {
    const small = { west: 0, south: 0, cellSize: 3, columns: 45, rows: 37 };
    const trial = fc.record({
      ends: fc.tuple(between(30, 100), between(30, 100), between(30, 100)),
      head: between(0.2, 6),
      tail: between(-1, 3),
      levels: fc.integer({ min: 1, max: 4 }),
      width: between(0, 30),
      barrel: between(0.3, 6),
    });
    const property = async ({ ends, head, tail, levels, width, barrel }) => {
      const line = [
        [ends[0], -2],
        [ends[1], 50],
        [ends[2], 113],
      ];
      const lineAt = (y) =>
        y < 50 ? ends[0] + ((ends[1] - ends[0]) * (y + 2)) / 52 : ends[1] + ((ends[2] - ends[1]) * (y - 50)) / 63;
      const formulas = {
        grid: small,
        duration: 25,
        bed: (x, y) => 0.5 * Math.sin(x / 7) * Math.cos(y / 9),
        level: (x, y) => (x < lineAt(y) ? head : tail),
      };
      const solved = async (structures) => {
        const model = refined(formulaModel({ ...formulas, structures: structuresOf(structures) }), { levels });
        const { outcome } = await run(model, 'cpu');
        expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(1e-6);
        return { ...outcome, fastest: largest(outcome.maps.maxSpeed.filter((speed) => speed >= 0)) };
      };
      const standing = await solved({ barriers: [barrierAlong(line, 7)] });
      expect(standing.structures.barriers[0].volume).toBe(0);
      expect(standing.fastest).toBeLessThan(1e-4);

      const breach = breachOf({ station: 60, bottomLevel: -1, bottomWidth: width, sideSlope: 0.5, formationTime: 5 });
      const cells = [cellsInBox(small, 9, 9, 12, 12), cellsInBox(small, 120, 90, 123, 93)];
      const open = await solved({
        barriers: [barrierAlong(line, 7, { breach })],
        culverts: [boxCulvert(cells, -0.5, barrel, 2, 1.5)],
      });
      expect(open.structures.barriers[0].peak * (head - tail)).toBeGreaterThan(0);
      // No water runs faster than a dam break's front.
      expect(open.fastest).toBeLessThan(2 * Math.sqrt(GRAVITY * (Math.max(head, tail) + 0.5)));
    };
    await fc.assert(fc.asyncProperty(trial, property), { seed: 1959, numRuns: 25, endOnFailure: true });
  });
});
