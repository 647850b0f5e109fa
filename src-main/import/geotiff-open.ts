import { GeoTIFF } from 'geotiff';
import { sizeOf } from './files.ts';
import { truncated, withBytes } from './rasters/binary.ts';

const [LARGEST_TAG_BYTES, READ_AHEAD_BYTES] = [100e6, 65536];

export async function withTiff<Result>(path: string, use: (tiff: GeoTIFF) => Promise<Result>): Promise<Result> {
  return withBytes(path, async (readAt) => {
    const size = await sizeOf(path);
    // geotiff reads ahead beyond the end, and would take all the memory that a corrupt tag asks for.
    const fetchPart = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
      if (!(length <= LARGEST_TAG_BYTES && offset + length <= size + READ_AHEAD_BYTES && offset < size))
        throw truncated(path);
      const part = new Uint8Array(length);
      part.set(await readAt(offset, Math.min(length, size - offset)));
      return part.buffer;
    };
    const source = { fetch: (parts: Parameters<typeof fetchPart>[0][]) => Promise.all(parts.map(fetchPart)) };
    const tiff = await GeoTIFF.fromSource(source as unknown as Parameters<typeof GeoTIFF.fromSource>[0]);
    // geotiff 3.0 reads the arrays that it defers as little-endian, whatever the file is.
    tiff.parser.eager = !tiff.littleEndian;
    return use(tiff);
  });
}
