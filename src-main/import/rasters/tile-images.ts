import type { Size } from '../raster-windows.ts';
import type { Samples } from './binary.ts';

function firstChannel(data: ArrayLike<number>, count: number): Float64Array {
  const channels = data.length / count;
  if (!Number.isInteger(channels)) throw new Error('a tile has the wrong size');
  return new Float64Array(count).map((_, pixel) => data[pixel * channels]);
}

/** jpeg-js rounds colours down, so red is worked out here from luma and chroma (JFIF 1.02). */
async function redOfJpeg(bytes: Buffer): Promise<Size & { red: Samples }> {
  const { default: jpeg } = await import('jpeg-js');
  const options = { useTArray: true, colorTransform: false, formatAsRGBA: false, maxResolutionInMP: 17 } as const;
  const { width, height, data } = jpeg.decode(bytes, options);
  const isRed = bytes.includes('Adobe') || data.every((value, at) => value === data[at - (at % 3)]);
  const red = new Uint8ClampedArray(width * height).map(
    (_, pixel) => data[3 * pixel] + (isRed ? 0 : 1.402 * (data[3 * pixel + 2] - 128)),
  );
  return { columns: width, rows: height, red };
}

/** The first band of a PNG, JPEG or TIFF tile, which must have that size. */
export async function decodeTile(tile: Uint8Array, { columns, rows }: Size): Promise<Samples> {
  const bytes = Buffer.from(tile.buffer, tile.byteOffset, tile.length);
  const expect = (width: number, height: number): void => {
    if (width !== columns || height !== rows) throw new Error('a tile has the wrong size');
  };
  if (bytes.toString('latin1', 1, 4) === 'PNG') {
    expect(bytes.readUInt32BE(16), bytes.readUInt32BE(20));
    const { decode, convertIndexedToRgb } = await import('fast-png');
    const image = decode(bytes, { checkCrc: true });
    return firstChannel(image.palette ? convertIndexedToRgb(image) : image.data, columns * rows);
  }
  if (bytes.readUInt16BE(0) === 0xffd8) {
    const image = await redOfJpeg(bytes);
    expect(image.columns, image.rows);
    return image.red;
  }
  if (!/^(II|MM)/.test(bytes.toString('latin1', 0, 2))) throw new Error('its tiles are not PNG, JPEG or TIFF');
  const [{ fromArrayBuffer }, { openBand }] = await Promise.all([import('geotiff'), import('../geotiff-pixels.ts')]);
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  expect(image.getWidth(), image.getHeight());
  const band = await openBand(image, bytes.length, NaN);
  return band.read(async (at, length) => Buffer.from(bytes.subarray(at, at + length)), {
    column: 0,
    row: 0,
    columns,
    rows,
  });
}

export async function sizeOfTile(tile: Uint8Array): Promise<Size> {
  const bytes = Buffer.from(tile);
  if (bytes.toString('latin1', 1, 4) === 'PNG')
    return { columns: bytes.readUInt32BE(16), rows: bytes.readUInt32BE(20) };
  const { columns, rows } = await redOfJpeg(bytes);
  return { columns, rows };
}
