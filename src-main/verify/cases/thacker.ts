/** A lake with a plane surface circles in a frictionless paraboloid, wetting and drying its shore (Thacker 1981). */
import type { Grid, Model } from '../../../src-common/model.ts';
import { GRAVITY, formulaModel, sample, square } from '../formula-model.ts';
import { differences, product, sum } from '../measures.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';

const RADIUS = 1000;
const DEPTH = 10;
/** The radius of the circle on which the lake's centre moves, m. */
const ORBIT = 500;
const FREQUENCY = Math.sqrt(2 * GRAVITY * DEPTH) / RADIUS;
/** Not a whole number of turns, which water that never moved would pass. */
const DURATION = (1.25 * 2 * Math.PI) / FREQUENCY;
const COARSE = square(-1600, 1600, 80);
const FINE = square(-1600, 1600, 160);
/** How far out of place the lake may be, m, after a path of 3.9 km. */
const SHIFT = 20;

export function bowlBed(x: number, y: number): number {
  return DEPTH * ((x ** 2 + y ** 2) / RADIUS ** 2 - 1);
}

/** The lake keeps its shape, and all of it has the velocity of its centre. */
export function thackerFlow(x: number, y: number, time: number): Record<'depth' | 'velocityX' | 'velocityY', number> {
  const centreX = ORBIT * Math.cos(FREQUENCY * time);
  const centreY = ORBIT * Math.sin(FREQUENCY * time);
  return {
    depth: Math.max(0, -bowlBed(x - centreX, y - centreY)),
    velocityX: -FREQUENCY * centreY,
    velocityY: FREQUENCY * centreX,
  };
}

/** The summed error of a solution's depths, as a percentage of the volume. */
function depthError(grid: Grid, depth: Float64Array): number {
  const exact = sample(grid, (x, y) => thackerFlow(x, y, DURATION).depth);
  return (100 * sum(differences(depth, exact))) / sum(exact);
}

function bowlModel(grid: Grid): Model {
  return formulaModel({
    grid,
    duration: DURATION,
    bed: bowlBed,
    level: (x, y) => bowlBed(x, y) + thackerFlow(x, y, 0).depth,
    velocityY: (x, y) => thackerFlow(x, y, 0).velocityY,
  });
}

export const thacker = defineCase({
  name: 'thacker',
  title: 'A lake circling in a bowl, after a turn and a quarter',
  checks: {
    // Shifting the lake by d misplaces 16 d / (3π radius) of its volume.
    depth: errorBelow((100 * 16 * SHIFT) / (3 * Math.PI * RADIUS), '%', 'Summed depth error, as a share of the volume'),
    speed: withinPercent((100 * SHIFT) / ORBIT, FREQUENCY * ORBIT, 'm/s', "Speed of the lake's centre"),
    // A shoreline is known only to the nearest cell, so the order lies between first and second.
    order: {
      description: 'Order of the depth error, from 40 m cells to 20 m',
      unit: '',
      expected: 1.5,
      tolerance: 0.5,
    },
  },
  async measure({ solve }) {
    const coarse = await solve(bowlModel(COARSE));
    const { depth, velocityX, velocityY } = await solve(bowlModel(FINE));
    return {
      depth: depthError(FINE, depth),
      speed: Math.hypot(sum(product(depth, velocityX)), sum(product(depth, velocityY))) / sum(depth),
      order: Math.log2(depthError(COARSE, coarse.depth) / depthError(FINE, depth)),
    };
  },
});
