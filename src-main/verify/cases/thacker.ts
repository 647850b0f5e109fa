/** A lake with a plane surface circles in a frictionless paraboloid, wetting and drying its shore (Thacker 1981). */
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
const grid = square(-1600, 1600, 80);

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

export const thacker = defineCase({
  name: 'thacker',
  title: 'A lake circling in a bowl, after a turn and a quarter',
  checks: {
    // Shifting the lake by d misplaces 16 d / (3π radius) of its volume. Allow half a cell after a path of 98.
    depth: errorBelow(
      (100 * 16 * (grid.cellSize / 2)) / (3 * Math.PI * RADIUS),
      '%',
      'Summed depth error, as a share of the volume',
    ),
    // The same half cell, off the orbit's radius.
    speed: withinPercent((100 * (grid.cellSize / 2)) / ORBIT, FREQUENCY * ORBIT, 'm/s', "Speed of the lake's centre"),
  },
  async measure({ solve }) {
    const { depth, velocityX, velocityY } = await solve(
      formulaModel({
        grid,
        duration: DURATION,
        bed: bowlBed,
        level: (x, y) => bowlBed(x, y) + thackerFlow(x, y, 0).depth,
        velocityY: (x, y) => thackerFlow(x, y, 0).velocityY,
      }),
    );
    const exact = sample(grid, (x, y) => thackerFlow(x, y, DURATION).depth);
    return {
      depth: (100 * sum(differences(depth, exact))) / sum(exact),
      speed: Math.hypot(sum(product(depth, velocityX)), sum(product(depth, velocityY))) / sum(depth),
    };
  },
});
