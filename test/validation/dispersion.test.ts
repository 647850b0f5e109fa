import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, encode } from '../../src-common/api/wire.ts';
import { DEFAULT_DISPERSION } from '../../src-common/dispersion.ts';
import { volumeError } from '../../src-common/results.ts';
import { phaseSpeedOf, shoalToBreaking, solitonModel } from '../../src-main/verify/cases/dispersion.ts';
import { formulaModel, gaugeAt, GRAVITY, sample, square, strip } from '../../src-main/verify/formula-model.ts';
import { differences, largest, sum } from '../../src-main/verify/measures.ts';
import { refined } from '../../src-main/verify/refined-model.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { flood, forRandomRecipes, stillLake } from './random-model.ts';
import { byPrecision, expectNear, platform, run, SWEPT_BACKENDS, volumeOf } from './support.ts';

const dispersive = (model, more = {}) => ({ ...model, dispersion: { ...DEFAULT_DISPERSION, ...more } });
const basin = (formulas, more = {}) => dispersive(formulaModel({ bed: () => -1, level: () => 0, ...formulas }), more);
const peakOf = (readings) => largest(readings.map(({ level }) => level));
const PERIODIC = { west: 'periodic', east: 'periodic', south: 'periodic', north: 'periodic' };
const CALM = { level: [[0, 0]], stillLevel: 0 };

/** Of the water above a still level, by the shallow-water measure. */
function energyOf({ depth, level, velocityX, velocityY }, still = 0) {
  const inCell = (water, cell) => {
    const [rise, land] = [level[cell] - still, Math.max(level[cell] - still - water, 0)];
    return water > 0 ? GRAVITY * (rise ** 2 - land ** 2) + water * (velocityX[cell] ** 2 + velocityY[cell] ** 2) : 0;
  };
  return sum(Array.from(depth, inCell));
}

async function energiesOf(model, still = 0) {
  const energies = [];
  const onFrame = (frame) => void energies.push(energyOf(frame, still));
  await run({ ...model, frameInterval: model.duration / 10 }, 'cpu', { onFrame });
  return energies.map((energy) => energy / energies[0]);
}

/** A ramp of the ground, alike along y, over a whole grid. */
function groundMotion({ west, south, cellSize, columns, rows }, times, liftAt) {
  const nodes = columns + 1;
  const lifts = times.map((time) =>
    new Float32Array(2 * nodes).map((_, node) => liftAt(west + (node % nodes) * cellSize, time)),
  );
  return { west, south, spacingX: cellSize, spacingY: rows * cellSize, columns: nodes, rows: 2, times, lifts };
}

describe('over cliffs, islands and holes', () => {
  const fine = { cellSize: fc.constantFrom(0.2, 0.5, 5), limiter: fc.constantFrom('mc', 'minmod', 'van-leer') };

  it.each(['reference', 'cpu'])('still water stays still on %s', (backend) =>
    forRandomRecipes(
      backend,
      async (recipe) => {
        const model = dispersive(stillLake(recipe));
        const { depth, velocityX, velocityY } = await run(model, backend);
        expect(largest(differences(depth, model.initial.depth))).toBeLessThan(byPrecision(backend, 1e-12, 1e-5));
        expect(largest([...velocityX, ...velocityY])).toBeLessThan(byPrecision(backend, 1e-12, 1e-4));
      },
      byPrecision(backend, 2, 4),
      fine,
    ),
  );

  it('a flood keeps its water, and is no faster than its fall allows', () =>
    forRandomRecipes(
      'cpu',
      async (recipe) => {
        const model = dispersive(flood(recipe));
        const { depth, outcome } = await run(model, 'cpu');
        expectNear(volumeOf(model, depth), volumeOf(model, model.initial.depth), 1e-6);
        expect(largest(outcome.maps.maxSpeed.filter(Number.isFinite))).toBeLessThan(3 + 2 * Math.sqrt(GRAVITY * 15));
      },
      8,
      fine,
    ));

  it('low waves do not grow, in a strip or on a plane', () =>
    forRandomRecipes(
      'cpu',
      async (recipe) => {
        const lake = stillLake({ ...recipe, altitude: 0, manning: 0, limiter: 'mc' });
        const rippled = lake.initial.depth.map((depth, cell) =>
          depth > 0.1 ? depth + 0.01 * Math.cos((cell % recipe.columns) / 2) : depth,
        );
        const model = dispersive({ ...lake, initial: { depth: rippled }, duration: 8 * lake.duration });
        if (rippled.every((depth) => depth <= 0.1)) return;
        expect(largest(await energiesOf(model))).toBeLessThan(1.02);
      },
      6,
      { cellSize: fc.constantFrom(0.1, 0.5), columns: fc.constant(40), rows: fc.constantFrom(1, 20) },
    ));
});

