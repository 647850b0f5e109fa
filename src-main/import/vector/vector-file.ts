import type { VectorFeature } from '../../../src-common/vector.ts';
import type { SpatialReference } from '../raster.ts';

export interface VectorOptions {
  layer?: string;
  /** Take the first of several layers, which is otherwise an error. For showing a file, not for modelling with it. */
  orFirst?: boolean;
}

/** One layer of a vector file, in the file's own coordinates, with x east and y north. */
export interface VectorFile {
  format: string;
  features: VectorFeature[];
  reference: SpatialReference;
  layers: string[];
  /** The one that was read. */
  layer: string;
  /** All files read for it, side-cars included. */
  inputs: string[];
  warnings: string[];
}
