import type { Geometry, Position } from 'geojson';

type Nested = Position | Nested[];

/** Changes each line and ring as a whole, and each point as a path of its own. */
export function mapPaths(geometry: Geometry, change: (path: Position[]) => Position[]): Geometry {
  if (geometry.type === 'GeometryCollection') {
    return { ...geometry, geometries: geometry.geometries.map((part) => mapPaths(part, change)) };
  }
  const walk = (nested: Nested): Nested => {
    if (typeof nested[0] === 'number') return change([nested as Position])[0];
    const isPath = geometry.type !== 'MultiPoint' && typeof nested[0]?.[0] === 'number';
    return isPath ? change(nested as Position[]) : (nested as Nested[]).map(walk);
  };
  return { ...geometry, coordinates: walk(geometry.coordinates) } as Geometry;
}

export const mapPositions = (geometry: Geometry, change: (position: Position) => Position): Geometry =>
  mapPaths(geometry, (path) => path.map((position) => change(position)));
