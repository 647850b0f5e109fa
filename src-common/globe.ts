// Places on the ground, whether its coordinates are metres on a plane or degrees on the sphere.
import { between, distance, segmentsOf, type Point } from './geometry.ts';
import type { Grid } from './model.ts';
import { RADIANS } from './sphere.ts';

/** The mean, m. */
export const EARTH_RADIUS = 6_371_000;
/** Degrees. Nearer the poles the cells are so narrow that the time step dwindles. */
export const MOST_LATITUDE = 85;

/** A grid or a terrain. With a radius, its points are [longitude, latitude] in degrees. */
export type Globe = Pick<Grid, 'radius'>;

/** The metres in one unit of x and of y, at a latitude. */
export function metresPerUnit({ radius }: Globe, latitude: number): Point {
  return radius === undefined ? [1, 1] : [radius * RADIANS * Math.cos(RADIANS * latitude), radius * RADIANS];
}

/** The same meridian, named within half a turn of another. */
export const longitudeNear = (longitude: number, near: number): number =>
  Math.abs(longitude - near) <= 180 + 1e-6 ? longitude : longitude + 360 * Math.round((near - longitude) / 360);

/** The unit vector of `to`, along the east, north and up of `from`. */
export function directionOf(from: Point, to: Point): [east: number, north: number, up: number] {
  const [start, end, turn] = [from[1], to[1], to[0] - from[0]].map((degrees) => RADIANS * degrees);
  const drop = 2 * Math.cos(end) * Math.sin(turn / 2) ** 2;
  return [
    Math.cos(end) * Math.sin(turn),
    Math.sin(end - start) + Math.sin(start) * drop,
    Math.cos(end - start) - Math.cos(start) * drop,
  ];
}

/** Metres east and north. On the sphere, its length and bearing are those of the great circle as it leaves `from`. */
export function offsetBetween({ radius }: Globe, from: Point, to: Point): Point {
  if (radius === undefined) return [to[0] - from[0], to[1] - from[1]];
  const [east, north, up] = directionOf(from, to);
  const sine = Math.hypot(east, north);
  const length = radius * Math.atan2(sine, up);
  return sine > 0 ? [(length * east) / sine, (length * north) / sine] : [0, length];
}

/** The inverse of `offsetBetween`. */
export function pointAtOffset({ radius }: Globe, [x, y]: Point, [east, north]: Point): Point {
  const length = Math.hypot(east, north);
  if (radius === undefined || length === 0) return [x + east, y + north];
  const [across, up] = [Math.sin(length / radius) / length, Math.cos(length / radius)];
  const [sine, cosine] = [Math.sin(RADIANS * y), Math.cos(RADIANS * y)];
  const [outward, polar] = [up * cosine - across * north * sine, up * sine + across * north * cosine];
  return [
    x + Math.atan2(across * east, outward) / RADIANS,
    Math.atan2(polar, Math.hypot(across * east, outward)) / RADIANS,
  ];
}

/** The shortest, m. */
export const groundDistance = (globe: Globe, from: Point, to: Point): number =>
  Math.hypot(...offsetBetween(globe, from, to));

/** Degrees. Along a piece this short, the length of a degree of longitude hardly changes. */
const SHORT_PIECE = 0.25;

/** The same line. On the sphere its sides, which are straight in degrees, are cut into short pieces. */
export function inShortPieces({ radius }: Globe, line: readonly Point[]): readonly Point[] {
  if (radius === undefined) return line;
  const rest = segmentsOf(line).flatMap(([from, to]) => {
    const count = Math.max(1, Math.ceil(Math.min(distance(from, to), 360) / SHORT_PIECE));
    return Array.from({ length: count }, (_, piece) => between(from, to, (piece + 1) / count));
  });
  return [...line.slice(0, 1), ...rest];
}

/** m. */
export const groundLength = (globe: Globe, line: readonly Point[]): number =>
  segmentsOf(inShortPieces(globe, line)).reduce((sum, side) => sum + groundDistance(globe, ...side), 0);
