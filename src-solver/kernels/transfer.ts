import { SOLID } from './bed.ts';

// Water between a coarse cell and its four children. Volume is conserved and a level surface stays level, even where
// some children are dry. `areas` are the children's over a quarter of their parent's, and are 1 on a plane.

export interface Four {
  a: number;
  b: number;
  c: number;
  d: number;
}

export function sumOf(values: Four): number {
  return values.a + values.b + (values.c + values.d);
}

export function productOf(first: Four, second: Four): Four {
  return { a: first.a * second.a, b: first.b * second.b, c: first.c * second.c, d: first.d * second.d };
}

export function weightedSum(weights: Four, values: Four): number {
  return sumOf(productOf(weights, values));
}

export function isGround(bed: number): number {
  return bed < 0.5 * SOLID ? 1 : 0;
}

export function groundAmong(beds: Four): Four {
  return { a: isGround(beds.a), b: isGround(beds.b), c: isGround(beds.c), d: isGround(beds.d) };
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
export function effectiveBed(depths: Four, beds: Four, areas: Four): number {
  const mean = 0.25 * weightedSum(areas, depths);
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
function lowerSurface(surface: number, beds: Four, areas: Four, total: number): number {
  const depths = depthsAt(surface, beds);
  const wet: Four = {
    a: depths.a > 0 ? areas.a : 0,
    b: depths.b > 0 ? areas.b : 0,
    c: depths.c > 0 ? areas.c : 0,
    d: depths.d > 0 ? areas.d : 0,
  };
  return (total + weightedSum(wet, beds)) / Math.max(sumOf(wet), Math.min(areas.a, areas.c));
}

/** The depths at which water of this mean depth lies level on four beds. */
export function pour(meanDepth: number, beds: Four, areas: Four): Four {
  const lowest = Math.min(Math.min(beds.a, beds.b), Math.min(beds.c, beds.d));
  const above: Four = { a: beds.a - lowest, b: beds.b - lowest, c: beds.c - lowest, d: beds.d - lowest };
  const total = 4 * meanDepth;
  let surface = total / Math.min(areas.a, areas.c);
  for (let step = 0; step < 3; step += 1) surface = lowerSurface(surface, above, areas, total);
  return depthsAt(surface, above);
}
