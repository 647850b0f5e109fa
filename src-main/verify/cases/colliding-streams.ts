/** Two equal streams meet and throw a bore each way (Kyanjo and Calhoun 2021). g = 1, depth 1. */
import { formulaModel, strip } from '../formula-model.ts';
import { between, lastFall, mean, rootBetween } from '../measures.ts';
import { defineCase, withinPercent } from '../verify-case.ts';
import { velocityAcrossBore } from './stoker.ts';

const SPEED = 0.5;
const DURATION = 0.75;
const grid = strip(-1, 1, 128);

const middleDepth = rootBetween(1, 3, (depth) => velocityAcrossBore(depth, 1, 1) - SPEED);
const boreSpeed = SPEED / (middleDepth - 1);

export const collidingStreams = defineCase({
  name: 'colliding-streams',
  title: 'Two streams collide, fed through open edges',
  checks: {
    depth: withinPercent(0.2, middleDepth, 'm', 'Depth between the bores'),
    'bore-speed': {
      description: 'Speed of the bores',
      unit: 'm/s',
      expected: boreSpeed,
      tolerance: grid.cellSize / DURATION,
    },
  },
  async measure({ solve }) {
    const { depth } = await solve(
      formulaModel({
        grid,
        duration: DURATION,
        level: () => 1,
        velocityX: (x) => -SPEED * Math.sign(x),
        edges: { west: 'open', east: 'open' },
        numerics: { gravity: 1 },
      }),
    );
    return {
      depth: mean(between(grid, depth, -0.5, 0.5)),
      'bore-speed': lastFall(grid, depth, (1 + middleDepth) / 2) / DURATION,
    };
  },
});
