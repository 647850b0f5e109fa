import { describe, expect, it } from 'vitest';
import { hydrographOf, outflowOf } from '../../../src-common/channel/hydrograph.ts';
import { centresOf, valuesOf } from '../../../src-common/channel/quantities.ts';
import { validateReach } from '../../../src-common/channel/validate-reach.ts';
import { integralTo, valueAt } from '../../../src-common/series.ts';
import { converge } from '../../../src-main/channel/converge.ts';
import { bedAlong, climbWarnings } from '../../../src-main/channel/cut-terrain.ts';
import { setupOf } from '../../../src-main/channel/reach-setup.ts';
import { errorsOf, remap } from '../../../src-main/channel/reference.ts';
import { studyReach } from '../../../src-main/channel/study-reach.ts';

const setup = async (reach) => setupOf(validateReach(reach), { path: '/reach.json' });
const study = async (reach) => studyReach(await setup(reach));
const lastOf = ({ results }) => results[0].run.profiles.at(-1);
const bed = (...levels) => levels.map((level, index) => [(1000 * index) / (levels.length - 1), level]);
const slope = { bed: bed(12, 10), cells: 40, duration: 3000, frames: 2 };
const inflow = { width: 20, ends: { left: { discharge: 50 } } };

describe("a user's reach", () => {
  it.each(['shallow-water', 'kinematic'])("settles at Manning's normal depth under the %s law", async (law) => {
    const found = await study({ ...slope, ...inflow, law, manning: 0.03 });
    const normal = ((0.03 * (50 / 20)) / Math.sqrt(0.002)) ** 0.6;
    for (const depth of lastOf(found).values[0]) expect(depth / normal).toBeCloseTo(1, 2);
    expect(outflowOf(found, found.results[0]).at(-1)[1]).toBeCloseTo(50, 1);
    expect(found.warnings).toEqual([]);
  });

  it('sheds all of a steady rain, and its hydrograph holds the volume that left', async () => {
    const found = await study({ ...slope, bed: bed(60, 10), law: 'kinematic', rain: 36, width: 500, duration: 6000 });
    const [hydrograph, { account }] = [hydrographOf(found, found.results[0]), found.results[0].run];
    expect(hydrograph.at(-1)).toEqual([6000, expect.closeTo(1e-5 * 1000 * 500, 4)]);
    // Until the wave from the divide arrives, the depth at the foot is the rain that has fallen.
    expect(valueAt(hydrograph, 1200) / (((500 * Math.sqrt(0.05)) / 0.035) * 0.012 ** (5 / 3))).toBeCloseTo(1, 2);
    expect(integralTo(hydrograph, 6000) / (500 * (account.rain - account.final))).toBeCloseTo(1, 4);
  });

  it('keeps a lake at rest round an island, on stretched cells', async () => {
    const lake = { bed: bed(3, 1, 6, 2, 4), stretch: 3, initial: [{ level: 5 }], ends: { right: 'wall' } };
    const last = lastOf(await study({ ...slope, ...lake, duration: 200 }));
    valuesOf(last, 'level').forEach((level, cell) => expect(level).toBeCloseTo(Math.max(5, last.bed[cell]), 10));
  });

  it('lays later spans on earlier ones, and shares a cell between them', async () => {
    const initial = [{ depth: 1 }, { from: 110, to: 510, depth: 3, velocity: 2, across: -1, concentration: 5 }];
    const { problem } = await setup({ ...slope, initial });
    expect(problem.initial(100, 125)).toEqual([2.2, 3.6, -1.8, 9].map((value) => expect.closeTo(value, 12)));
  });

  it('turns a current in an inertial circle', async () => {
    const ends = { left: 'periodic', right: 'periodic' };
    const ring = { bed: bed(0, 0), manning: 0, ends, rotation: { coriolis: Math.PI / 400 }, duration: 200 };
    const last = lastOf(await study({ ...slope, ...ring, initial: [{ depth: 1, velocity: 1 }] }));
    expect(valuesOf(last, 'across')[7]).toBeCloseTo(-1, 1);
    expect(valuesOf(last, 'velocity')[7]).toBeCloseTo(0, 1);
  });

  it.each([
    [{ law: 'advection', speed: 2 }, 600],
    [{ law: 'burgers', viscosity: 0.1 }, 150],
  ])('feeds a value in under %j', async (law, amount) => {
    const last = lastOf(await study({ ...slope, ...law, cells: 200, duration: 300, ends: { left: { value: 1 } } }));
    const front = centresOf(last)[last.values[0].findIndex((value) => value < 0.5)];
    expect(Math.abs(front - amount)).toBeLessThan(10);
  });

  it.each([
    [{ bed: bed(12, 9, 10), ...inflow }, 'does not fall at the right end'],
    [{ bed: [...bed(12, 10), [1030, 9.999]], ...inflow }, 'much flatter at the right end'],
    [{ ends: inflow.ends }, 'no "width"'],
    [{}, 'stays dry'],
    [{ bed: bed(12, 11, 11.5, 10), law: 'kinematic', rain: 5 }, 'graded by up to 1 m'],
    [{ law: 'kinematic', rain: 5, schemes: [{ solver: 'roe' }] }, '"solver" has no effect'],
    [{ bed: bed(12, 10).toSpliced(1, 0, [505, 11], [510, 14], [515, 11]), rain: 5 }, 'crest at 510 m'],
  ])('warns of %j', async (change, words) => {
    expect((await study({ ...slope, duration: 10, ...change })).warnings).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    [{ bed: bed(1, 2).reverse() }, 'bed[1]: distances must rise'],
    [{ bed: [[0, 1]] }, 'bed: needs at least two points'],
    [{ maning: 0.03 }, 'maning: unknown key. Did you mean "manning"?'],
    [{ cells: 1e6 }, 'cells: must be 20000 or less'],
    [{ cells: 20_000, frames: 500 }, 'frames: would keep more than 3,000,000 cells in all. Use 149 frames'],
    [{ initial: [{ depth: -1 }] }, 'initial[0].depth: must be 0 or more'],
    [{ initial: [{ depth: 1, level: 2 }] }, 'initial[0]: needs a "level" or a "depth"'],
    [{ initial: [{ depth: 0, velocity: 2 }] }, 'initial[0]: has a velocity but no depth'],
    [{ initial: [{ from: 5, to: 1, depth: 1 }] }, 'initial[0].to: must be more than'],
    [{ initial: [{ from: 2000, depth: 1 }] }, 'initial[0]: is outside the reach'],
    [{ ends: { left: 'periodic' } }, 'ends.left: is periodic, but'],
    [{ ends: { left: 'normal' } }, 'ends.left: is "normal", but the bed does not fall'],
    [{ manning: 0, ends: { right: 'normal' } }, 'needs friction'],
    [{ law: 'burgers', rain: 1 }, 'rain: does not apply to the law "burgers"'],
    [{ law: 'kinematic', ends: { right: { level: 3 } } }, 'ends.right: cannot be "level"'],
    [{ law: 'kinematic', bed: bed(1, 2) }, 'bed: must fall for kinematic runoff'],
    [{ rain: 'no-such-rain.csv' }, /^rain: .*no such file/],
    [{ preset: 'dam-break' }, 'bed: cannot be changed in a preset'],
  ])('refuses %j', async (change, words) => {
    await expect(study({ ...slope, ...change })).rejects.toThrow(words);
  });

  it.each([
    [{ ends: { right: { level: 13 } } }, 'come in at the right end'],
    [{ rain: 5, ends: { right: 'wall' } }, 'No water leaves'],
    [{ law: 'advection' }, 'Only water'],
    [{ rain: 5, schemes: [{ solver: 'roe' }] }, 'gives no hydrograph'],
  ])('gives no hydrograph for %j', async (change, words) => {
    const found = await study({ ...slope, duration: 20, ...change });
    expect(() => hydrographOf(found, found.results[0])).toThrow(words);
  });
});

