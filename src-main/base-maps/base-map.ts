import type { Tile, TilePlace } from '../../src-common/api/base-maps.ts';
import type { GeoTransform, SpatialReference } from '../import/raster.ts';

/** A picture of the ground, as a pyramid of tiles. */
export interface BaseMap {
  format: string;
  attribution: string;
  reference: SpatialReference;
  /** Of the finest pixels. */
  transform: GeoTransform;
  columns: number;
  rows: number;
  tileWidth: number;
  tileHeight: number;
  mostReduction: number;
  /** Vector tiles stay sharp beyond their finest pixels. */
  isVector?: boolean;
  /** Undefined where the map has no tile. */
  tile(place: TilePlace): Promise<Tile | undefined>;
  close?(): void | Promise<void>;
}

export const LARGEST_TILE_BYTES = 16e6;
