import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { frameOnGrid } from '../../../src-common/frame-grid.ts';
import { pointAtOffset } from '../../../src-common/globe.ts';
import { TILE_CELLS } from '../../../src-common/results.ts';
import { humpPush } from '../../../src-main/adjoint/lifted-sources.ts';
import { aimedAt, hump, shelfSea } from '../../../src-main/verify/cases/adjoint.ts';
import { formulaModel, square, strip } from '../../../src-main/verify/formula-model.ts';
import { mean, sum } from '../../../src-main/verify/measures.ts';
import { AdjointWave } from '../../../src-solver/adjoint/adjoint-wave.ts';
import { buildBasin } from '../../../src-solver/adjoint/basin.ts';
import { thresholdFor } from '../../../src-solver/adjoint/guide.ts';
import { rankSources } from '../../../src-solver/adjoint/rank-sources.ts';
import { waterPush } from '../../../src-solver/adjoint/sources.ts';
import { expectCaseToPass, expectNear, run } from '../support.ts';

const celerity = (depth) => Math.sqrt(9.81 * depth);
const ownWater = (model) => ({ name: 'Water', pushesOn: (basin) => [waterPush(model, basin)] });
const predict = (model) => rankSources(model, [ownWater(model)]).sources[0];

describe('the adjoint in a channel', () => {
  const level = (x) => 0.02 * Math.exp(-(((x - 2000) / 300) ** 2));
  const channel = (formulas, x, settings) =>
    aimedAt(
      formulaModel({ grid: strip(0, 10_030, 1003), duration: 1, bed: () => -10, level, ...formulas }),
      [x, 0, 15],
      settings,
    );

  it.each([0, 1])("gives Lamb's transmitted wave at a step, at a coarsening of %i", (coarsening) => {
    const model = channel({ bed: (x) => (x < 5000 ? -10 : -2.5), edges: { west: 'open' } }, 6000, {
      end: 600,
      coarsening,
    });
    const { crest, crestTime } = predict(model);
    expectNear(crest, (0.01 * 2 * celerity(10)) / (celerity(10) + celerity(2.5)), 0.02);
    expectNear(crestTime, 3000 / celerity(10) + 1000 / celerity(2.5), 0.01);
  });

  it.each([
    ['a wall', 'wall', 0.01, 0],
    ['a level', { level: [[0, 0]] }, 0, -0.01],
    ['an open edge', 'open', 0, 0],
    ['a wave edge', { level: [[0, 0]], stillLevel: 0 }, 0, 0],
  ])('has the echo of %s', (_, west, crest, trough) => {
    const found = predict(channel({ edges: { west } }, 4000, { start: 450, end: 750 }));
    expect(Math.abs(found.crest - crest)).toBeLessThan(2e-4);
    expect(Math.abs(found.trough - trough)).toBeLessThan(2e-4);
  });

  it.each([0, 2])('goes round periodic edges, at a coarsening of %i', (coarsening) => {
    const found = predict(channel({ edges: { west: 'periodic', east: 'periodic' } }, 9000, { end: 450, coarsening }));
    expectNear(found.crest, 0.01, 0.03);
    expectNear(found.crestTime, 3030 / celerity(10), 0.02);
  });

  it('weighs the flow as well as the level', () => {
    const going = (way) =>
      predict(channel({ velocityX: (x) => (way * level(x) * celerity(10)) / 10 }, 4000, { end: 350 }));
    expectNear(going(1).crest, 0.02, 0.01);
    expect(going(-1).crest).toBeLessThan(1e-4);
  });

  it('is stopped by a wall that stands out of the water, and not by one under it', () => {
    const behind = (crest) => {
      const line = [-10, 20].map((y) => [3500, y]);
      const barriers = [{ name: 'Mole', kind: 'levee', line, crest: [crest, crest], weirCoefficient: 1.7 }];
      return predict(channel({ structures: { barriers, culverts: [], flowLines: [] } }, 4500, { end: 400 })).crest;
    };
    expect(behind(2)).toBeLessThan(1e-6);
    expectNear(behind(-8), 0.01, 0.01);
  });
});

