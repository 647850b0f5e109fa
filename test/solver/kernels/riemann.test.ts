import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SOLID } from '../../../src-solver/kernels/bed.ts';
import { solveEdge } from '../../../src-solver/kernels/riemann.ts';
import { FILM, inverseDepth } from '../../../src-solver/kernels/water.ts';
import { between, forAll, magnitude } from '../support.ts';

const G = 9.81;

function water(depth, velocity = 0, drag = 0) {
  const moving = depth > FILM ? velocity : 0;
  return {
    depth,
    velocity: moving,
    celerity: Math.sqrt(G * depth),
    perDepth: inverseDepth(depth),
    frictionHead: drag * moving,
  };
}

const solve = (left, right, step) => solveEdge(left, right, step, { value: G, inverse: 1 / G }, 0.01);
const mirrored = (cell) => ({ ...cell, velocity: -cell.velocity, frictionHead: -cell.frictionHead });
const discharge = ({ depth, velocity }) => depth * velocity;
const momentumFlux = ({ depth, velocity }) => depth * velocity ** 2 + 0.5 * G * depth ** 2;

const cells = (depths) => fc.tuple(depths, between(-12, 12), between(0, 0.2)).map((values) => water(...values));
const wet = cells(magnitude(-3, 2));
const dry = cells(fc.constantFrom(0, FILM / 2));
const any = fc.oneof(wet, wet, dry);
const steps = fc.oneof(between(-0.1, 0.1), between(-20, 20), fc.constant(0));

test('still water makes no waves over any step, shorelines and solid banks included', () => {
  const beds = fc.oneof(between(-50, 5), between(-0.01, 0.01), fc.constantFrom(0, SOLID));
  forAll([beds, beds], (left, right) => {
    const edge = solve(water(Math.max(-left, 0)), water(Math.max(-right, 0)), right - left);
    for (const name of ['massFlux', 'slowWave', 'fastWave', 'intoLeft', 'intoRight']) {
      expect(edge[name], name).toBeCloseTo(0, 10);
    }
  });
});

test('on a flat bed the waves and the fluctuations sum to the difference in flux', () => {
  forAll([any, any], (left, right) => {
    const edge = solve(left, right, 0);
    expect(edge.slowWave + edge.fastWave).toBeCloseTo(discharge(right) - discharge(left), 8);
    expect(edge.intoLeft + edge.intoRight).toBeCloseTo(momentumFlux(right) - momentumFlux(left), 8);
  });
});

test('uniform flow passes unchanged', () => {
  forAll([wet], (cell) => {
    const edge = solve(cell, cell, 0);
    expect(edge.massFlux).toBeCloseTo(discharge(cell), 9);
    expect(Math.abs(edge.intoLeft) + Math.abs(edge.intoRight)).toBeCloseTo(0, 9);
  });
});

test('a lone shock moves at its Rankine-Hugoniot speed', () => {
  // Stoker's dam break with g = 1 and depths 1 and 0.2, scaled to G.
  const edge = solve(water(0.507871, 0.574698 * Math.sqrt(G)), water(0.2), 0);
  expect(edge.fastSpeed / Math.sqrt(G)).toBeCloseTo(0.948034, 5);
  expect(edge.slowWave).toBeCloseTo(0, 5);
});

test("a dam break onto dry ground has Ritter's discharge and front", () => {
  const edge = solve(water(4), water(0), 0);
  expect(edge.massFlux).toBeCloseTo((8 / 27) * 4 * Math.sqrt(4 * G), 10);
  expect(edge.fastSpeed).toBeCloseTo(2 * Math.sqrt(4 * G), 10);
});

test('mirroring an edge mirrors its solution', () => {
  forAll([any, any, steps], (left, right, step) => {
    const [edge, image] = [solve(left, right, step), solve(mirrored(right), mirrored(left), -step)];
    expect(image.massFlux).toBeCloseTo(-edge.massFlux, 9);
    expect(image.slowSpeed).toBeCloseTo(-edge.fastSpeed, 9);
    expect(image.slowWave).toBeCloseTo(edge.fastWave, 9);
    expect(image.intoLeft).toBeCloseTo(-edge.intoRight, 9);
    expect(image.speedBound).toBeCloseTo(edge.speedBound, 9);
  });
});

test('no water is drawn from a dry cell or a film', () => {
  forAll([dry, any, steps], (empty, other, step) => {
    expect(solve(empty, other, step).massFlux).toBeLessThanOrEqual(0);
    expect(solve(other, empty, step).massFlux).toBeGreaterThanOrEqual(0);
  });
});

test('a solid bank passes no water, and slows the water that runs at it', () => {
  forAll([wet], (cell) => {
    const edge = solve(cell, water(0), SOLID);
    expect(Math.abs(edge.massFlux) + Math.abs(edge.intoRight)).toBe(0);
    expect(Math.sign(edge.intoLeft)).toBe(Math.sign(cell.velocity));
  });
});
