import { fieldError } from '../../../src-common/input-error.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { offsetBetween, pointAtOffset, type Globe } from '../../../src-common/globe.ts';
import type { Position } from '../../../src-common/project/ground.ts';
import { RADIANS } from '../../../src-common/sphere.ts';
import type { Rectangle } from '../../../src-solver/earthquake/okada.ts';

/** A rectangle in its place, with its timing. */
export interface Subfault extends Rectangle {
  /** A point in the grid's coordinates, and the strike there, in degrees from the grid's north. */
  at: Point;
  strike: number;
  /** That point from above the middle of the top edge: along the strike, and across it towards the dip, m. */
  anchor: Point;
  /** s. */
  start: number;
  riseTime: number;
  /** Pa. */
  rigidity: number;
}

/** How far each position lies along the strike from the middle, and down the dip; and how far down its depth is taken. */
const SHARES: Record<Position, [along: number, down: number, depth: number]> = {
  'top-centre': [0, 0, 0],
  'top-corner': [-0.5, 0, 0],
  centroid: [0, 0.5, 0.5],
  'bottom-centre': [0, 1, 1],
  sift: [0, 1, 0],
};
/** Tables round their depths, which may lift a top edge above the ground by this share of the width. */
const ROUNDED_DEPTH = 0.01;

/** For a fault whose `at` names `position`, and whose `depth` is that of `depthOf`. */
export function anchored(given: Omit<Subfault, 'anchor'>, position: Position, depthOf = position): Subfault {
  const { length, width, dip } = given;
  const depth = given.depth - SHARES[depthOf][2] * width * Math.sin(dip * RADIANS);
  if (depth < -ROUNDED_DEPTH * width) {
    const cause = `a depth of ${given.depth} m at the ${depthOf} puts the top edge ${Math.round(-depth)} m above the ground`;
    throw fieldError('', `${cause}. Check the depth, the units and the "position".`);
  }
  const [along, down] = SHARES[position];
  return { ...given, depth: Math.max(0, depth), anchor: [along * length, down * width * Math.cos(dip * RADIANS)] };
}

/** Turns [east, north] into [along, across] a bearing, and back again. */
export function turnedTo(bearing: number): (offset: Point) => Point {
  const [sin, cos] = [Math.sin(bearing * RADIANS), Math.cos(bearing * RADIANS)];
  return (offset) => [offset[0] * sin + offset[1] * cos, offset[0] * cos - offset[1] * sin];
}

/** Degrees clockwise from north. */
export const bearingOf = ([east, north]: Point): number => Math.atan2(east, north) / RADIANS;

/** Gives a point of the grid as `anchor` is given. */
export function inFrameOf(globe: Globe, { at, strike, anchor }: Subfault): (point: Point) => Point {
  const turn = turnedTo(strike);
  return (point) => {
    const turned = turn(offsetBetween(globe, at, point));
    return [turned[0] + anchor[0], turned[1] + anchor[1]];
  };
}

/** From above, and wider by `margin` metres all round. The top edge comes first. */
export function outlineOf(globe: Globe, { at, strike, anchor, length, width, dip }: Subfault, margin = 0): Point[] {
  const [end, far] = [length / 2 + margin, width * Math.cos(dip * RADIANS) + margin];
  // prettier-ignore
  return [[-end, -margin], [end, -margin], [end, far], [-end, far]].map(([along, across]) =>
    pointAtOffset(globe, at, turnedTo(strike)([along - anchor[0], across - anchor[1]])),
  );
}