it('follows great circles on the sphere, across the date line', () => {
  const grid = { west: 150, south: 20, cellSize: 0.25, columns: 280, rows: 200, radius: 6_371_000 };
  const sea = formulaModel({ grid, duration: 1, bed: () => -4000, level: () => 0 });
  const model = aimedAt(sea, [185, 45, 0.3], { end: 11_500 });
  const [range, radius] = [2e6, 250e3];
  const humps = Array.from({ length: 8 }, (_, turn) => {
    const way = [Math.sin, Math.cos].map((part) => range * part((turn * Math.PI) / 4));
    const [east, north] = pointAtOffset(grid, [185.01, 45.01], way);
    const at = [east > 180 ? east - 360 : east, north];
    return { name: `${turn}`, pushesOn: (basin) => [humpPush(basin, { at, radius, height: 1 })] };
  });
  // Hankel's integral for a Gaussian hump on a plane, far from it, with the sphere's slower spreading.
  const angle = range / grid.radius;
  const exact = (time) => {
    let level = 0;
    for (let k = 0.005; k < 8; k += 0.01) {
      const phase = (k * (celerity(4000) * time - range)) / radius + Math.PI / 4;
      level +=
        0.01 * 0.5 * k * Math.exp((-k * k) / 4) * Math.sqrt(radius / (2 * Math.PI * k * range)) * Math.cos(phase);
    }
    return level * Math.sqrt(angle / Math.sin(angle));
  };
  const times = Array.from({ length: 300 }, (_, step) => 8500 + 10 * step);
  const peakTime = times.reduce((best, time) => (exact(time) > exact(best) ? time : best));
  for (const { crest, crestTime } of rankSources(model, humps).sources) {
    expectNear(crest, exact(peakTime), 0.04);
    expectNear(crestTime, peakTime, 0.01);
  }
});

it('ranks humps, and gives their heights and times, as forward runs do', async () => {
  const humps = { South: [90e3, 30e3, 0.1], Behind: [90e3, 165e3, 0.1], Near: [110e3, 100e3, 0.05] };
  const seaWith = ([x, y, height]) =>
    aimedAt(
      shelfSea(160, { duration: 4000, frameInterval: 25, coriolis: 1e-4, level: hump(x, y, 15e3, height) }),
      [175e3, 100e3, 6e3],
      { end: 4000 },
    );
  const models = Object.entries(humps).map(([name, place]) => ({ name, model: seaWith(place) }));
  const { sources } = rankSources(
    models[0].model,
    models.map(({ name, model }) => ({ ...ownWater(model), name })),
  );
  const crests = [];
  for (const { name, model } of models) {
    const record = [];
    const onFrame = (frame) => {
      const { depth } = frameOnGrid(frame, model.grid, model.bed);
      record.push([frame.time, mean([...model.adjoint.cells].map((cell) => depth[cell] + model.bed[cell]))]);
    };
    await run(model, 'cpu', { onFrame });
    const [crestTime, crest] = record.reduce((best, row) => (row[1] > best[1] ? row : best));
    const [arrival] = record.find(([, level]) => Math.abs(level) > 0.1 * crest);
    const found = sources.find((source) => source.name === name);
    expectNear(found.crest, crest, 0.02);
    expectNear(found.crestTime, crestTime, 0.01);
    expectNear(found.arrival, arrival, 0.02);
    crests.push([name, crest]);
  }
  expect(sources.map(({ name }) => name)).toEqual(crests.sort((a, b) => b[1] - a[1]).map(([name]) => name));
});

it('keeps its volume and stays bounded on any rough, turning, closed sea', () => {
  const beds = fc.array(fc.constantFrom(-4000, -300, -5, -0.01, 3, NaN), { minLength: 400, maxLength: 400 });
  const property = fc.property(beds, fc.nat(2), fc.constantFrom('wall', 'periodic'), (bed, coarsening, edge) => {
    const sea = formulaModel({
      grid: square(0, 19e3, 19),
      ...{ duration: 1, coriolis: 0.01, level: () => 0, edges: { west: edge, east: edge, south: edge, north: edge } },
      bed: (x, y) =>
        Math.hypot(x - 9500, y - 9500) < 2500 ? -1000 : bed[19 * Math.floor(y / 1e3) + Math.floor(x / 1e3)],
    });
    const model = aimedAt(sea, [9500, 9500, 1500], { end: 1 });
    const basin = buildBasin(model, coarsening);
    const wave = new AdjointWave(model, basin, basin.longestStep, 2);
    const integral = (power) => sum(wave.level.map((level, cell) => level ** power * basin.storage[cell]));
    const energy = integral(2);
    for (let part = 0; part < 300; part++) wave.advance(3);
    expectNear(integral(1), wave.targetArea, 1e-9);
    expect(integral(2)).toBeLessThan(1.2 * energy);
  });
  fc.assert(property, { seed: 7, numRuns: 30 });
});

it('lets go cells whose scores stay within the allowance, and uses all of it', () => {
  const sums = fc.array(fc.nat(1000), { minLength: 1, maxLength: 30 });
  const property = fc.property(sums, fc.double({ min: 0, max: 1, noNaN: true }), (all, share) => {
    const most = TILE_CELLS * thresholdFor(all, share * sum(all));
    expect(sum(all.map((own) => Math.min(own, most)))).toBeCloseTo(share * sum(all), 6);
  });
  fc.assert(property, { seed: 7 });
});

it.runIf(process.env.FRESHET_TESTS === 'all').each(['adjoint-identity', 'adjoint-saving'])('passes %s', (name) =>
  expectCaseToPass(name, 'cpu'),
);
