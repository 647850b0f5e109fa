import type { LineString, Point as GeoPoint, Polygon } from 'geojson';
import { closed, distance, type Point } from '../../../src-common/geometry.ts';
import type { Form } from '../registry-types.ts';

export type Geometry = GeoPoint | LineString | Polygon;

export function geometryOf(
  form: Form,
  points: readonly Point[],
  place: (path: readonly Point[]) => number[][],
): Geometry {
  if (form === 'point') return { type: 'Point', coordinates: place(points)[0] };
  if (form === 'line') return { type: 'LineString', coordinates: place(points) };
  const isClosed = distance(points[0], points.at(-1)!) === 0;
  return { type: 'Polygon', coordinates: [place(isClosed ? points : closed(points))] };
}

/** An area's first corner is not repeated. */
export function positionsOf(geometry: Geometry): number[][] {
  if (geometry.type === 'Point') return [geometry.coordinates];
  return geometry.type === 'LineString' ? geometry.coordinates : geometry.coordinates[0].slice(0, -1);
}
