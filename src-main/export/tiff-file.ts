// The container of TIFF 6.0, little-endian and tiled, in the order of OGC's Cloud Optimized GeoTIFF 1.0. The `geotiff`
// package cannot write compressed files.

export type TiffValue = { ascii: string } | { short: number[] } | { long: number[] } | { double: number[] };

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const TILE_OFFSETS = 324;
const TILE_BYTE_COUNTS = 325;
const LARGEST_FILE = 2 ** 32 - 1;

/** GDAL's note of the layout, which lies between the header and the first directory. */
const LAYOUT =
  'LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\n' +
  'BLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ';
const LAYOUT_NOTE = `GDAL_STRUCTURAL_METADATA_SIZE=${String(LAYOUT.length).padStart(6, '0')} bytes\n${LAYOUT}`;

export interface TiffImage {
  tags: Record<number, TiffValue>;
  tiles: Uint8Array[];
}

interface Field {
  type: number;
  count: number;
  bytes: Uint8Array;
}

function toField(value: TiffValue): Field {
  if ('ascii' in value) {
    const bytes = Buffer.from(`${value.ascii}\0`);
    return { type: 2, count: bytes.length, bytes };
  }
  const [type, numbers] =
    'short' in value
      ? [3, Uint16Array.from(value.short)]
      : 'long' in value
        ? [4, Uint32Array.from(value.long)]
        : [12, Float64Array.from(value.double)];
  return { type, count: numbers.length, bytes: new Uint8Array(numbers.buffer) };
}

const roundUpToWord = (bytes: number): number => bytes + (bytes % 2);
/** Values of up to four bytes lie in their directory entry. */
const bytesOutsideEntry = ({ bytes }: Field): number => (bytes.length > 4 ? roundUpToWord(bytes.length) : 0);

const directoryBytes = (fields: unknown[]): number => 2 + fields.length * ENTRY_BYTES + 4;

function directoryOf({ tags, tiles }: TiffImage): { fields: [tag: number, Field][]; offsets: Uint32Array } {
  const sizes = tiles.map((tile) => tile.length);
  const offsets = toField({ long: sizes.map(() => 0) });
  const fields = Object.entries(tags).map(([tag, value]): [number, Field] => [Number(tag), toField(value)]);
  fields.push([TILE_OFFSETS, offsets], [TILE_BYTE_COUNTS, toField({ long: sizes })]);
  return { fields: fields.sort(([a], [b]) => a - b), offsets: new Uint32Array(offsets.bytes.buffer) };
}

function writeDirectory(head: Buffer, start: number, fields: [number, Field][], next: number): void {
  let nextValue = start + directoryBytes(fields);
  head.writeUInt16LE(fields.length, start);
  head.writeUInt32LE(next, nextValue - 4);
  fields.forEach(([tag, field], index) => {
    const entry = start + 2 + index * ENTRY_BYTES;
    head.writeUInt16LE(tag, entry);
    head.writeUInt16LE(field.type, entry + 2);
    head.writeUInt32LE(field.count, entry + 4);
    if (bytesOutsideEntry(field) === 0) return head.set(field.bytes, entry + 8);
    head.writeUInt32LE(nextValue, entry + 8);
    head.set(field.bytes, nextValue);
    nextValue += bytesOutsideEntry(field);
  });
}

/** The file's parts in order: all directories, then the tiles from the last image to the first, which is the largest. */
export function assembleTiff(images: TiffImage[]): Uint8Array[] {
  const directories = images.map(directoryOf);
  const starts = [roundUpToWord(HEADER_BYTES + LAYOUT_NOTE.length)];
  for (const { fields } of directories) {
    starts.push(
      fields.reduce((end, [, field]) => end + bytesOutsideEntry(field), starts.at(-1)! + directoryBytes(fields)),
    );
  }
  const head = Buffer.alloc(starts.pop()!);
  const parts: Uint8Array[] = [head];
  let end = head.length;
  for (let image = images.length - 1; image >= 0; image--) {
    images[image].tiles.forEach((tile, index) => {
      const framed = Buffer.concat([toField({ long: [tile.length] }).bytes, tile, tile.subarray(-4)]);
      directories[image].offsets[index] = end + 4;
      parts.push(framed);
      end += framed.length;
    });
  }
  if (end > LARGEST_FILE) throw new Error('A raster is over the 4 GB that a TIFF file holds. Use larger cells.');

  head.write('II*\0');
  head.writeUInt32LE(starts[0], 4);
  head.write(LAYOUT_NOTE, HEADER_BYTES);
  directories.forEach(({ fields }, index) => writeDirectory(head, starts[index], fields, starts[index + 1] ?? 0));
  return parts;
}
