import type { Extent, RasterFile } from '../raster.ts';
import { byWindow, type Size } from '../raster-windows.ts';
import { openSqlite, type SqliteFile } from '../sqlite.ts';
import { calibrate, namingFile } from './binary.ts';
import { BlockGrid } from './blocks.ts';
import { decodeTile } from './tile-images.ts';

const LARGEST_BYTES = 1000e6;

/** The finest level of a pyramid of tiles in SQLite. */
export interface TileLevel {
  tile: Size;
  /** The upper left corner of tile (0, 0), and the size of a pixel. */
  west: number;
  north: number;
  width: number;
  height: number;
  /** The part that holds data. */
  extent: Extent;
  nodata: number;
  /** Gives the columns of `StoredTile`. */
  query: string;
  values: (string | number)[];
}

interface StoredTile {
  across: number;
  down: number;
  data: Uint8Array;
  scale?: number;
  shift?: number;
}

export async function withDatabase<Result>(
  path: string,
  use: (database: SqliteFile) => Promise<Result>,
): Promise<Result> {
  const database = await openSqlite(path, LARGEST_BYTES);
  try {
    return await namingFile(path, () => use(database));
  } finally {
    database.close();
  }
}

/** The tiles are held packed from the first window on, and unpacked as windows need them. */
export function readingOf(
  path: string,
  fileSize: number,
  level: TileLevel,
): Omit<RasterFile, 'reference' | 'warnings'> {
  const { tile, west, north, width, height, extent } = level;
  const [left, top] = [Math.round((extent.west - west) / width), Math.round((north - extent.north) / height)];
  const columns = Math.round((extent.east - extent.west) / width);
  const rows = Math.round((extent.north - extent.south) / height);
  const grid = new BlockGrid({ columns: left + columns, rows: top + rows }, tile, 8);
  let held: Promise<Map<string, StoredTile>> | undefined;
  const reading = byWindow({ columns, rows }, tile.rows, 3 * fileSize + grid.bytes, async (window) => {
    const tiles = await (held ??= withDatabase(
      path,
      async ({ all }) =>
        new Map(all<StoredTile>(level.query, level.values).map((row) => [`${row.across} ${row.down}`, row])),
    ));
    return namingFile(path, () =>
      grid.read({ ...window, column: window.column + left, row: window.row + top }, async (across, down) => {
        const stored = tiles.get(`${across} ${down}`);
        if (!stored) return undefined;
        return calibrate(
          new Float64Array(await decodeTile(stored.data, tile)),
          level.nodata,
          stored.scale,
          stored.shift,
        );
      }),
    );
  });
  const transform = [west + left * width, width, 0, north - top * height, 0, -height] as const;
  return { path, inputs: [path], columns, rows, transform, ...reading };
}
