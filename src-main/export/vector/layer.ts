import type { Point } from '../../../src-common/geometry.ts';

export interface Shape {
  /** Lines; or a polygon's closed rings, the first anticlockwise round its outside and the rest clockwise round holes. */
  parts: Point[][];
  /** For a legend. Shapes with the same one look alike. */
  label: string;
  /** `#rrggbb`, where it has a colour of its own. */
  colour?: string;
  /** Names have at most the ten letters that a Shapefile allows. */
  fields: Record<string, number | string>;
}

export interface Layer {
  name: string;
  kind: 'polygon' | 'line';
  /** A value of each field's type, since a table without rows still has columns. */
  fields: Shape['fields'];
  shapes: Shape[];
}

export function withPointsMoved(layer: Layer, move: (point: Point) => Point): Layer {
  const moved = (shape: Shape): Shape => ({ ...shape, parts: shape.parts.map((part) => part.map(move)) });
  return { ...layer, shapes: layer.shapes.map(moved) };
}
