// What the services tell the window about base maps. A map is a pyramid of tiles; the services say which tiles lie
// under a square of the model's plane, and where, and the window decodes and draws them.
import * as z from 'zod';

/** A plan's mesh has this many cells along each side. */
export const MESH_CELLS = 8;
/** Pixels along the side of a square. */
export const SQUARE_PIXELS = 256;

/** These are the user's preferences, so that no project can make Freshet use the network, or send a token astray. */
export const onlineTiles = z.strictObject({
  /** The addresses that the user has turned on, as projects write them. */
  allowed: z.array(z.string()).max(1000),
  /** By origin. A token goes only to the server that it was given for. */
  tokens: z.record(z.string(), z.string().max(2000)),
});
export type OnlineTiles = z.infer<typeof onlineTiles>;

export const OFFLINE: OnlineTiles = { allowed: [], tokens: {} };

/** The server that an address of tiles leads to. Undefined unless that is one server, plainly named. */
export function originOf(address: string): string | undefined {
  const found = /^(https?:\/\/(?:[a-z0-9.-]+|\[[0-9a-f:]+\])(?::\d{1,5})?)\//i.exec(address);
  return found?.[1].toLowerCase();
}

export interface BaseMapView {
  /** Names this map in later messages, and changes when its files or the terrain's do. */
  key: string;
  /** In words, such as "MBTiles, zoom 0 to 14". */
  format: string;
  /** Plain text. */
  attribution: string;
  warnings: string[];
}

/** Each step of `reduction` halves the detail; 0 is the finest. */
export interface TilePlace {
  reduction: number;
  column: number;
  row: number;
}

export type Tile =
  /** PNG, JPEG or WebP; or a Mapbox vector tile. */
  { kind: 'picture' | 'vector'; bytes: Uint8Array } | { kind: 'rgba'; bytes: Uint8Array; width: number };

/** A tile, and its rectangle in the mosaic. */
export interface Piece extends TilePlace {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface TilePlan {
  /** Of the mosaic: the map's own pixels under the square, unwarped. */
  width: number;
  height: number;
  pieces: Piece[];
  /** The mosaic's x and y at each corner of the mesh, row by row from the square's north-west. */
  mesh: Float64Array;
}