it('water that sloshes between tall steps loses energy', async () => {
  const bed = (x) => (x < 0.03 || x > 0.63 ? -0.15 : x > 0.15 && x < 0.24 ? -2 : -1);
  const formulas = { grid: strip(0, 0.69, 23), duration: 12, bed, level: (x) => 0.1 * Math.cos((Math.PI * x) / 0.69) };
  expect((await energiesOf(basin(formulas, { stillLevel: 0 }))).at(-1)).toBeLessThan(0.5);
});

describe('in two dimensions', () => {
  it('a wave shoals as it does by the published stencil', async () => {
    const { time, x } = await shoalToBreaking((model) => run(model, 'cpu'), 2);
    expect(Math.abs(time - 14.9)).toBeLessThan(0.2);
    expect(Math.abs(x - 8.03)).toBeLessThan(0.2);
  });

  it('a solitary wave that crosses periodic edges at a slant keeps its height and speed', async () => {
    const [height, side] = [0.2, 32];
    const [celerity, kappa] = [Math.sqrt(GRAVITY * (1 + height)), Math.sqrt((0.75 * height) / (1 + height))];
    // From the nearest of the crests x + y = 0, side, 2 · side.
    const rise = (x, y) => height / Math.cosh((kappa * (((x + y + side / 2) % side) - side / 2)) / Math.SQRT2) ** 2;
    const velocity = (x, y) => (celerity * rise(x, y)) / (1 + rise(x, y)) / Math.SQRT2;
    const [grid, duration] = [square(0, side, 96), side / Math.SQRT2 / celerity];
    const model = basin({ grid, duration, level: rise, velocityX: velocity, velocityY: velocity, edges: PERIODIC });
    const errorOf = async (each) => largest(differences((await run(each, 'cpu')).depth, model.initial.depth)) / height;
    expect(await errorOf(model)).toBeLessThan(0.07);
    expect(await errorOf({ ...model, dispersion: undefined })).toBeGreaterThan(0.4);
  });

  it('a hump spreads as Cauchy and Poisson have it, alike in every direction', async () => {
    const [grid, height, width, time] = [square(0, 12, 120), 0.001, 1.5, 2.5];
    const hump = (x, y) => height * Math.exp(-(x ** 2 + y ** 2) / width ** 2);
    // Airy's waves, summed over wavenumber and direction.
    const exact = (radius) => {
      let total = 0;
      for (let k = 0.01; k < 6; k += 0.02) {
        const turns = Array.from({ length: 40 }, (_, i) => Math.cos(k * radius * Math.sin((Math.PI * i) / 40)));
        const swing = Math.cos(time * Math.sqrt(GRAVITY * k * Math.tanh(k)));
        total += (sum(turns) / 40) * swing * Math.exp(-((k * width) ** 2) / 4) * k * 0.02;
      }
      return (height * width ** 2 * total) / 2;
    };
    const model = basin({ grid, duration: time, level: hump }, { stillLevel: 0 });
    const [xs, ys] = [sample(grid, (x) => x), sample(grid, (_, y) => y)];
    const cells = Array.from({ length: 75 }, (_, i) => [i, 121 * i, 120 * i + (i >> 1)]).flat();
    const wanted = cells.map((cell) => exact(Math.hypot(xs[cell], ys[cell])));
    const errorOf = async (each) => {
      const { depth } = await run(each, 'cpu');
      return largest(cells.map((cell, i) => depth[cell] - 1 - wanted[i])) / largest(wanted);
    };
    expect(await errorOf(model)).toBeLessThan(0.06);
    expect(await errorOf({ ...model, numerics: { ...model.numerics, update: 'unsplit' } })).toBeLessThan(0.06);
    expect(await errorOf({ ...model, dispersion: undefined })).toBeGreaterThan(0.5);
  });
});

it('a column of cells gives what a row does', async () => {
  const model = solitonModel({ grid: strip(-10, 10, 100), duration: 4, bed: () => -1 }, { height: 0.2, x: 0 });
  const { depth, velocityX, velocityY } = model.initial;
  const grid = { ...model.grid, columns: 1, rows: 100 };
  const column = { ...model, grid, initial: { depth, velocityX: velocityY, velocityY: velocityX } };
  const [first, second] = [await run(model, 'reference'), await run(column, 'reference')];
  expect(largest(differences(first.depth, second.depth))).toBeLessThan(1e-12);
});

