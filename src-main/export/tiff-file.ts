// The container of TIFF 6.0, little-endian, with one tiled image. The `geotiff` package cannot write compressed files.

export type TiffValue = { ascii: string } | { short: number[] } | { long: number[] } | { double: number[] };

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const TILE_OFFSETS = 324;
const TILE_BYTE_COUNTS = 325;
const LARGEST_FILE = 2 ** 32 - 1;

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

/** The file's parts in order: its directory, then the tiles as given. */
export function assembleTiff(tags: Record<number, TiffValue>, tiles: Uint8Array[]): Uint8Array[] {
  const sizes = tiles.map((tile) => tile.length);
  const offsets = toField({ long: sizes.map(() => 0) });
  const fields = Object.entries(tags).map(([tag, value]): [number, Field] => [Number(tag), toField(value)]);
  fields.push([TILE_OFFSETS, offsets], [TILE_BYTE_COUNTS, toField({ long: sizes })]);
  fields.sort(([a], [b]) => a - b);

  let nextValue = HEADER_BYTES + 2 + fields.length * ENTRY_BYTES + 4;
  const head = Buffer.alloc(fields.reduce((end, [, field]) => end + bytesOutsideEntry(field), nextValue));
  let end = head.length;
  const offsetValues = new Uint32Array(offsets.bytes.buffer);
  sizes.forEach((size, tile) => {
    offsetValues[tile] = end;
    end += size;
  });
  if (end > LARGEST_FILE) throw new Error('A raster is over the 4 GB that a TIFF file holds. Use larger cells.');

  head.write('II*\0');
  head.writeUInt32LE(HEADER_BYTES, 4);
  head.writeUInt16LE(fields.length, HEADER_BYTES);
  fields.forEach(([tag, field], index) => {
    const entry = HEADER_BYTES + 2 + index * ENTRY_BYTES;
    head.writeUInt16LE(tag, entry);
    head.writeUInt16LE(field.type, entry + 2);
    head.writeUInt32LE(field.count, entry + 4);
    if (bytesOutsideEntry(field) === 0) return head.set(field.bytes, entry + 8);
    head.writeUInt32LE(nextValue, entry + 8);
    head.set(field.bytes, nextValue);
    nextValue += bytesOutsideEntry(field);
  });
  return [head, ...tiles];
}
