import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { accuracyCase } from '../../../src-main/gpu/check-cases.ts';
import { checkGpu, solverOn } from '../../../src-main/gpu/check-gpu.ts';
import { answerOf, disagreement, relativeGap, TOLERANCES } from '../../../src-main/gpu/compare-answers.ts';
import { RemoteGpu } from '../../../src-main/gpu/remote-gpu.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { solve } from '../../../src-main/verify/solve.ts';
import { CARD, pretendGpu, scriptedPort } from '../../support/pretend-gpu.ts';

const platform = { ...nodePlatform(), cores: 1 };
const QUICK = { patience: 0.05, raceSeconds: 0, raceCells: 64 };
const flood = accuracyCase(false);

it('tests with a flood that wets, dries, refines on every level and leaves', async () => {
  const { depth, outcome, meshes } = await solve(flood, { platform, backend: 'cpu' });
  const count = (test) => flood.initial.depth.filter((before, cell) => test(before, depth[cell])).length;
  expect(count((before, after) => before === 0 && after > 0.1)).toBeGreaterThan(1000);
  expect(count((before, after) => before > 0.1 && after < 0.01)).toBeGreaterThan(50);
  expect(outcome.levels.map(({ cellSteps }) => cellSteps > 0)).toEqual([true, true, true]);
  expect(meshes.length).toBeGreaterThan(3);
  expect(outcome.volume.outflow).toBeGreaterThan(0);
});

describe('against the reference', () => {
  let reference;
  beforeAll(async () => {
    reference = await answerOf(flood, solverOn(platform, 'reference'));
  });
  const answerWith = (spoil) =>
    answerOf(flood, (model, hooks) => pretendGpu(spoil).simulate(model, { ...hooks, platform }));
  const numerics = (change) => ({ model: (model) => ({ ...model, numerics: { ...model.numerics, ...change } }) });
  const mesh = (change) => ({ model: (model) => ({ ...model, refinement: { ...model.refinement, ...change } }) });
  const map = (name, change) => ({ outcome: (outcome) => (change(outcome.maps[name]), outcome) });

  it('single precision passes with room to spare, even with a hundred times its rounding', async () => {
    const shake = (depth, cell) => depth * (1 + 1e-5 * Math.sin(cell ** 2));
    const answer = await answerWith({ model: (m) => ({ ...m, initial: { depth: m.initial.depth.map(shake) } }) });
    for (const [name, tolerance] of Object.entries(TOLERANCES))
      expect(relativeGap(answer[name], reference[name]), name).toBeLessThan(tolerance / 10);
    expect(disagreement(answer, reference)).toBeUndefined();
  });

  it.each([
    ['friction that is 2% too strong', { model: (model) => ({ ...model, manning: 0.0306 }) }, /depths were out by/],
    ['gravity that is 1% too strong', numerics({ gravity: 9.91 }), /depths were out by/],
    ['no refluxing', mesh({ reflux: false }), /made or lost/],
    ['a mesh that never coarsens', mesh({ levels: 1 }), /were out by/],
    ['an empty map', map('arrivalTime', (times) => times.fill(NaN)), /arrival times were out by 100%/],
    ['an infinite speed', map('maxSpeed', (speeds) => speeds.fill(Infinity, 9, 10)), /speeds were not numbers/],
    ['one bad cell', map('maxDepth', (depths) => (depths[2050] += 1)), /one cell was out by 1.00 m/],
    ['a time step far too short', numerics({ courant: 0.01 }), /did not reach the end/],
  ])('%s is found', async (_, spoil, words) => {
    const answer = await answerWith(spoil);
    expect(typeof answer === 'string' ? answer : disagreement(answer, reference)).toMatch(words);
  });
});

it('calls a gpu that dies or falls silent failed, and says which', async () => {
  const check = (dies) =>
    checkGpu(new RemoteGpu(scriptedPort([{ kind: 'adapter', adapter: CARD }], { dies })), platform, false, QUICK);
  expect(await check(true)).toMatchObject({ finding: 'failed', reason: expect.stringMatching(/stopped unexpectedly/) });
  expect(await check(false)).toMatchObject({ finding: 'failed', reason: expect.stringMatching(/within 0.05 s/) });
});

describe.runIf(process.env.FRESHET_TESTS === 'all')('the race', () => {
  const isRace = (hooks) => !hooks.onEnd;
  const slowly = (hooks) => ({ ...hooks, onProgress: (done) => setTimeout(500).then(() => hooks.onProgress(done)) });

  it('goes to the faster one', async () => {
    const slowGpu = pretendGpu({ options: (hooks) => (isRace(hooks) ? slowly(hooks) : hooks) });
    expect(await checkGpu(slowGpu, platform, false, QUICK)).toMatchObject({ finding: 'slower' });
    const thousandfold = (hooks) => ({
      ...hooks,
      onProgress: (done) => hooks.onProgress({ ...done, cellSteps: 1000 * done.cellSteps }),
    });
    expect(await checkGpu(pretendGpu({ options: thousandfold }), platform, true, QUICK)).toMatchObject({
      finding: 'good',
    });
  });

  it('is lost by one that leaks only on a large grid', async () => {
    const leak = (outcome) =>
      outcome.status === 'finished'
        ? outcome
        : { ...outcome, volume: { ...outcome.volume, final: 0.99 * outcome.volume.final } };
    expect(await checkGpu(pretendGpu({ outcome: leak }), platform, false, QUICK)).toMatchObject({
      finding: 'wrong',
      reason: expect.stringContaining('made or lost 1%'),
    });
  });
});
