/** The Coriolis force: a balance that must hold, and a motion that balance alone could get wrong. */
import { formulaModel, gaugeAt, square, strip } from '../formula-model.ts';
import { differences, largest } from '../measures.ts';
import { defineCase, errorBelow } from '../verify-case.ts';

const OPEN = { west: 'open', east: 'open', south: 'open', north: 'open' } as const;

/** Test R3 of Büttner (2015), in units of the depth and the width. Cells take the surface from their two edges. */
export const geostrophic = defineCase({
  name: 'geostrophic',
  title: 'A current whose Coriolis force holds up a ridge of water',
  backend: 'reference',
  checks: { '': errorBelow(1e-10, '', 'Largest change of the depth, in double precision') },
  async measure({ solve }) {
    const [grid, coriolis] = [strip(-0.5, 0.5, 100), 10];
    const half = grid.cellSize / 2;
    const surface = (x: number): number => 1 + 0.5 * Math.exp(-128 * x * x);
    const model = formulaModel({
      grid,
      coriolis,
      duration: 1,
      numerics: { gravity: 1 },
      edges: OPEN,
      level: (x) => (surface(x - half) + surface(x + half)) / 2,
      velocityY: (x) => (surface(x + half) - surface(x - half)) / (coriolis * grid.cellSize),
    });
    return { '': largest(differences((await solve(model)).depth, model.initial.depth)) };
  },
});

/** A sea so wide that no wave from its edges reaches its middle within the circle. */
export const inertialCircle = defineCase({
  name: 'inertial-circle',
  title: 'A free current turns clockwise, once in 2π / f',
  checks: { velocity: errorBelow(0.01, '', 'Largest error of the velocity, as a share of its speed') },
  async measure({ solve }) {
    const [grid, coriolis, speed] = [square(-1e6, 1e6, 40), 1e-4, 0.2];
    const duration = (2 * Math.PI) / coriolis;
    const gauges = [gaugeAt(grid, 0, 0)];
    const formulas = { grid, coriolis, duration, gauges, gaugeInterval: duration / 8, frameInterval: duration / 8 };
    const [readings] = (await solve(formulaModel({ ...formulas, level: () => 4, velocityX: () => speed }))).gauges;
    const errors = readings.map(({ time, velocityX, velocityY }) =>
      Math.hypot(velocityX / speed - Math.cos(coriolis * time), velocityY / speed + Math.sin(coriolis * time)),
    );
    return { velocity: largest(errors) };
  },
});
