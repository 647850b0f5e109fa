import { describe, expect, it } from 'vitest';
import { asciiGrid, build, refusal, valueAt, volumeOf } from './support.ts';

/** 400 by 200 m of sea, 4 m deep, with land east of x = 380. */
const files = { 'dem.asc': asciiGrid(200, 100, (x) => (x < 380 ? -4 : 0.01), { size: 2 }) };
const withWave = (more) =>
  build({ water: [{ level: 0, solitaryWave: { height: 0.2, at: [201, 101], heading: 90, ...more } }] }, files);

describe('a solitary wave', () => {
  it('has the height, the volume and the velocity of its formula', async () => {
    const { model, warnings } = await withWave({});
    expect(valueAt(model, model.initial.depth, 201, 51)).toBeCloseTo(4.2, 12);
    // 2 A / κ for each metre of crest.
    expect(volumeOf(model) - 4 * 380 * 200).toBeCloseTo((200 * 2 * 0.2 * 8 * Math.sqrt(4.2)) / Math.sqrt(0.6), 2);
    expect(valueAt(model, model.initial.velocityX, 201, 51)).toBeCloseTo((Math.sqrt(9.81 * 4.2) * 0.2) / 4.2, 12);
    expect(warnings).toEqual([]);
  });

  it('travels square to its crest, and wets no land', async () => {
    const { model } = await withWave({ at: [371, 101], heading: 315 });
    const { depth, velocityX, velocityY } = model.initial;
    expect(valueAt(model, depth, 331, 61)).toBeCloseTo(4.2, 12);
    expect(valueAt(model, velocityY, 331, 61)).toBeGreaterThan(0);
    expect(valueAt(model, velocityX, 331, 61)).toBeCloseTo(-valueAt(model, velocityY, 331, 61), 12);
    expect(valueAt(model, depth, 391, 121)).toBe(0);
  });

  it.each([
    [{ at: [391, 101] }, 'at', /dry ground/],
    [{ at: [900, 101] }, 'at', /outside/],
    [{ height: 3.5 }, 'height', /breaks at 3\.2 m/],
  ])('%j is refused', async (more, key, message) => {
    const { problems } = await refusal(withWave(more));
    expect(problems).toEqual([{ field: `water[0].solitaryWave.${key}`, message: expect.stringMatching(message) }]);
  });

  it('is warned of where the cells are too large for it', async () => {
    expect((await withWave({ height: 3 })).warnings).toEqual([
      expect.stringMatching(/^water\[0\].solitaryWave is 12\.4 m wide/),
    ]);
  });
});

it.each([
  [[{ level: 0 }], 'wave.csv', undefined],
  [
    [{ level: 0.005 }],
    [
      [0, 2],
      [10, 3],
      [20, 2],
    ],
    /starts at 2 m, but the still water there is at 0\.005 m/,
  ],
  [
    [{ level: 0 }],
    [
      [0, 0],
      [10, 1],
    ],
    /stays at 1 m from 10 s on/,
  ],
])('a wave edge on %j with the record %j', async (water, wave, warning) => {
  const { model, warnings } = await build(
    { water, edges: { west: { wave } } },
    { ...files, 'wave.csv': 'Time (min),Level (ft)\n0,0\n0.5,1\n1,0\n' },
  );
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  if (!warning)
    expect(model.edges.west).toEqual({
      stillLevel: 0,
      level: [
        [0, 0],
        [30, 0.3048],
        [60, 0],
      ],
    });
});

it('refuses a wave edge without water', async () => {
  const { problems } = await refusal(build({ edges: { north: { wave: 1 } } }));
  expect(problems).toEqual([{ field: 'edges.north.wave', message: expect.stringMatching(/no still water/) }]);
});

it('takes the Coriolis parameter from a latitude, or as it is given', async () => {
  expect((await build({ rotation: { latitude: -30 } })).model.coriolis).toBeCloseTo(-7.292e-5, 8);
  expect((await build({ rotation: { coriolis: 2 } })).model.coriolis).toBe(2);
  expect((await refusal(build({ rotation: { latitude: 3, coriolis: 2 } }))).message).toMatch(/rotation: needs either/);
});
