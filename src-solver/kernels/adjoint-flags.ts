// How much of a cell's water, or of the error that a step makes in it, will reach the target (Davis, 2018).

/** A disturbance as three heights, m: that of the surface, and those of the long waves that would carry its flow. */
export interface Heights {
  surface: number;
  east: number;
  north: number;
}

/** The means, over the target's window, of the products of the adjoint's three parts. */
export interface Weights {
  surface: number;
  east: number;
  north: number;
  surfaceEast: number;
  surfaceNorth: number;
  eastNorth: number;
}

/** The root mean square of the inner product over the window. It is 0 for a wave that runs away from the target. */
export function weighHeights(weights: Weights, wave: Heights): number {
  const alone =
    weights.surface * wave.surface * wave.surface +
    weights.east * wave.east * wave.east +
    weights.north * wave.north * wave.north;
  const together =
    wave.surface * (weights.surfaceEast * wave.east + weights.surfaceNorth * wave.north) +
    weights.eastNorth * wave.east * wave.north;
  return Math.sqrt(Math.max(alone + 2 * together, 0));
}

/**
 * The third difference of four cells in a row. A second-order step's error is in proportion to it, and so is the
 * difference between that step and one on cells twice as wide, which Richardson's estimate measures.
 */
export function thirdDifference(first: Heights, second: Heights, third: Heights, fourth: Heights): Heights {
  return {
    surface: fourth.surface - first.surface + 3 * (second.surface - third.surface),
    east: fourth.east - first.east + 3 * (second.east - third.east),
    north: fourth.north - first.north + 3 * (second.north - third.north),
  };
}
