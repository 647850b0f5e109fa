import { SOLID } from './bed.ts';

// Water between a coarse cell and its four children. Volume is conserved and a level surface stays level, even where
// some children are dry.

export interface Four {
  a: number;
  b: number;
  c: number;
  d: number;
}

export function sumOf(values: Four): number {
  return values.a + values.b + (values.c + values.d);
}

export function weightedSum(weights: Four, values: Four): number {
  return sumOf({ a: weights.a * values.a, b: weights.b * values.b, c: weights.c * values.c, d: weights.d * values.d });
}

export function isGround(bed: number): number {
  return bed < 0.5 * SOLID ? 1 : 0;
}

/** A child's say in its parent's surface. Those that hold a fair part of the water count alike, and films hardly. */
function surfaceWeight(depth: number, bed: number, meanDepth: number): number {
  return meanDepth > 1e-20 ? Math.min((4 * depth) / meanDepth, 1) : isGround(bed);
}

/** Whether each child has a full say, so that the effective bed is simply the mean. */
export function allCountAlike(depths: Four): boolean {
  const least = 0.0625 * sumOf(depths);
  return depths.a > least && depths.b > least && depths.c > least && depths.d > least;
}

/** The bed on which the children's mean depth reaches their water's surface; their mean bed if all are wet, or dry. */
export function effectiveBed(depths: Four, beds: Four): number {
  const mean = 0.25 * sumOf(depths);
  const weights: Four = {
    a: surfaceWeight(depths.a, beds.a, mean),
    b: surfaceWeight(depths.b, beds.b, mean),
    c: surfaceWeight(depths.c, beds.c, mean),
    d: surfaceWeight(depths.d, beds.d, mean),
  };
  return (
    (weightedSum(weights, beds) + (weightedSum(weights, depths) - sumOf(weights) * mean)) / Math.max(sumOf(weights), 1)
  );
}

function depthsAt(surface: number, beds: Four): Four {
  return {
    a: Math.max(surface - beds.a, 0),
    b: Math.max(surface - beds.b, 0),
    c: Math.max(surface - beds.c, 0),
    d: Math.max(surface - beds.d, 0),
  };
}

/** One of Newton's steps towards the surface at which the depths sum to `total`. From above, each dries a child or lands. */
function lowerSurface(surface: number, beds: Four, total: number): number {
  const depths = depthsAt(surface, beds);
  const wet: Four = {
    a: depths.a > 0 ? 1 : 0,
    b: depths.b > 0 ? 1 : 0,
    c: depths.c > 0 ? 1 : 0,
    d: depths.d > 0 ? 1 : 0,
  };
  return (total + weightedSum(wet, beds)) / Math.max(sumOf(wet), 1);
}

/** The depths at which water of this mean depth lies level on four beds. */
export function pour(meanDepth: number, beds: Four): Four {
  const lowest = Math.min(Math.min(beds.a, beds.b), Math.min(beds.c, beds.d));
  const above: Four = { a: beds.a - lowest, b: beds.b - lowest, c: beds.c - lowest, d: beds.d - lowest };
  const total = 4 * meanDepth;
  return depthsAt(lowerSurface(lowerSurface(lowerSurface(total, above, total), above, total), above, total), above);
}
