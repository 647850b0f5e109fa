import type { Geometry, Position } from 'geojson';

type Nested = Position | Nested[];

export function mapPositions(geometry: Geometry, change: (position: Position) => Position): Geometry {
  if (geometry.type === 'GeometryCollection') {
    return { ...geometry, geometries: geometry.geometries.map((part) => mapPositions(part, change)) };
  }
  const walk = (nested: Nested): Nested =>
    typeof nested[0] === 'number' ? change(nested as Position) : (nested as Nested[]).map(walk);
  return { ...geometry, coordinates: walk(geometry.coordinates) } as Geometry;
}