describe.each([1, 2])('with %i rows', (rows) => {
  const channel = (west, east, columns) => ({ ...strip(west, east, columns), rows });
  const towardsEast = (more, east = 10) =>
    solitonModel({ grid: channel(-20, east, 5 * (20 + east)), bed: () => -1, ...more }, { height: 0.2, x: -5 });

  it.each([
    ['an open edge', 'open', 0.08],
    ['a wave edge', CALM, 0.04],
  ])('a solitary wave leaves by %s', async (_, east, most) => {
    const { depth } = await run(towardsEast({ duration: 8, edges: { east } }), 'cpu');
    expect(largest(depth.slice(75, 150).map((water) => water - 1)) / 0.2).toBeLessThan(most);
  });

  it('a level edge sends it back upside down', async () => {
    const { depth } = await run(towardsEast({ duration: 7, edges: { east: { level: [[0, 0]] } } }), 'cpu');
    expectNear(1 - Math.min(...depth), 0.2, 0.25);
  });

  it('it climbs a wall, a bank and a dam as Su and Mirie have it', async () => {
    const line = [
      [10, -1],
      [10, 2],
    ];
    const dam = { name: 'Dam', kind: 'dam', line, crest: [1, 1], weirCoefficient: 1.7 };
    const watched = { duration: 6, gaugeInterval: 0.02, gauges: [{ name: 'Wall', column: 149, row: 0 }] };
    const models = [
      towardsEast(watched),
      towardsEast({ ...watched, bed: (x) => (x < 10 ? -1 : 3) }, 12),
      towardsEast({ ...watched, structures: { barriers: [dam], culverts: [], flowLines: [] } }, 12),
    ];
    for (const model of models) {
      expectNear(peakOf((await run(model, 'cpu')).gauges[0]), 2 * 0.2 + 0.2 ** 2 / 2 + 0.75 * 0.2 ** 3, 0.05);
    }
  });

  it('a paddle makes the waves of Biésel’s theory', async () => {
    const [k, stroke] = [1, 0.002];
    const period = (2 * Math.PI) / (k * phaseSpeedOf(k));
    const paddle = Array.from({ length: 361 }, (_, i) => [
      (i * period) / 40,
      stroke * Math.min(i / 80, 1) * Math.sin((2 * Math.PI * i) / 40),
    ]);
    const grid = channel(0, 40, 320);
    const formulas = { grid, duration: 9 * period, gaugeInterval: period / 40, gauges: [gaugeAt(grid, 4)] };
    const { gauges } = await run(basin({ ...formulas, edges: { west: { paddle } } }), 'cpu');
    const transfer = (2 * (Math.cosh(2 * k) - 1)) / (Math.sinh(2 * k) + 2 * k);
    expectNear(peakOf(gauges[0].slice(-80)), transfer * stroke, 0.02);
  });

  it('breaking takes energy from a high wave', async () => {
    const level = (x) => 0.3 + 1.2 * Math.exp(-(x ** 2));
    const model = basin({ grid: channel(0, 5, 120), duration: 6, level }, { stillLevel: 0 });
    const energies = await energiesOf(model, sum(model.initial.depth) / model.bed.length - 1);
    expect(largest(energies)).toBeLessThan(1.05);
    expect(energies.at(-1)).toBeLessThan(0.8);
  });
});

it('a wave breaks at the height that is set', async () => {
  const crestAfter = async (breaking) => {
    const formulas = { grid: strip(-10, 30, 400), duration: 6, bed: () => -1 };
    return largest((await run(solitonModel(formulas, { height: 0.4, x: 0 }, { breaking }), 'cpu')).depth) - 1;
  };
  const unbroken = await crestAfter(false);
  expect(unbroken).toBeGreaterThan(0.37);
  expect(await crestAfter(0.5)).toBe(unbroken);
  expect(await crestAfter(0.2)).toBeLessThan(0.85 * unbroken);
});

it('a run scales with its problem, shore and all', async () => {
  const depthsAt = async (scale) => {
    const grid = strip(-2 * scale, 30 * scale, 160);
    const formulas = { grid, duration: 9 * Math.sqrt(scale), bed: (x) => -Math.min(x / 10, scale) };
    const model = solitonModel(formulas, { height: 0.05 * scale, x: 20 * scale, heading: 270 });
    return (await run(model, 'reference')).depth.map((depth) => depth / scale);
  };
  expect(largest(differences(await depthsAt(1 / 4), await depthsAt(1024)))).toBeLessThan(2e-4);
});

