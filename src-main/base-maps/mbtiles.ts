import { fileError } from '../import/files.ts';
import { openSqlite, type SqliteFile } from '../import/sqlite.ts';
import type { BaseMap } from './base-map.ts';
import { pictureSize } from './picture-size.ts';
import { webTileMap } from './web-tiles.ts';

/** The file is held in memory. PMTiles are not, and have no limit. */
const LARGEST_BYTES = 1e9;

/** Writers that keep equal tiles once make `tiles` a view. Its tables are read instead, as a view may never end. */
const LAYOUTS = [
  { tables: ['tiles'], from: 'tiles' },
  { tables: ['map', 'images'], from: 'map JOIN images USING (tile_id)' },
  { tables: ['tiles_shallow', 'tiles_data'], from: 'tiles_shallow JOIN tiles_data USING (tile_data_id)' },
];

function mapIn(path: string, database: SqliteFile): BaseMap {
  const layout = LAYOUTS.find(({ tables }) => tables.every(database.hasTable));
  if (!layout) throw fileError(path, 'holds no MBTiles. Convert it: gdal_translate INPUT map.mbtiles');
  const stated = (name: string): unknown =>
    database.hasTable('metadata') && database.all('SELECT value FROM metadata WHERE name = ?', [name])[0]?.value;
  const zoom = (end: string): number =>
    database.all<{ zoom: number }>(`SELECT ${end}(zoom_level) AS zoom FROM ${layout.tables[0]}`)[0].zoom;
  const tile = (where: string, values: number[] = []): Uint8Array | undefined => {
    const data = database.all(`SELECT tile_data FROM ${layout.from} WHERE ${where} LIMIT 1`, values)[0]?.tile_data;
    return data instanceof Uint8Array ? data : undefined;
  };
  const first = pictureSize(tile('length(tile_data) > 0') ?? new Uint8Array());
  const countsFromNorth = stated('scheme') === 'xyz';
  const map = webTileMap({
    name: path,
    container: 'MBTiles',
    attribution: stated('attribution'),
    minZoom: zoom('min'),
    maxZoom: zoom('max'),
    side: first?.width ?? 256,
    isVector: !first && /pbf|mvt|vector/i.test(String(stated('format'))),
    read: async (z, x, y) =>
      tile('zoom_level = ? AND tile_column = ? AND tile_row = ?', [z, x, countsFromNorth ? y : 2 ** z - 1 - y]),
  });
  return { ...map, close: database.close };
}

export async function openMbtiles(path: string): Promise<BaseMap> {
  const database = await openSqlite(path, LARGEST_BYTES);
  try {
    return mapIn(path, database);
  } catch (error) {
    database.close();
    throw error;
  }
}
