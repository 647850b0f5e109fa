/** Steady frictionless flow over a bump (Goutal and Maurel 1997). Bernoulli's law gives the depth. */
import type { Model } from '../../../src-common/model.ts';
import { GRAVITY, formulaModel, inflowAtHead, sample, strip } from '../formula-model.ts';
import { between, differences, largest, lastFall, mean, product, rootBetween } from '../measures.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';

const CREST = { x: 10, height: 0.2 };
const grid = strip(4, 20, 128);
/** The inflow covers the first metre, and its water has been brought up to speed by here. */
const REACH = [6, 20] as const;

interface Stream {
  /** m²/s. */
  discharge: number;
  tailwater: number;
}
const SUBCRITICAL: Stream = { discharge: 4.42, tailwater: 2 };
const WITH_JUMP: Stream = { discharge: 0.18, tailwater: 0.33 };

const bed = (x: number): number => Math.max(0, CREST.height - 0.05 * (x - CREST.x) ** 2);
const energy = (discharge: number, depth: number): number => depth + discharge ** 2 / (2 * GRAVITY * depth ** 2);
const criticalDepth = (discharge: number): number => Math.cbrt(discharge ** 2 / GRAVITY);

function depthUnderHead(discharge: number, head: number, x: number, regime: 'slow' | 'fast'): number {
  const bound = regime === 'slow' ? head : 1e-6;
  return rootBetween(bound, criticalDepth(discharge), (depth) => energy(discharge, depth) + bed(x) - head);
}

function backwater({ discharge, tailwater }: Stream, x: number): number {
  return depthUnderHead(discharge, energy(discharge, tailwater), x, 'slow');
}

/** The flow that passes through critical depth on the crest. */
function overflow({ discharge }: Stream, x: number): number {
  const head = CREST.height + 1.5 * criticalDepth(discharge);
  return depthUnderHead(discharge, head, x, x < CREST.x ? 'slow' : 'fast');
}

/** The jump stands where the overflow and the backwater carry the same momentum flux. */
function jumpPlace(stream: Stream): number {
  const momentumFlux = (depth: number): number => stream.discharge ** 2 / depth + (GRAVITY * depth ** 2) / 2;
  return rootBetween(11.3, 12, (x) => momentumFlux(overflow(stream, x)) - momentumFlux(backwater(stream, x)));
}

/** It starts from a level surface, which is not the answer, and must settle. */
function bumpModel({ discharge, tailwater }: Stream, duration: number): Model {
  return formulaModel({
    grid,
    duration,
    bed,
    level: () => tailwater,
    velocityX: (x) => discharge / (tailwater - bed(x)),
    inflows: [inflowAtHead(grid, 8, discharge)],
    edges: { east: { level: [[0, tailwater]] } },
  });
}

export const bumpSubcritical = defineCase({
  name: 'bump-subcritical',
  title: 'Steady subcritical flow over a bump',
  checks: {
    // The bump is 16 cells in half width: second order leaves (1/16)² of the 0.29 m dip, about 1 mm.
    depth: errorBelow(0.002, 'm', 'Mean depth error'),
    crest: withinPercent(0.5, backwater(SUBCRITICAL, CREST.x), 'm', 'Depth on the crest'),
    // The kinks at the bump's feet are first order, and set the largest error.
    discharge: errorBelow(1, '%', 'Largest departure from uniform discharge'),
  },
  async measure({ solve }) {
    const { depth, velocityX } = await solve(bumpModel(SUBCRITICAL, 60));
    const exact = sample(grid, (x) => backwater(SUBCRITICAL, x));
    const discharges = between(grid, product(depth, velocityX), ...REACH);
    return {
      depth: mean(between(grid, differences(depth, exact), ...REACH)),
      crest: mean(between(grid, depth, CREST.x - grid.cellSize, CREST.x + grid.cellSize)),
      discharge: 100 * largest(discharges.map((discharge) => discharge / SUBCRITICAL.discharge - 1)),
    };
  },
});

const jump = jumpPlace(WITH_JUMP);

export const bumpJump = defineCase({
  name: 'bump-jump',
  title: 'Steady flow over a bump, with a hydraulic jump',
  checks: {
    // A jump of 0.18 m that is one cell of 112 out of place makes 1.6 mm; as much again is left for the rest.
    depth: errorBelow(0.003, 'm', 'Mean depth error'),
    headwater: withinPercent(1, overflow(WITH_JUMP, REACH[0]), 'm', 'Depth held back by the crest'),
    place: { description: 'Place of the jump', unit: 'm', expected: jump, tolerance: grid.cellSize },
  },
  async measure({ solve }) {
    const { depth } = await solve(bumpModel(WITH_JUMP, 100));
    const exact = sample(grid, (x) => (x < jump ? overflow : backwater)(WITH_JUMP, x));
    const halfway = (overflow(WITH_JUMP, jump) + backwater(WITH_JUMP, jump)) / 2;
    const upsideDown = depth.map((value) => -value);
    return {
      depth: mean(between(grid, differences(depth, exact), ...REACH)),
      headwater: mean(between(grid, depth, REACH[0], 7.5)),
      place: lastFall(grid, upsideDown, -halfway),
    };
  },
});
