import { describe, expect, it } from 'vitest';
import { integralTo } from '../../../src-common/series.ts';
import { asciiGrid, box, build, geojson, refusal, valueAt } from './support.ts';

const water = [{ level: 1 }];
const damAt = (x, reservoir) => ({
  line: [
    [x, -5],
    [x, 65],
  ],
  crest: 9,
  reservoir: { level: 5, ...reservoir },
});
const pool = damAt(80, {
  at: [95, 30],
  storage: [
    [0, 0],
    [9, 1e5],
  ],
  concentration: 7,
  inflow: 1,
});

describe('a tracer', () => {
  it('is in no model that does not ask for it', async () => {
    const { model, warnings } = await build({ water: [{ level: 1, concentration: 2 }] });
    expect(model).not.toHaveProperty('tracer');
    expect(warnings).toEqual([expect.stringMatching(/^water\[0\].concentration has no effect/)]);
  });

  it('starts in the water that was laid last', async () => {
    const { model } = await build(
      {
        tracer: { halfLife: 100, diffusion: 0.5 },
        water: [
          { level: 1, concentration: 2 },
          { level: 1, polygon: box(40, 0, 60, 60) },
        ],
        dams: [damAt(20, { at: [5, 30], concentration: 3 })],
      },
      { 'dem.asc': asciiGrid(10, 6, (x) => (x > 90 ? 4 : 0)) },
    );
    expect([5, 25, 45, 65, 95].map((x) => valueAt(model, model.tracer.initial, x, 25))).toEqual([3, 2, 0, 2, 0]);
    expect(Math.exp(-100 * model.tracer.decay)).toBeCloseTo(0.5, 12);
    expect(model.tracer.diffusion).toBe(0.5);
  });

  it('comes with each inflow, edge and pool', async () => {
    const { model } = await build({
      tracer: { edges: { north: 4, south: 5 } },
      inflows: [
        { name: 'Clean', at: [45, 30], discharge: 1 },
        { name: 'Foul', at: [55, 30], discharge: 1, concentration: 6 },
      ],
      edges: { north: { discharge: 1 }, south: 'open' },
      dams: [pool, damAt(20, { at: [5, 30], concentration: 3, inflow: 2 })],
      structures: [
        {
          kind: 'weir',
          line: [
            [50, -5],
            [50, 65],
          ],
          crest: 1,
        },
      ],
    });
    const { inflows, edges, pools, initial } = model.tracer;
    expect(model.inflows.map(({ name }, index) => [name, inflows[index]])).toEqual([
      ['Clean', 0],
      ['Foul', 6],
      ['The north edge', 4],
      ['The reservoir of dams[1]', 3],
    ]);
    expect([edges, pools]).toEqual([{ west: 0, east: 0, south: 5, north: 4 }, [7, 0, 0]]);
    expect(valueAt(model, initial, 95, 30)).toBe(0);
  });

  it('is spilt by mass or by rate, in any unit, and shared among the points of a file', async () => {
    const spills = [
      { at: [15, 25], mass: 500, start: 10, duration: 30 },
      { at: { file: 'pipes.json' }, rate: 'leak.csv' },
    ];
    const { model } = await build(
      { water, tracer: { spills } },
      {
        'pipes.json': geojson([
          [
            'MultiPoint',
            [
              [5, 5],
              [95, 55],
            ],
          ],
        ]),
        'leak.csv': 'Time (min),Load (t/h)\n0,3.6\n1,3.6\n',
      },
    );
    expect(model.tracer.spills.map(({ cell, rate }) => [cell, integralTo(rate, 10), integralTo(rate, 100)])).toEqual([
      [21, 0, expect.closeTo(500, 9)],
      [0, expect.closeTo(5, 9), expect.closeTo(50, 9)],
      [59, expect.closeTo(5, 9), expect.closeTo(50, 9)],
    ]);
  });

  it.each([
    [{ water, tracer: {} }, /has no source/],
    [{ water: [{ level: 1, concentration: 1 }], tracer: { edges: { west: 1 } } }, /^tracer.edges.west has no effect/],
    [{ water, tracer: { spills: [{ at: [5, 5], mass: 1, start: 100, duration: 5 }] } }, /releases nothing/],
  ])('%j is warned of', async (project, warning) => {
    expect((await build(project)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    [{ tracer: { halfLife: 5, decay: 1 } }, 'tracer.decay', /Keep one/],
    [{ tracer: { spills: [{ at: [5, 5] }] } }, 'tracer.spills[0]', /either a "rate" or a "mass"/],
    [{ tracer: { spills: [{ at: [5, 5], mass: 1 }] } }, 'tracer.spills[0].duration', /is missing/],
    [{ tracer: { spills: [{ at: [5, 5], rate: 1, start: 5 }] } }, 'tracer.spills[0].start', /only to a "mass"/],
    [{ tracer: { spills: [{ at: [500, 5], rate: 1 }] } }, 'tracer.spills[0].at', /outside the terrain/],
    [
      { dams: [pool], tracer: { spills: [{ at: [95, 5], rate: 1 }] } },
      'tracer.spills[0].at',
      /level pool of dams\[0\]/,
    ],
    [{ water: [{ level: 1, concentration: -1 }] }, 'water[0].concentration', /0 or more/],
    [{ outflows: [{ at: [5, 5], discharge: 1, concentration: 1 }] }, 'outflows[0].concentration', /unknown key/],
    [{ inflows: [{ discharge: 1, concentration: 1 }] }, 'inflows[0]', /needs either/],
  ])('%j is refused', async (project, field, message) => {
    expect((await refusal(build(project))).problems).toEqual([{ field, message: expect.stringMatching(message) }]);
  });
});
