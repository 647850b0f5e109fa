import { describe, expect, it } from 'vitest';
import { valueAt } from '../../../src-common/series.ts';
import { asciiGrid, build, refusal } from './support.ts';

const water = [{ level: 2 }];
const joined = { west: 'periodic', east: 'periodic' };

describe('periodic edges', () => {
  it('come in pairs', async () => {
    const { model, warnings } = await build({ water, edges: joined, grid: { levels: 2 } });
    expect([model.edges, warnings]).toEqual([{ ...joined, south: 'wall', north: 'wall' }, []]);
    expect((await refusal(build({ edges: { north: 'periodic' } }))).problems).toEqual([
      { field: 'edges.north', message: expect.stringMatching(/the south edge is not/) },
    ]);
  });

  it('need whole coarse cells between them', async () => {
    const { problems } = await refusal(build({ edges: joined, grid: { levels: 3 } }));
    const message =
      /multiple of 4 columns for 3 levels, and at least 16, but the grid has 10\. Set grid.levels to 2, or .* gives 16/;
    expect(problems).toEqual([{ field: 'edges.west', message: expect.stringMatching(message) }]);
  });

  it('are refused beside a dam', async () => {
    const { problems } = await refusal(
      build({
        edges: joined,
        dams: [
          {
            line: [
              [50, -5],
              [50, 65],
            ],
            crest: 3,
          },
        ],
      }),
    );
    expect(problems).toEqual([{ field: 'edges.west', message: expect.stringMatching(/with dams, weirs/) }]);
  });

  it('warn of ground that does not match', async () => {
    const { warnings } = await build({ water, edges: joined }, { 'dem.asc': asciiGrid(10, 6, (x) => x / 100) });
    expect(warnings).toEqual([expect.stringMatching(/^edges.west is joined to the east edge.* by 0.9 m/)]);
  });
});

describe('a wavemaker', () => {
  const withPaddle = (paddle, more = {}) => build({ water, edges: { west: { paddle } }, duration: 400, ...more });

  it('starts gently, reaches its stroke, and is the same in a longer run', async () => {
    const { model, warnings } = await withPaddle({ stroke: 1, period: 50 });
    const { paddle } = model.edges.west;
    expect([0, 112.5, 137.5].map((time) => valueAt(paddle, time))).toEqual([0, 0.5, -0.5]);
    expect(valueAt(paddle, 1)).toBeLessThan(1e-4);
    expect(paddle.at(-1)[0]).toBeGreaterThan(400);
    const longer = await withPaddle({ stroke: 1, period: 50 }, { duration: 777 });
    expect([longer.model.edges.west.paddle.slice(0, paddle.length), warnings]).toEqual([paddle, []]);
  });

  it('reads its position from a file', async () => {
    const files = { 'wall.csv': 'Time (s),Position (cm)\n0,0\n10,-20\n' };
    const { model } = await build({ water, edges: { north: { paddle: 'wall.csv' } } }, files);
    expect(model.edges.north.paddle).toEqual([
      [0, 0],
      [10, -0.2],
    ]);
  });

  it.each([
    [{ stroke: 8, period: 50 }, {}, /moves at up to 0.50\d m\/s, which is not small beside the waves' 4.429 m\/s/],
    [
      [
        [0, 0],
        [400, 30],
      ],
      {},
      /travels 30 m/,
    ],
    [{ stroke: 0.1, period: 10 }, {}, /waves 44.294 m long.*cells of 2.215 m/],
    [0.5, {}, /never moves/],
    [{ stroke: 1, period: 50 }, { water: [], rain: { intensity: 1 } }, /no water against it/],
  ])('%j is warned of', async (paddle, more, warning) => {
    expect((await withPaddle(paddle, more)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    [{ stroke: 1 }, 'period', /is missing/],
    [{ stroke: 1, period: 0.001 }, 'period', /more than 10,000 waves/],
    [{ stroke: 1, period: 5, periods: 3 }, 'periods', /Did you mean "period"/],
  ])('%j is refused', async (paddle, key, message) => {
    const { problems } = await refusal(withPaddle(paddle));
    expect(problems).toEqual([{ field: `edges.west.paddle.${key}`, message: expect.stringMatching(message) }]);
  });
});

it('takes the unsplit update, and names none otherwise', async () => {
  expect((await build({ numerics: { update: 'unsplit' } })).model.numerics.update).toBe('unsplit');
  expect((await build({})).model.numerics).not.toHaveProperty('update');
});
