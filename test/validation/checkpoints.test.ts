import { describe, expect, it } from 'vitest';
import { decode, encode } from '../../src-common/api/wire.ts';
import { volumeError } from '../../src-common/results.ts';
import { structuresInLake } from '../../src-main/verify/cases/structures.ts';
import { drainingPool } from '../../src-main/verify/cases/level-pool.ts';
import { gaugeAt } from '../../src-main/verify/formula-model.ts';
import { refined } from '../../src-main/verify/refined-model.ts';
import { CheckpointPace } from '../../src-solver/checkpoint-pace.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { forRandomExtras, heaving, striped, withExtras } from './extras/random-extras.ts';
import { flood, OPEN_AND_LEVEL } from './random-model.ts';
import { forRandomMeshes, onRandomMesh } from './refinement/random-mesh.ts';
import { platform } from './support.ts';

/** All that a run tells, and each of its checkpoints with what had been told by then. */
async function observe(
  model,
  backend,
  { from = undefined, every = undefined, memoryLimit = platform.memoryLimit } = {},
) {
  const told = from ? structuredClone(from.told) : { frames: [], gauges: [], flows: [] };
  const checkpoints = [];
  let pool = [];
  const outcome = await simulate(model, {
    ...{ platform: { ...platform, memoryLimit }, backend, threads: 1, checkpointEvery: every },
    resume: from && { state: decode(from.state), pool: from.pool },
    onFrame: (frame) => void told.frames.push(frame),
    onGauges: (readings) => void told.gauges.push(...readings),
    onStructures: (readings) => void told.flows.push(...readings),
    onPoolPart: (part) => void pool.push(part.slice()),
    onCheckpoint: (state) => {
      const lists = Object.entries(told).map(([name, list]) => [name, [...list]]);
      checkpoints.push({ state: Buffer.from(encode(state)), pool, told: Object.fromEntries(lists) });
      pool = [];
    },
  });
  const results = { ...outcome, solverSeconds: 0, phases: 0, imbalance: 0 };
  return { told, results, checkpoints, bits: Buffer.from(encode({ told, results })) };
}

async function expectSameFrom(model, backend, shares) {
  const whole = await observe(model, backend, { every: 0 });
  for (const share of shares) {
    const from = whole.checkpoints[Math.floor(share * (whole.checkpoints.length - 1))];
    const resumed = await observe(model, backend, { from });
    expect(resumed.results.volume).toEqual(whole.results.volume);
    expect(resumed.bits.equals(whole.bits), `from ${share} of the way`).toBe(true);
  }
  return whole;
}

/** A random flood, with rain on a soil, a gauge, and edges of every kind. */
function soaked(recipe) {
  const model = flood(recipe);
  const cell = model.bed.findLastIndex(Number.isFinite);
  const gauges = [{ name: 'Gauge', column: cell % recipe.columns, row: Math.floor(cell / recipe.columns) }];
  const rain = [
    [0, 0],
    [model.duration, 0.05 / model.duration],
  ];
  const losses = { initial: 0.005, continuing: 0.01 / model.duration };
  return { ...model, gauges, rain, losses, edges: OPEN_AND_LEVEL(recipe.altitude) };
}

const lake = () =>
  refined(
    structuresInLake((x) => (x < 24 ? 509 : x < 60 ? 502.5 : 0)),
    { levels: 2 },
  );

function breachingPool(duration, more = {}) {
  const model = drainingPool();
  const [dam] = model.structures.barriers;
  model.structures.barriers = [{ ...dam, breach: { ...dam.breach, start: 20, formationTime: 15 } }];
  const gauges = [0.02, 0.5].map((share) => gaugeAt(model.grid, share * model.grid.columns * model.grid.cellSize, 45));
  return refined({ ...model, duration, gauges, gaugeInterval: 3, frameInterval: 10, ...more }, { levels: 3 });
}

