import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bumpJump, bumpSubcritical } from '../../../src-main/verify/cases/bump.ts';
import { beachFlow, carrierGreenspan, placeOfDepth } from '../../../src-main/verify/cases/carrier-greenspan.ts';
import { collidingStreams } from '../../../src-main/verify/cases/colliding-streams.ts';
import { linearWave } from '../../../src-main/verify/cases/hump-pulse.ts';
import { normalDepth } from '../../../src-main/verify/cases/manning.ts';
import { kinematicDepth } from '../../../src-main/verify/cases/rain-on-plane.ts';
import { ritterFlow } from '../../../src-main/verify/cases/ritter.ts';
import { stokerPlateau } from '../../../src-main/verify/cases/stoker.ts';
import { bowlBed, thackerFlow } from '../../../src-main/verify/cases/thacker.ts';

const seeded = { seed: 1959, numRuns: 40 };
const inRange = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((part) => low + ((high - low) * part) / 1e6);

/** What is left of the shallow-water equations at a point, by central differences. */
function residuals(flow, bed, gravity, point, step) {
  const state = (x, y, time) => {
    const { depth, velocity, velocityX = velocity, velocityY = 0 } = flow(x, y, time);
    return { u: velocityX, v: velocityY, h: depth, hu: depth * velocityX, hv: depth * velocityY, z: depth + bed(x, y) };
  };
  const slope = (name, axis) => {
    const shifted = (by) => state(...point.map((value, index) => value + (index === axis ? by : 0)))[name];
    return (shifted(step) - shifted(-step)) / (2 * step);
  };
  const { u, v } = state(...point);
  return [
    slope('h', 2) + slope('hu', 0) + slope('hv', 1),
    slope('u', 2) + u * slope('u', 0) + v * slope('u', 1) + gravity * slope('z', 0),
    slope('v', 2) + u * slope('v', 0) + v * slope('v', 1) + gravity * slope('z', 1),
  ];
}

function expectSolved(...problem) {
  for (const residual of residuals(...problem)) expect(Math.abs(residual)).toBeLessThan(1e-6);
}

describe('the exact solutions satisfy the shallow-water equations', () => {
  it('Ritter', () => {
    const flow = (x, _, time) => ritterFlow(10, 9.81, x, time);
    fc.assert(
      fc.property(inRange(-90, 190), inRange(10, 30), (x, time) =>
        expectSolved(flow, () => 0, 9.81, [x, 0, time], 1e-3),
      ),
      seeded,
    );
  });

  it('Thacker', () => {
    fc.assert(
      fc.property(inRange(-300, 300), inRange(-300, 300), inRange(0, 600), (x, y, time) =>
        expectSolved(thackerFlow, bowlBed, 9.81, [x, y, time], 1e-2),
      ),
      seeded,
    );
  });

  it('Carrier and Greenspan', () => {
    const flow = (x, _, time) => beachFlow(x, time);
    fc.assert(
      fc.property(inRange(0.005, 1), inRange(0.05, 2.2), (offshore, time) =>
        expectSolved(flow, (x) => x, 1, [placeOfDepth(0, time).x - offshore, 0, time], 1e-5),
      ),
      seeded,
    );
  });
});

describe('the exact solutions give the known figures', () => {
  it('Stoker, for depths of 1 and 0.2', () => {
    const { depth, velocity, boreSpeed } = stokerPlateau(1, 0.2, 1);
    expect(depth).toBeCloseTo(0.507871, 6);
    expect(velocity).toBeCloseTo(0.574698, 6);
    expect(boreSpeed).toBeCloseTo(0.948034, 6);
  });

  it('colliding streams', () => {
    expect(collidingStreams.checks.depth.expected).toBeCloseTo(1.551388, 6);
    expect(collidingStreams.checks['bore-speed'].expected).toBeCloseTo(0.906803, 6);
  });

  it('the bump', () => {
    expect(bumpSubcritical.checks.crest.expected).toBeCloseTo(1.7073, 3);
    expect(bumpJump.checks.headwater.expected).toBeCloseTo(0.4137, 4);
    expect(bumpJump.checks.place.expected).toBeCloseTo(11.666, 2);
  });

  it('the beach starts at rest, drawn down to the origin, and runs up to 1.157 times the far level', () => {
    expect(placeOfDepth(0, 0).x).toBeCloseTo(0, 12);
    expect(beachFlow(-0.3, 0).velocity).toBeCloseTo(0, 12);
    expect(beachFlow(-100, 0).depth).toBeCloseTo(100.2, 4);
    const shoreline = Array.from({ length: 400 }, (_, index) => placeOfDepth(0, index / 100).x);
    expect(Math.max(...shoreline)).toBeCloseTo(carrierGreenspan.checks['run-up'].expected, 5);
    expect(Math.max(...shoreline) / 0.2).toBeCloseTo(1.157, 3);
  });

  it("normal depth obeys Manning's formula", () => {
    const depth = normalDepth({ length: 1, slope: 0.001, manning: 0.03 }, 5);
    expect((depth ** (5 / 3) * Math.sqrt(0.001)) / 0.03).toBeCloseTo(5, 12);
  });

  it('the kinematic wave stores all the rain at first, and in the end passes it all on', () => {
    expect(kinematicDepth(200, 360)).toBeCloseTo(0.01, 12);
    expect((kinematicDepth(180, 1e4) ** (5 / 3) * Math.sqrt(0.02)) / 0.03).toBeCloseTo(0.005, 12);
  });

  it("a linear wave meets a step to a quarter of the depth with Lamb's coefficients, 1/3 and 4/3", () => {
    const wave = linearWave(
      (x) => (x < 0.5 ? 1 : 0.25),
      (x) => (x > 0.1 && x < 0.2 ? 2 : 0),
      0.6,
    );
    expect([0.1, 0.25, 0.45, 0.625, 0.7].map(wave)).toEqual(
      [0, 1 / 3, 0, 4 / 3, 0].map((rise) => expect.closeTo(rise, 6)),
    );
  });
});
