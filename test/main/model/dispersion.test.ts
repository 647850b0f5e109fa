import { expect, it } from 'vitest';
import { refuseUnsupported } from '../../../src-solver/dispersion/limits.ts';
import { asciiGrid, box, build, refusal } from './support.ts';

/** 80 by 40 m of lake, 4 m deep. */
const files = { 'dem.asc': asciiGrid(40, 20, () => -4, { size: 2 }) };
const lake = (dispersion, more = {}) => build({ water: [{ level: 0 }], dispersion, ...more }, files);

it('is off unless asked for, and breaks waves at 0.8 of the depth unless told', async () => {
  expect((await lake(undefined)).model.dispersion).toBeUndefined();
  expect(await lake({})).toMatchObject({ model: { dispersion: { breaking: 0.8 } }, warnings: [] });
  const chosen = { breaking: false, shoreDepth: 1, stillLevel: 0.1 };
  expect((await lake(chosen)).model.dispersion).toEqual(chosen);
});

const slanted = [
  [10, -5],
  [30, -5],
  [19.3, 21],
];

it.each([
  [{}, { grid: { levels: 2 } }, 'dispersion', /refinement\. Set grid\.levels to 1/],
  [{}, { walls: [{ polygon: slanted }] }, 'dispersion', /slanted walls/],
  [{}, { numerics: { limiter: 'superbee' } }, 'dispersion', /superbee/],
  [{}, { water: [] }, 'dispersion', /there at the start/],
  [{ stillLevel: -9 }, {}, 'dispersion.stillLevel', /below the bed/],
  [{ shoreDepth: 4 }, {}, 'dispersion.shoreDepth', /4 m deep/],
  [{ breaking: true }, {}, 'dispersion.breaking', /from 0\.1 to 10, or false/],
  [{ breaking: 0 }, {}, 'dispersion.breaking', /0\.1/],
])('%j with %j is refused', async (dispersion, more, field, message) => {
  expect((await refusal(lake(dispersion, more))).problems).toEqual([
    { field, message: expect.stringMatching(message) },
  ]);
});

it('refuses a tracer on moving ground, and more water than it can hold', async () => {
  const { model } = await lake({});
  expect(() => refuseUnsupported({ ...model, motions: [{}], tracer: {} })).toThrow(/a tracer on moving ground/);
  expect(() => refuseUnsupported(model, 110_000)).toThrow(/800 cells of water: the memory holds 200/);
  const initial = { depth: new Float64Array(4_000_001).fill(1) };
  expect(() => refuseUnsupported({ ...model, initial })).toThrow(/the limit is 4,000,000/);
});

it.each([
  [{ grid: { cellSize: 8 } }, /poorly resolved.*cells of 2 m/],
  [{ water: [{ level: -3 }, { level: 3, polygon: box(0, 0, 30, 40) }] }, /level water, but 38%/],
])('warns of %j', async (more, message) => {
  expect((await lake({}, more)).warnings).toContainEqual(expect.stringMatching(message));
});
