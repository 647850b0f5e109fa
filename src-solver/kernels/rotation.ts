/**
 * The Coriolis force between two cells, as the step in the bed that would push the water alike, m. `along` is their mean
 * velocity along the edge, and `turning` is f Δx / g, negated for y. So the Riemann solver keeps a geostrophic current
 * just as it keeps still water on a slope.
 */
export function coriolisStep(turning: number, along: number): number {
  return -turning * along;
}

/** A step turns the flow by at most this angle, rad. The two sweeps then lose 0.3% of a radian in a whole turn. */
export const MOST_TURN = 0.05;
