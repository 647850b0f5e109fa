import { open } from 'node:fs/promises';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { Compression, PMTiles, SharedPromiseCache, TileType, type Source } from 'pmtiles';
import { fileError, sizeOf } from '../import/files.ts';
import { LARGEST_TILE_BYTES, type BaseMap } from './base-map.ts';
import { pictureSize } from './picture-size.ts';
import { webTileMap } from './web-tiles.ts';

const KEPT_DIRECTORIES = 64;

async function readRange(path: string, offset: number, length: number): Promise<ArrayBuffer> {
  if (length > LARGEST_TILE_BYTES) throw new Error('a part of it is too large');
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(new Uint8Array(length), 0, length, offset);
    return buffer.buffer.slice(0, bytesRead);
  } finally {
    await handle.close();
  }
}

export async function openPmtiles(path: string): Promise<BaseMap> {
  const source: Source = {
    getKey: () => path,
    getBytes: async (offset, length) => ({ data: await readRange(path, offset, length) }),
  };
  // The library's own would unpack without a limit.
  async function unpack(packed: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
    if (compression === Compression.None || compression === Compression.Unknown) return packed;
    if (compression === Compression.Zstd) throw fileError(path, 'is packed with Zstandard. Export it with gzip.');
    const inflate = compression === Compression.Gzip ? gunzipSync : brotliDecompressSync;
    return new Uint8Array(inflate(packed, { maxOutputLength: LARGEST_TILE_BYTES })).buffer;
  }
  const archive = new PMTiles(source, new SharedPromiseCache(KEPT_DIRECTORIES, true, unpack), unpack);
  const { tileType, minZoom, maxZoom, tileDataOffset, tileDataLength = 0 } = await archive.getHeader();
  if (tileDataOffset + tileDataLength > (await sizeOf(path))) throw fileError(path, 'is truncated. Copy it again.');
  const isVector = tileType === TileType.Mvt;
  const first = pictureSize(new Uint8Array(await readRange(path, tileDataOffset, Math.min(tileDataLength, 65_536))));
  if (!isVector && ![TileType.Png, TileType.Jpeg, TileType.Webp].includes(tileType)) {
    throw fileError(path, 'holds a kind of tile that Freshet cannot draw. Export it as PNG, JPEG, WebP or MVT.');
  }
  return webTileMap({
    name: path,
    container: 'PMTiles',
    attribution: ((await archive.getMetadata()) as { attribution?: unknown } | null)?.attribution,
    minZoom,
    maxZoom,
    side: first?.width ?? 256,
    isVector,
    async read(zoom, column, row) {
      const found = await archive.getZxy(zoom, column, row);
      return found && new Uint8Array(found.data);
    },
  });
}
