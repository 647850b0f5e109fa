import { describe, expect, it } from 'vitest';
import { exactRiemann } from '../../../src-common/channel/exact-riemann.ts';
import { errorsOf, presetCalled, runPreset } from '../../../src-main/channel/presets/run-preset.ts';
import { largest, mean } from '../../../src-main/verify/measures.ts';
import { Fan, Side } from '../../../src-solver/channel/fan.ts';
import { george } from '../../../src-solver/channel/solvers/george.ts';
import { distance, endOf, failureOf, largestError, meanError, roe, slow } from './support.ts';

const spread = (values) => Math.max(...values) - Math.min(...values);
const headsOf = ({ values: [depths, flows], bed }) =>
  depths.map((depth, cell) => depth + bed[cell] + (flows[cell] / depth) ** 2 / 2);

describe('LeVeque’s hump', () => {
  it('leaves noise of about 1e-3 in still water under splitting', () => {
    const noise = largestError('hump-rest', roe('strang'));
    expect(noise).toBeGreaterThan(3e-4);
    expect(noise).toBeLessThan(3e-3);
  });

  slow.each([
    ['hump-small-pulse', 0.001],
    ['hump-large-pulse', 0.2],
  ])('passes %s cleanly under the quasi-steady method', (name, height) => {
    expect(distance(endOf(name), endOf(name, {}, { cells: 600 }))).toBeLessThan(0.01 * height);
  });

  it('stops the quasi-steady method when the jump forms', () => {
    expect(failureOf('ridge-transcritical', roe('quasi-steady'))).toMatch(/critical flow.*x = 0\.5/);
  });
});

slow.each([
  ['ridge-transcritical', 0.5],
  ['low-ridge-transcritical', 0.4],
])('%s settles with critical flow on the crest and one clean jump', (name, crest) => {
  const end = endOf(name);
  const [depths, flows] = end.values;
  expect(flows.at(-1)).toBeCloseTo(flows[0], 3);
  expect(Math.abs(headsOf(end)[0] - (crest + 1.5 * Math.cbrt(flows[0] ** 2)))).toBeLessThan(0.005);
  const lee = depths.slice(depths.length / 2, 0.6 * depths.length);
  const foot = lee.indexOf(Math.min(...lee));
  expect(flows[0] / lee[foot] ** 1.5).toBeGreaterThan(1.2);
  expect(lee.slice(foot)).toEqual(lee.slice(foot).sort());
});

describe('Jin’s method', () => {
  it('has the errors over the parabola that a separate program gives', () => {
    // He gives 8.3036e-4 and 1.6988e-3. Moving the cells by half of one changes ours by more than that gap in the first.
    const errors = errorsOf(presetCalled('parabola-rest'), endOf('parabola-rest'));
    expect(largest(errors)).toBeCloseTo(8.6859e-4, 7);
    expect(25 * mean(errors)).toBeCloseTo(1.8805e-3, 6);
  });

  it('keeps still water level on the borders, even over steps', () => {
    const {
      values: [depths, flows],
      borders,
    } = endOf('step-rest');
    const flowIn = (cell) => ({ depth: depths[cell], velocity: flows[cell] / depths[cell] });
    const { bed } = presetCalled('step-rest').problem;
    const levels = borders
      .slice(1, -1)
      .map((x, cell) => bed(x) + exactRiemann(flowIn(cell), flowIn(cell + 1), 1).at(0).depth);
    expect(spread(levels)).toBeLessThan(1e-8);
    expect(levels[0]).toBeCloseTo(1, 4);
  });

  slow('keeps the head over a step better than a source from the cells’ means', () => {
    const error = (choice) => mean(headsOf(endOf('step-flow', choice)).map((head) => Math.abs(head - 1.005)));
    expect(error()).toBeLessThan(0.01);
    expect(error()).toBeLessThan(error(presetCalled('step-flow').schemes[1]) / 3);
  });

  slow('follows a dam break on a slope', () => {
    expect(distance(endOf('slope-dam-break'), endOf('slope-dam-break', {}, { cells: 800 }))).toBeLessThan(0.01);
  });

  it('refuses dry ground', () => {
    expect(failureOf('shoreline-rest', { solver: 'exact', treatment: 'jin' })).toMatch(/Jin.*dry ground/);
  });
});

/** Of George's norm between two places, from one number of cells to another. */
function beachOrder(choice, ...counts) {
  const preset = presetCalled('run-up');
  const [coarse, fine] = counts.map((cells) => {
    const end = endOf('run-up', choice, { cells });
    const [depth, flow] = [errorsOf(preset, end), errorsOf(preset, end, 1)];
    const isWithin = (low, high, cell) => end.borders[cell] > low - 1e-9 && end.borders[cell + 1] < high + 1e-9;
    return (low, high) =>
      mean(depth.map((error, cell) => (error + flow[cell]) / 2).filter((_, cell) => isWithin(low, high, cell)));
  });
  return (low, high) => Math.log(coarse(low, high) / fine(low, high)) / Math.log(counts[1] / counts[0]);
}

slow('Freshet’s solver stays second order in time on a slope', () => {
  expect(beachOrder({}, 400, 800)(-1, -0.1)).toBeGreaterThan(1.9);
});

describe('George’s solver', () => {
  it('sends nothing from a still pool against a high, dry bank', () => {
    const [wet, dry, fan] = [new Side().set(0.1, 0), new Side(), new Fan()];
    for (const [left, right, step] of [
      [wet, dry, 0.5],
      [dry, wet, -0.5],
    ]) {
      george.solve(left, right, { gravity: 1, step, ratio: 0 }, fan);
      expect(largest([fan.leftFirst, fan.leftSecond, fan.rightFirst, fan.rightSecond])).toBeLessThan(1e-16);
    }
    expect(largestError('shoreline-rest')).toBeLessThan(1e-14);
  });

  it('converges on the beach: at second order offshore, and at first order on the shore', () => {
    const order = beachOrder({ solver: 'george' }, 100, 400);
    expect(order(-1, -0.1)).toBeGreaterThan(1.8);
    expect(order(-0.1, 0.1)).toBeGreaterThan(0.9);
  });

  slow('leaves the pool still until the bore comes, which then climbs the bank and turns back', () => {
    const { profiles, account } = runPreset(presetCalled('bore-into-pool'));
    const [, early, , climbing, late] = profiles.map(({ values }) => values);
    expect(largest(early[1].slice(250))).toBeLessThan(1e-12);
    expect([early[0][356], climbing[0][356] > 0.3]).toEqual([0, true]);
    expect(late[1][300]).toBeLessThan(-0.5);
    expect(account.final).toBeCloseTo(account.initial, 9);
  });
});

it('splitting converges beside a level end on a slope', () => {
  const error = (cells) => meanError('run-up', { solver: 'hlle' }, { cells });
  expect(error(400)).toBeLessThan(error(100) / 4);
});
