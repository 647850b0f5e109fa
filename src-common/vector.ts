import type { Feature, Geometry } from 'geojson';

export type FieldValue = string | number | boolean | null;

/** Positions are [x, y] or [x, y, z]; the rings of polygons are closed, the outer one first. */
export type VectorFeature = Feature<Geometry | null, Record<string, FieldValue>>;

/** One layer of a vector file, as the window gets it. */
export interface VectorView {
  layers: string[];
  /** The one that was read. */
  layer: string;
  fields: string[];
  /** In the project's coordinates. */
  features: VectorFeature[];
  /** The file's own coordinate system, in words. */
  crs: string;
  warnings: string[];
}
