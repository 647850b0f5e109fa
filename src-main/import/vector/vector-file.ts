import type { VectorFeature } from '../../../src-common/vector.ts';
import { fileError } from '../files.ts';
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

export const VECTOR_LIMITS = { bytes: 500e6, textBytes: 200e6, features: 1e6, vertices: 1e7, nesting: 16 };

export function chooseLayer(path: string, layers: readonly string[], { layer, orFirst }: VectorOptions): string {
  if (layers.length === 0) throw fileError(path, 'holds no layer of points, lines or polygons. Check the name.');
  const names = layers.slice(0, 30).map((name) => JSON.stringify(name));
  if (layer === undefined) {
    if (layers.length === 1 || orFirst) return layers[0];
    throw fileError(path, `has ${layers.length} layers: ${names.join(', ')}. Name one with "layer".`);
  }
  if (layers.includes(layer)) return layer;
  throw fileError(path, `has no layer ${JSON.stringify(layer)}. Name one of ${names.join(', ')}.`);
}

/** Counts what a reader is about to make, and refuses before it takes the memory. */
export class Budget {
  private readonly used = { features: 0, vertices: 0 };

  constructor(private readonly path: string) {}

  spend(kind: 'features' | 'vertices', count: number): void {
    this.used[kind] += count;
    if (this.used[kind] <= VECTOR_LIMITS[kind]) return;
    const most = VECTOR_LIMITS[kind].toLocaleString('en');
    throw fileError(this.path, `has more than ${most} ${kind}, the limit. Clip it to the study area, or simplify it.`);
  }
}

/** Runs a parser of bytes, for which a RangeError means that the file's counts and offsets do not add up. */
export function orDamaged<Result>(path: string, place: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw fileError(path, `is cut short or damaged in ${place}. Copy or export it again.`);
  }
}
