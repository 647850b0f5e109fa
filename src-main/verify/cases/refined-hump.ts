/**
 * A small Gaussian hump spreads from the corner of a flat basin. As in Deiterding's test (AMROC course, 2016), the
 * adaptive mesh must be about as accurate as the uniform grid of its finest cells.
 */
import type { Model } from '../../../src-common/model.ts';
import { GRAVITY, formulaModel, sample, square } from '../formula-model.ts';
import { sum } from '../measures.ts';
import { leavesOf } from '../mesh-measures.ts';
import { refined } from '../refined-model.ts';
import type { Solution } from '../solve.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';

const DEPTH = 10;
const HEIGHT = 0.2;
const RADIUS = 60;
const DURATION = 60;
const grid = square(0, 1600, 160);

const startingDepth = (radius: number): number => DEPTH + HEIGHT * Math.exp(-((radius / RADIUS) ** 2));

/**
 * The depth of smooth, axisymmetric flow released from rest, by central differences on staggered rings and the
 * midpoint rule. The rings are `spacing` wide, and nothing may reach `reach`.
 */
export function radialDepth(
  start: (radius: number) => number,
  time: number,
  reach: number,
  spacing: number,
): (radius: number) => number {
  type Rings = { depth: Float64Array; velocity: Float64Array };
  const count = Math.ceil(reach / spacing);
  const steps = Math.ceil((8 * time * Math.sqrt(GRAVITY * start(0))) / spacing);
  /** Velocities are at the inner side of each ring. */
  const advance = (from: Rings, { depth, velocity }: Rings, step: number): Rings => {
    const to = { depth: from.depth.slice(), velocity: from.velocity.slice() };
    for (let ring = 1; ring < count - 1; ring++) {
      const passed = (step / spacing) * ring * velocity[ring] * 0.5 * (depth[ring - 1] + depth[ring]);
      to.depth[ring - 1] -= passed / (ring - 0.5);
      to.depth[ring] += passed / (ring + 0.5);
      const advection = 0.5 * velocity[ring] * (velocity[ring + 1] - velocity[ring - 1]);
      to.velocity[ring] -= (step / spacing) * (advection + GRAVITY * (depth[ring] - depth[ring - 1]));
    }
    return to;
  };
  let rings: Rings = {
    depth: new Float64Array(count).map((_, ring) => start((ring + 0.5) * spacing)),
    velocity: new Float64Array(count),
  };
  for (let step = 0; step < steps; step++)
    rings = advance(rings, advance(rings, rings, time / steps / 2), time / steps);
  return (radius) => {
    const place = Math.min(Math.max(radius / spacing - 0.5, 0), count - 2);
    const ring = Math.floor(place);
    return rings.depth[ring] + (place - ring) * (rings.depth[ring + 1] - rings.depth[ring]);
  };
}

export function humpModel(): Model {
  const model = formulaModel({ grid, duration: DURATION, level: (x, y) => startingDepth(Math.hypot(x, y)) });
  return { ...model, stepsStillWater: true };
}

/** Gives the mean error of a solution of `humpModel`, m: each cell against the true mean over that cell. */
export function humpErrorMeasure(): (solution: Solution) => number {
  const depthAt = radialDepth(startingDepth, DURATION, 1000, grid.cellSize / 20);
  const truth = sample(grid, (x, y) => depthAt(Math.hypot(x, y)));
  return ({ water }) => {
    const errors = leavesOf(water).map(({ column, row, width, depth }) => {
      let excess = 0;
      for (let up = row; up < row + width; up++) {
        for (let across = column; across < column + width; across++)
          excess += depth - truth[up * grid.columns + across];
      }
      return Math.abs(excess);
    });
    return sum(errors) / truth.length;
  };
}

export const refinedHump = defineCase({
  name: 'refined-hump',
  title: 'A small hump spreads over three levels',
  checks: {
    error: withinPercent(15, 1, '', "Mean error, over that of the finest cells' uniform grid"),
    work: errorBelow(0.5, '', "Cell-steps, over those of the finest cells' uniform grid"),
  },
  async measure({ solve }) {
    const errorOf = humpErrorMeasure();
    const uniform = await solve(humpModel());
    const adaptive = await solve(refined(humpModel(), { levels: 3 }));
    return {
      error: errorOf(adaptive) / errorOf(uniform),
      work: adaptive.outcome.cellSteps / uniform.outcome.cellSteps,
    };
  },
});
