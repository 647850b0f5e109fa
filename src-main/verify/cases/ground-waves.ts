// Waves from a project's own faults and slides, against d'Alembert's solution of η_tt − c² η_xx = ζ_tt.
import type { Model } from '../../../src-common/model.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { validateProject } from '../../../src-common/project/validate.ts';
import { planeStrainUplift } from '../../../src-solver/earthquake/okada.ts';
import { addMotions } from '../../model/motion/add-motions.ts';
import { Shapes } from '../../model/shapes.ts';
import { startBuild } from '../../model/terrain.ts';
import { formulaModel, gaugeAt, GRAVITY, strip } from '../formula-model.ts';
import { largest } from '../measures.ts';
import { defineCase, errorBelow } from '../verify-case.ts';

async function withMotion(model: Model, motion: NonNullable<ProjectFile['motions']>[number]): Promise<Model> {
  const project = validateProject({ format: 1, terrain: [{ file: '-' }], duration: model.duration, motions: [motion] });
  const build = startBuild({ path: '-', project });
  const added = await addMotions(model, { crs: {}, shapes: new Shapes(build, {}), build });
  if (!build.problems.isEmpty()) throw build.problems.toError();
  return { ...model, ...added };
}

const PARTS = 200;

function meanOver(from: number, to: number, valueAt: (at: number) => number): number {
  let sum = 0;
  for (let part = 0.5; part < PARTS; part++) sum += valueAt(from + ((to - from) * part) / PARTS);
  return sum / PARTS;
}

const relativeError = (pairs: number[][]): number =>
  largest(pairs.map(([measured, exact]) => measured - exact)) / largest(pairs.map(([, exact]) => exact));

/** The wave is well under way before the slip ends, and so is lower than half the uplift. */
export const faultWave = defineCase({
  name: 'fault-wave',
  title: 'A long fault that slips slowly raises the wave of linear theory',
  checks: { '': errorBelow(0.01, '', 'Largest error of the level above it and on either side, over the highest') },
  async measure({ solve }) {
    const [depth, riseTime] = [1000, 120];
    const section = { depth: 6000, width: 20e3, dip: 20, rake: 90, slip: 2 };
    const grid = strip(-150e3, 150e3, 1200);
    const places = [-40e3, 2e3, 50e3].map((x) => x + grid.cellSize / 2);
    const gauges = places.map((x) => gaugeAt(grid, x));
    const sea = formulaModel({ grid, duration: 800, gaugeInterval: 5, gauges, bed: () => -depth, level: () => 0 });
    const fault = {
      kind: 'fault',
      ...section,
      at: [0, 0] as [number, number],
      strike: 0,
      length: 3e6,
      riseTime,
    } as const;
    const solution = await solve(await withMotion(sea, fault));
    const [uplift, celerity] = [planeStrainUplift(section), Math.sqrt(GRAVITY * depth)];
    const exact = (x: number, time: number): number => {
      const slipping = Math.min(time, riseTime);
      const bothWays = (age: number): number => (uplift(x - celerity * age) + uplift(x + celerity * age)) / 2;
      return (slipping / riseTime) * meanOver(time - slipping, time, bothWays);
    };
    const pairs = places.flatMap((x, gauge) =>
      solution.gauges[gauge].map(({ time, level }) => [level, exact(x, time)]),
    );
    return { '': relativeError(pairs) };
  },
});

/** Across a channel, the mean level obeys the equation in one dimension, whatever the shape of the mass. */
export const slideWave = defineCase({
  name: 'slide-wave',
  title: 'A mass that slides at a steady speed raises the three waves of linear theory',
  checks: { '': errorBelow(0.03, '', 'Largest error of the mean level across the channel, over the highest') },
  async measure({ solve }) {
    const [depth, speed, duration, length, width, volume] = [40, 10, 40, 400, 100, 1000];
    const grid = { west: -1100, south: -60, cellSize: 5, columns: 440, rows: 24 };
    const channel = formulaModel({ grid, duration, bed: () => -depth, level: () => 0 });
    const { depth: water } = await solve(
      await withMotion(channel, {
        kind: 'slide',
        line: [
          [0, 0],
          [speed * duration, 0],
        ],
        travel: [
          [0, 0],
          [duration, speed * duration],
        ],
        ...{ length, width, volume },
      }),
    );
    const breadth = grid.rows * grid.cellSize;
    const thickness = (4 * volume) / (length * width * (Math.PI / 2 - 2 / Math.PI));
    const heap = (x: number): number =>
      meanOver(
        -breadth / 2,
        breadth / 2,
        (y) => thickness * Math.cos(Math.PI * Math.min(0.5, Math.hypot(x / length, y / width))) ** 2,
      );
    const froude = speed / Math.sqrt(GRAVITY * depth);
    const [gone, run] = [speed * duration, (speed * duration) / froude];
    const pairs = Array.from({ length: grid.columns }, (_, column) => {
      const x = grid.west + (column + 0.5) * grid.cellSize;
      let mean = 0;
      for (let row = 0; row < grid.rows; row++) mean += water[row * grid.columns + column] / grid.rows;
      const bound = (heap(x - gone) * froude ** 2) / (froude ** 2 - 1);
      const free = (froude / 2) * (heap(x - run) / (1 - froude) - heap(x + run) / (1 + froude));
      return [mean - depth + heap(x - gone) - heap(x), bound + free];
    });
    return { '': relativeError(pairs) };
  },
});
