import type { Geometry, Position } from 'geojson';
import { mapPositions } from '../../../src-common/map-positions.ts';
import type { VectorFeature } from '../../../src-common/vector.ts';

/** West, south, east and north; undefined if there is no position. */
export function boundsOf(features: readonly VectorFeature[]): number[] | undefined {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  const include = (position: Position): Position => {
    const [x, y] = position;
    [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
    return position;
  };
  for (const { geometry } of features) if (geometry) mapPositions(geometry, include);
  return west > east ? undefined : [west, south, east, north];
}

export const canBeDegrees = ([west, south, east, north]: number[]): boolean =>
  west >= -360 && east <= 360 && south >= -90 && north <= 90;

export function closed(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring.at(-1)];
  return !last || (first[0] === last[0] && first[1] === last[1]) ? ring : [...ring, first];
}

/** The simplest geometry that holds these parts. */
export function gather(parts: Geometry[]): Geometry | null {
  if (parts.length <= 1) return parts[0] ?? null;
  const { type } = parts[0];
  if (!['Point', 'LineString', 'Polygon'].includes(type) || parts.some((part) => part.type !== type)) {
    return { type: 'GeometryCollection', geometries: parts };
  }
  const coordinates = parts.map((part) => (part as { coordinates: unknown }).coordinates);
  return { type: `Multi${type}`, coordinates } as Geometry;
}

export function fieldsOf(features: readonly VectorFeature[]): string[] {
  const fields = new Set<string>();
  for (const { properties } of features) for (const field of Object.keys(properties)) fields.add(field);
  return [...fields];
}