describe('a preset', () => {
  it('takes other states, and keeps their waves in the reach', async () => {
    const [left, right] = [0.5, -0.5].map((velocity) => ({ depth: 1, velocity }));
    const found = await study({ preset: 'expansion', left, right, cells: 50, frames: 4, schemes: [{}] });
    expect(found.riemann).toMatchObject({ left, right });
    expect(found.results[0].run.profiles.map(({ time }) => time)).toEqual(found.times);
    const [exact] = found.reference.profiles.at(-1).values;
    expect([exact[0], exact[exact.length / 2]]).toEqual([1, 1.551388].map((depth) => expect.closeTo(depth, 5)));
    expect(lastOf(found).values[0][25]).toBeCloseTo(1.551388, 2);
  });

  it.each([
    [{ preset: 'dambreak' }, 'Did you mean "dam-break"?'],
    [{ preset: 'hump-rest', left: { depth: 1 } }, 'left: applies only to a Riemann problem'],
    [{ preset: 'dam-break', right: { depth: 0, velocity: 1 } }, 'right.velocity: must be 0 where the depth is 0'],
  ])('refuses %j', (reach, words) => expect(study(reach)).rejects.toThrow(words));

  it('is not blamed for the finer bed of its reference', async () => {
    const found = await study({ preset: 'hump-small-pulse', cells: 50, duration: 0.01, schemes: [{}] });
    expect(found.reference.kind).toBe('fine-grid');
    // The two beds differ by 8e-3.
    expect(found.results[0].errors[0].max).toBeLessThan(2e-4);
  });

  it('converges at first order across a shock', async () => {
    const { curves } = converge(await setup({ preset: 'burgers-shock', schemes: [{ order: 1 }] }));
    const { points } = curves[0];
    expect(points.map(({ cells }) => cells / points[0].cells)).toEqual([1, 2, 4, 8, 16]);
    for (const { order } of points.slice(2)) expect(order).toBeCloseTo(1, 1);
    expect(points[2].order).toBeCloseTo(Math.log2(points[1].errors.l1 / points[2].errors.l1), 12);
  });
});

