import { gunzipSync } from 'node:zlib';
import type { Tile } from '../../src-common/api/base-maps.ts';
import { fileError } from '../import/files.ts';
import { referenceFromEpsg } from '../import/reproject.ts';
import { LARGEST_TILE_BYTES, type BaseMap } from './base-map.ts';
import { pictureSize } from './picture-size.ts';

const WEB_MERCATOR = 3857;
/** The width of Web Mercator's square, m. */
const WORLD = 2 * Math.PI * 6_378_137;
const MOST_ZOOM = 26;
const LARGEST_TILE_SIDE = 4096;

export interface WebTiles {
  /** Names the file or the server in messages. */
  name: string;
  container: string;
  attribution: unknown;
  minZoom: number;
  maxZoom: number;
  /** Pixels along a tile's side. */
  side: number;
  isVector: boolean;
  /** Rows count from the north. */
  read(zoom: number, column: number, row: number): Promise<Uint8Array | undefined>;
}

const ENTITIES: Record<string, string> = { copy: '©', amp: '&', nbsp: ' ', mdash: '—', ndash: '–', quot: '"' };

/** Tile sets give their credit in HTML. */
function plainText(html: unknown): string {
  return (typeof html === 'string' ? html.slice(0, 2000) : '')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(\w+);/g, (whole, name: string) => (Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole))
    .replace(/\s+/g, ' ')
    .trim();
}

function tileOf({ name, isVector }: WebTiles, bytes: Uint8Array, place: string): Tile {
  if (isVector) {
    if (!(bytes[0] === 0x1f && bytes[1] === 0x8b)) return { kind: 'vector', bytes };
    try {
      return { kind: 'vector', bytes: gunzipSync(bytes, { maxOutputLength: LARGEST_TILE_BYTES }) };
    } catch {
      throw fileError(name, `tile ${place} is damaged or too large. Copy or export the map again.`);
    }
  }
  const size = pictureSize(bytes);
  if (size && Math.max(size.width, size.height) <= LARGEST_TILE_SIDE) return { kind: 'picture', bytes };
  throw fileError(name, `tile ${place} is not a PNG, JPEG or WebP of at most ${LARGEST_TILE_SIDE} pixels a side.`);
}

/** A map in the tiles of the web: Web Mercator's square, quartered at each zoom. */
export function webTileMap(tiles: WebTiles): BaseMap {
  const { name, container, minZoom, maxZoom, side, isVector } = tiles;
  if (![minZoom, maxZoom].every(Number.isInteger) || minZoom < 0 || maxZoom < minZoom || maxZoom > MOST_ZOOM) {
    throw fileError(name, `has no tiles between zoom 0 and ${MOST_ZOOM}, or has some beyond. Export it again.`);
  }
  const pixels = side * 2 ** maxZoom;
  return {
    format: `${container}, ${isVector ? 'vector' : 'raster'}, zoom ${minZoom} to ${maxZoom}`,
    attribution: plainText(tiles.attribution),
    reference: referenceFromEpsg(WEB_MERCATOR)!,
    transform: [-WORLD / 2, WORLD / pixels, 0, WORLD / 2, 0, -WORLD / pixels],
    columns: pixels,
    rows: pixels,
    tileWidth: side,
    tileHeight: side,
    mostReduction: maxZoom - minZoom,
    isVector,
    async tile({ reduction, column, row }) {
      const zoom = maxZoom - reduction;
      const bytes = await tiles.read(zoom, column, row);
      return bytes?.length ? tileOf(tiles, bytes, `${zoom}/${column}/${row}`) : undefined;
    },
  };
}
