import { describe, expect, it } from 'vitest';
import { formulaModel, GRAVITY, sample, square } from '../../src-main/verify/formula-model.ts';
import { sum } from '../../src-main/verify/measures.ts';
import { barrierAlong, structuresOf } from '../../src-main/verify/structure-parts.ts';
import { expectNear, run, SWEPT_BACKENDS } from './support.ts';

const [DEPTH, SPEED, MANNING, SIDE] = [2, 2, 0.03, 64];
const edges = { west: 'periodic', east: 'periodic', south: 'periodic', north: 'periodic' };
const grid = square(0, SIDE, 32);
const stream = (formulas) =>
  formulaModel({ grid, edges, manning: MANNING, level: () => DEPTH, duration: 30, ...formulas });

describe.each(SWEPT_BACKENDS)('on %s', (backend) => {
  it.each([
    ['east', 1, 0],
    ['north', 0, 1],
    ['north-east', 1, 1],
  ])('a ripple in the speed across a stream that runs %s fades as exp(−k² ∫ν dt)', async (_, east, north) => {
    const length = Math.hypot(east, north);
    const ripple = (x, y) => Math.sin((2 * Math.PI * (north * x - east * y)) / SIDE);
    const velocity = (part) => (x, y) => (part / length) * (SPEED + 0.02 * ripple(x, y));
    const heightWith = async (eddyViscosity) => {
      const model = stream({ velocityX: velocity(east), velocityY: velocity(north), numerics: { eddyViscosity } });
      const { velocityX, velocityY } = await run(model, backend);
      return sum(sample(grid, ripple).map((value, cell) => value * Math.hypot(velocityX[cell], velocityY[cell])));
    };
    // Friction slows the stream as U / (1 + aUt), and ν = C √g n h^(5/6) times its speed.
    const braking = (GRAVITY * MANNING ** 2) / DEPTH ** (4 / 3);
    const travel = Math.log(1 + braking * SPEED * 30) / braking;
    const fading = ((2 * Math.PI * length) / SIDE) ** 2 * Math.sqrt(GRAVITY) * MANNING * DEPTH ** (5 / 6) * travel;
    expectNear(Math.log((await heightWith(0)) / (await heightWith(1.5))), 1.5 * fading, 0.03);
  });
});

it('the strongest mixing, at a Courant number of 1, lets no saw-tooth grow', async () => {
  const tooth = (x, y) => 0.1 * (-1) ** (Math.floor(x / 2) + Math.floor(y / 2));
  const numerics = { eddyViscosity: 20, courant: 1 };
  const model = stream({ velocityX: (x, y) => SPEED + tooth(x, y), velocityY: tooth, numerics });
  const { depth, velocityY } = await run(model, 'reference');
  expect(Math.max(...velocityY.map(Math.abs))).toBeLessThan(0.01);
  expect(Math.max(...depth) - Math.min(...depth)).toBeLessThan(0.01);
});

it('a stream does not drag the still water beyond a wall', async () => {
  const structures = structuresOf({
    barriers: [
      barrierAlong(
        [
          [0, 32],
          [SIDE, 32],
        ],
        10,
      ),
    ],
  });
  const model = stream({ edges: {}, duration: 4, structures, velocityX: (_, y) => (y < 32 ? SPEED : 0) });
  const { velocityX } = await run(model, 'reference');
  expect(velocityX[15 * 32 + 16]).toBeGreaterThan(1);
  expect(Math.max(...velocityX.subarray(16 * 32).map(Math.abs))).toBeLessThan(1e-12);
});
