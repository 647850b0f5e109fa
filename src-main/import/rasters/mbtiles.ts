import { fileError, sizeOf } from '../files.ts';
import { NO_REFERENCE, type RasterFile } from '../raster.ts';
import { referenceFromEpsg, transformBetween, WGS84 } from '../reproject.ts';
import type { SqliteFile } from '../sqlite.ts';
import { sizeOfTile } from './tile-images.ts';
import { readingOf } from './tile-store.ts';

const WEB_MERCATOR = 3857;
/** Half the side of Web Mercator's square, in m, and the latitude at which it ends. */
const [HALF_WORLD, LAST_LATITUDE] = [Math.PI * 6378137, 85.0511287798066];

/** The finest zoom of an MBTiles file as one picture, cut to its bounds, for `freshet inspect`. */
export async function openMbtiles(path: string, { all, hasTable, warnings }: SqliteFile): Promise<RasterFile> {
  if (!hasTable('tiles') && !(hasTable('map') && hasTable('images'))) {
    throw fileError(path, 'is a database, but neither a GeoPackage nor MBTiles. Export the terrain as a GeoTIFF.');
  }
  const tiles = hasTable('tiles') ? 'tiles' : 'map JOIN images USING (tile_id)';
  const [first] = all<{ zoom: number; data: Uint8Array }>(
    `SELECT zoom_level AS zoom, tile_data AS data FROM ${tiles} ORDER BY zoom_level DESC LIMIT 1`,
  );
  if (!first) throw new Error('it has no tiles');
  const tile = await sizeOfTile(first.data);
  const count = 2 ** first.zoom;
  const [stated] = hasTable('metadata') ? all(`SELECT value FROM metadata WHERE name = 'bounds'`) : [];
  const bounds = String(stated?.value ?? '-180,-90,180,90')
    .split(',')
    .map(Number);
  const { forward } = transformBetween(WGS84, { epsg: WEB_MERCATOR });
  const [[west, south], [east, north]] = [0, 2].map((at) =>
    forward([bounds[at], Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, bounds[at + 1]))]),
  );
  const reading = readingOf(path, await sizeOf(path), {
    tile,
    west: -HALF_WORLD,
    north: HALF_WORLD,
    width: (2 * HALF_WORLD) / count / tile.columns,
    height: (2 * HALF_WORLD) / count / tile.rows,
    extent: { west, south, east, north },
    nodata: NaN,
    query: `SELECT tile_column AS across, ? - tile_row AS down, tile_data AS data FROM ${tiles} WHERE zoom_level = ?`,
    values: [count - 1, first.zoom],
  });
  return { ...reading, reference: referenceFromEpsg(WEB_MERCATOR) ?? NO_REFERENCE, warnings, picture: 'colours' };
}