describe('errors', () => {
  const array = (...values) => Float64Array.from(values);

  it('are weighed by the widths of the cells', () => {
    const errors = errorsOf({ borders: array(0, 1, 4), values: [array(5, 1)] }, { meansIn: () => [array(1, 3)] });
    expect(errors).toEqual([{ l1: 2.5, l2: Math.sqrt(7), max: 4 }]);
  });

  it('are against means that keep the volume', () => {
    expect([...remap(array(2, 4, 8), array(0, 1, 2, 4), array(0, 0.5, 3, 4))]).toEqual([2, 13 / 2.5, 8]);
  });
});

describe('a cut through the terrain', () => {
  const grid = { west: 0, south: 0, cellSize: 10, columns: 10, rows: 10 };
  const plane = (x, y) => 50 - 0.1 * x + 0.02 * y;
  const heights = Float64Array.from({ length: 100 }, (_, at) =>
    plane(10 * (at % 10) + 5, 10 * Math.floor(at / 10) + 5),
  );
  const line = [
    [0, 0],
    [30, 40],
    [100, 40],
  ];

  it('follows a plane round a corner, up to its edges', () => {
    const cut = bedAlong({ grid, bed: heights }, line);
    expect(cut.at(-1)[0]).toBeCloseTo(120, 9);
    for (const [along, level] of cut) {
      expect(level).toBeCloseTo(along < 50 ? plane(0.6 * along, 0.8 * along) : plane(along - 20, 40), 9);
    }
  });

  it('is measured in metres on the sphere', () => {
    const sphere = { ...grid, west: 175, south: 55, cellSize: 1, radius: 6_371_000 };
    const cut = bedAlong({ grid: sphere, bed: heights }, [
      [179, 60],
      [-179, 60],
    ]);
    expect(cut.at(-1)[0] / 111_194.9).toBeCloseTo(1, 4);
  });

  it('warns of a line that runs uphill', () => {
    const warningsOf = (points) => climbWarnings(bedAlong({ grid, bed: heights }, points));
    expect(warningsOf(line)).toEqual([]);
    expect(warningsOf(line.toReversed())).toEqual([expect.stringContaining('climbs 9.2 m up to 120 m along it')]);
  });

  it('refuses nodata', () => {
    expect(() => bedAlong({ grid, bed: heights.with(46, NaN) }, line)).toThrow(
      'line: the line at (60, 40) is on nodata',
    );
  });
});