describe('a resumed run has the same bits', () => {
  it('on random floods and meshes', () =>
    forRandomMeshes(
      'cpu',
      (recipe) => expectSameFrom(onRandomMesh(soaked(recipe), recipe), 'cpu', [0, 0.3, 0.7]).then(() => {}),
      12,
    ));

  it('with a tracer on moving ground, the sphere, slanted walls and periodic edges', () =>
    forRandomExtras(
      'cpu',
      async (recipe) => {
        const model = withExtras(soaked(recipe), recipe);
        const dyed = striped({ ...model, motions: [heaving(model, 1)] }, 0, 1, { decay: 0.01 });
        await expectSameFrom(dyed, 'cpu', [0, 0.3, 0.8]);
      },
      6,
    ));

  it('with a level pool whose breach starts late, from before it to the very end', async () => {
    const { checkpoints } = await expectSameFrom(breachingPool(64), 'cpu', [0, 0.2, 0.35, 0.5, 0.9, 1]);
    expect(checkpoints.length).toBeGreaterThan(20);
  });

  it.each(['cpu', 'reference', 'gpu'])('with weirs, bridges and culverts on %s', (backend) =>
    expectSameFrom({ ...lake(), duration: 3, frameInterval: 1 }, backend, [0.5]).then(() => {}),
  );
});

describe('a run that is made longer', () => {
  const timesOf = (rows) => [...new Set(rows.map(({ time }) => time))];

  it.each([20, 25, 30])('from %d s has its rows and frames at the usual times', async (first) => {
    const straight = await observe(breachingPool(64), 'cpu');
    const from = (await observe(breachingPool(first), 'cpu')).checkpoints.at(-1);
    const longer = await observe(breachingPool(64), 'cpu', { from });
    for (const list of ['frames', 'gauges', 'flows']) {
      expect(timesOf(longer.told[list])).toEqual(timesOf(straight.told[list]));
      expect(longer.told[list].length).toBe(straight.told[list].length);
    }
    expect(longer.results.timeZero).toBe(20);
    expect(longer.told.flows.at(-1).volume / straight.told.flows.at(-1).volume).toBeCloseTo(1, 3);
    expect(Math.abs(volumeError(longer.results.volume))).toBeLessThan(1e-6);
  });

  it('from the time of a frame has the bits of one that went straight through', async () => {
    const lasting = (duration) => ({ ...lake(), duration, frameInterval: 4, gaugeInterval: 1 });
    const from = (await observe(lasting(8), 'cpu')).checkpoints.at(-1);
    expect((await observe(lasting(14), 'cpu', { from })).bits.equals((await observe(lasting(14), 'cpu')).bits)).toBe(
      true,
    );
  });
});

it.each([
  ['cpu', 'reference'],
  ['reference', 'cpu'],
])('a checkpoint from %s goes on with %s', async (first, second) => {
  const model = { ...lake(), duration: 4, frameInterval: 1 };
  const whole = await observe(model, first, { every: 0 });
  const { results } = await observe(model, second, { from: whole.checkpoints[2] });
  expect(Math.abs(volumeError(results.volume))).toBeLessThan(1e-6);
  results.structures.barriers.forEach(({ volume }, index) =>
    expect(volume).toBeCloseTo(whole.results.structures.barriers[index].volume, 1),
  );
});

it('refuses a checkpoint that does not fit in the memory allowed', async () => {
  const [from] = (await observe(breachingPool(10), 'cpu')).checkpoints;
  await expect(observe(breachingPool(20), 'cpu', { from, memoryLimit: 40_000 })).rejects.toThrow(/Allow more memory/);
});

it('checkpoints come each minute, and more seldom if they would cost over 2.5% of the time', () => {
  const pace = new CheckpointPace(100);
  expect([159, 160].map((now) => pace.isDue(now))).toEqual([false, true]);
  pace.made(160, 165);
  expect([364, 365].map((now) => pace.isDue(now))).toEqual([false, true]);
  const chosen = new CheckpointPace(0, 2);
  chosen.made(2, 7);
  expect(chosen.isDue(9)).toBe(true);
});
