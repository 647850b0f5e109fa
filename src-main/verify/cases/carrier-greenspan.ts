/**
 * Water drawn down at the shore of a plane beach is released and runs up it (Carrier and Greenspan 1958, the first of
 * their initial-value problems). The units make g = 1 and the bed b = x. The error norm is that of George 2004.
 */
import type { Grid, Model } from '../../../src-common/model.ts';
import { formulaModel, sample, strip } from '../formula-model.ts';
import { between, largest, mean, rootBetween } from '../measures.ts';
import type { Flow } from '../measures.ts';
import { defineCase, errorBelow } from '../verify-case.ts';

/** ε, the level far from the shore. The wave breaks above 0.23. */
const STEEPNESS = 0.2;
/** The paper's a, which makes the first surface level at the shore. */
const SCALE = 1.5 * Math.sqrt(1 + 0.9 * STEEPNESS);
const TIME = 0.25;
/** The walls stand too far out for their echoes to reach what is measured. */
const grid = strip(-1.5, 0.5, 400);
const longGrid = strip(-3.5, 0.5, 400);

/**
 * The solution is explicit in the hodograph variables σ = 4 √h / a and λ = 2 (u + t) / a. With p = 1 − iλ and
 * z = p² + σ²: u = (8ε/a) Im(z^−3/2 − ¾ p z^−5/2), and η + u²/2 = ε Re(1 − 2 (p + ¼) z^−3/2 + (3/2) p² z^−5/2).
 */
function hodograph(depth: number, lambda: number): { x: number; time: number; velocity: number } {
  const z = { real: 1 - lambda ** 2 + (16 * depth) / SCALE ** 2, imaginary: -2 * lambda };
  const term = (powerOfP: number, powerOfZ: number, part: (angle: number) => number): number =>
    Math.hypot(1, lambda) ** powerOfP *
    Math.hypot(z.real, z.imaginary) ** powerOfZ *
    part(-powerOfP * Math.atan(lambda) + powerOfZ * Math.atan2(z.imaginary, z.real));
  const { sin, cos } = Math;
  const velocity = ((8 * STEEPNESS) / SCALE) * (term(0, -1.5, sin) - 0.75 * term(1, -2.5, sin));
  const head = STEEPNESS * (1 - 2 * term(1, -1.5, cos) - 0.5 * term(0, -1.5, cos) + 1.5 * term(2, -2.5, cos));
  return { x: head - velocity ** 2 / 2 - depth, time: (SCALE * lambda) / 2 - velocity, velocity };
}

/** Where the water has a given depth at a given time. Until a wave breaks, t rises with λ. */
export function placeOfDepth(depth: number, time: number): { x: number; velocity: number } {
  if (time === 0) return hodograph(depth, 0);
  const lambda = rootBetween(0, (2 * (time + 1)) / SCALE, (trial) => hodograph(depth, trial).time - time);
  return hodograph(depth, lambda);
}

export function beachFlow(x: number, time: number): Flow {
  if (x >= placeOfDepth(0, time).x) return { depth: 0, velocity: 0 };
  const depth = rootBetween(0, 1 - x, (trial) => placeOfDepth(trial, time).x - x);
  return { depth, velocity: placeOfDepth(depth, time).velocity };
}

function beachModel(on: Grid, duration: number): Model {
  return formulaModel({
    grid: on,
    duration,
    bed: (x) => x,
    level: (x) => x + beachFlow(x, 0).depth,
    numerics: { gravity: 1, wetDepth: on.cellSize / 10 },
  });
}

export const carrierGreenspan = defineCase({
  name: 'carrier-greenspan',
  title: 'Run-up on a plane beach',
  checks: {
    // Second order: ε (Δx / ℓ)² / 2, where ℓ = a² / 16 is the length of the depression.
    offshore: errorBelow(1e-4, '', 'Mean error of depth and discharge on −1 < x < 0'),
    // The shoreline is known only to a cell: a tenth of the bed's step, over 40 cells.
    shore: errorBelow(5e-4, '', 'Mean error of depth and discharge on −0.1 < x < 0.1'),
    // The shoreline comes to rest at λ = √5. The tolerance is one step of the bed.
    'run-up': {
      description: 'Highest level reached',
      unit: 'm',
      expected: hodograph(0, Math.sqrt(5)).x,
      tolerance: longGrid.cellSize,
    },
  },
  async measure({ solve }) {
    const { depth, velocityX } = await solve(beachModel(grid, TIME));
    const errors = sample(grid, (x) => x).map((x, cell) => {
      const exact = beachFlow(x, TIME);
      const dischargeError = depth[cell] * velocityX[cell] - exact.depth * exact.velocity;
      return (Math.abs(depth[cell] - exact.depth) + Math.abs(dischargeError)) / 2;
    });
    const { maxLevel } = (await solve(beachModel(longGrid, 2.2))).outcome.maps;
    return {
      offshore: mean(between(grid, errors, -1, 0)),
      shore: mean(between(grid, errors, -0.1, 0.1)),
      'run-up': largest(maxLevel.filter((level) => level > 0)),
    };
  },
});