it('each body of water has a still level of its own', async () => {
  const grid = strip(0, 20, 100);
  const hump = (x) => 0.05 * Math.exp(-((x % 10) ** 2));
  const pair = (lift) => {
    const raised = (x) => (x < 10 ? 0 : lift);
    const bed = (x) => (x % 10 > 9.8 ? 100 : raised(x) - 1);
    return run(basin({ grid, duration: 2, bed, level: (x) => raised(x) + hump(x) }), 'reference');
  };
  const { depth } = await pair(32);
  expect(largest(differences(depth.slice(0, 50), depth.slice(50)))).toBeLessThan(1e-9);
});

describe('moving ground', () => {
  const [k, lift] = [1, 0.001];
  const grid = strip(0, Math.PI / k, 32);
  const frequency = Math.sqrt(GRAVITY * k * Math.tanh(k));

  it.each([
    ['at once', [0]],
    ['in less than a step', [0.3, 0.301]],
    ['slowly', [0, 1]],
  ])('that rises %s raises the wave of Airy’s theory', async (_, times) => {
    const motion = groundMotion(grid, times, (x, time) => (time === times.at(-1) ? lift * Math.cos(k * x) : 0));
    const formulas = { grid, duration: 4, gaugeInterval: 0.02, gauges: [gaugeAt(grid, 0)] };
    const { gauges } = await run({ ...basin(formulas), motions: [motion] }, 'cpu');
    const turn = (frequency * (times.at(-1) - times[0])) / 2 || 1e-9;
    expectNear(peakOf(gauges[0].slice(60)), ((lift / Math.cosh(k)) * Math.sin(turn)) / turn, 0.04);
  });

  it('makes no water, though it comes out of it', async () => {
    const wide = { ...strip(0, 12, 60), rows: 3 };
    const times = Array.from({ length: 21 }, (_, i) => i / 10);
    const slide = (x, time) => 0.6 * Math.min(10 * time, 1) * Math.exp(-((x - 1 - 2 * time) ** 2));
    const model = basin({ grid: wide, duration: 4, bed: (x) => Math.max(0.5 - x / 3, -2) });
    const { outcome } = await run({ ...model, motions: [groundMotion(wide, times, slide)] }, 'cpu');
    expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(1e-8);
  });
});

/** A wave runs at a beach, breaks on it and reaches land, while the ground moves. */
function coast() {
  const grid = { ...strip(0, 10, 40), rows: 20 };
  const level = (x, y) => 0.5 * Math.exp(-((x - 3) ** 2 + (y - 2) ** 2));
  const formulas = { grid, duration: 2, frameInterval: 0.7, level, bed: (x) => x / 6 - 1, edges: { west: 'open' } };
  return {
    ...basin(formulas),
    motions: [groundMotion(grid, [0.2, 1.2], (x, time) => (time - 0.2) * 0.1 * Math.sin(x))],
  };
}

it('a resumed run has the same bits', async () => {
  const options = { platform, backend: 'cpu', threads: 1 };
  const [checkpoints, ends] = [[], []];
  let pool = [];
  const onEnd = (water) => void ends.push(Buffer.from(encode(water)));
  await simulate(coast(), {
    ...{ ...options, onEnd, checkpointEvery: 0 },
    onPoolPart: (part) => void pool.push(part.slice()),
    onCheckpoint: (state) => {
      checkpoints.push({ state: Buffer.from(encode(state)), pool });
      pool = [];
    },
  });
  for (const { state, pool } of [checkpoints[0], checkpoints[10], checkpoints.at(-5)]) {
    await simulate(coast(), { ...options, onEnd, resume: { state: decode(state), pool } });
    expect(ends.at(-1).equals(ends[0])).toBe(true);
  }
});

it.each(SWEPT_BACKENDS.filter((backend) => backend !== 'reference'))('%s agrees with reference', async (backend) => {
  const [{ depth }, wanted] = [await run(coast(), backend), await run(coast(), 'reference')];
  expect(largest(differences(depth, wanted.depth))).toBeLessThan(1e-4);
});

describe('a model is refused for', () => {
  const model = basin({ grid: square(0, 8, 32), duration: 1 });
  it.each([
    ['refinement', refined(model, { levels: 2 })],
    ['longitude and latitude', { ...model, grid: { ...model.grid, radius: 6.4e6 } }],
    ['slanted walls', { ...model, cutCells: { cells: Int32Array.of(0), open: Float32Array.of(1, 0.5, 1, 0.5) } }],
  ])('%s', (words, unsupported) => expect(run(unsupported, 'cpu')).rejects.toThrow(new RegExp(`dispersion.*${words}`)));
});
