import { getDecoder, type GeoTIFFImage } from 'geotiff';
import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { SAMPLE_TYPES, samplesOf, type Samples, type SampleType } from './binary.ts';
import { decodeLzw } from './lzw.ts';
import { undoPrediction } from './tiff-predictors.ts';

export const UNCOMPRESSED = 1;
const [LZW, DEFLATE, OLD_DEFLATE, LERC, ZSTD] = [5, 8, 32946, 34887, 50000];
/** By the second of the LercParameters. */
const AROUND_LERC = [UNCOMPRESSED, DEFLATE, ZSTD];
/** Room for LERC's header and mask. */
const LERC_SLACK_BYTES = 65536;
const FORMATS: Record<number, string> = { 1: 'uint', 2: 'int', 3: 'float', 4: 'uint' };

type Unpack = (packed: Uint8Array, mostBytes: number) => Promise<Uint8Array>;

const ownBuffer = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

async function unpackerOf(compression: number, { fileDirectory: tags }: GeoTIFFImage): Promise<Unpack> {
  if (compression === UNCOMPRESSED) return async (packed) => packed;
  if (compression === LZW) return async (packed, mostBytes) => decodeLzw(packed, mostBytes);
  if (compression === DEFLATE || compression === OLD_DEFLATE) {
    return (packed, mostBytes) =>
      promisify(inflate)(packed, { maxOutputLength: mostBytes, chunkSize: Math.min(mostBytes + 64, 2 ** 22) });
  }
  if (compression === ZSTD) {
    // geotiff uses the streaming decoder, which never ends on a corrupt block.
    const zstd = new (await import('zstddec')).ZSTDDecoder();
    await zstd.init();
    return async (packed, mostBytes) => zstd.decode(packed, mostBytes);
  }
  const parameters = { JPEGTables: await tags.loadValue('JPEGTables') };
  const decoder = await getDecoder(compression, parameters as unknown as Parameters<typeof getDecoder>[1]);
  return async (packed) => new Uint8Array(await decoder.decodeBlock(ownBuffer(packed)));
}

/** Undefined for sizes that no typed array has. */
export function sampleTypeOf(image: GeoTIFFImage): SampleType | undefined {
  const name = `${FORMATS[image.getSampleFormat()]}${image.getBitsPerSample()}`;
  return name in SAMPLE_TYPES ? (name as SampleType) : undefined;
}

export function strideOf(image: GeoTIFFImage): number {
  return image.planarConfiguration === 2 ? 1 : image.getSamplesPerPixel();
}

/** Unsigned numbers of under 16 bits, as masks have. Each row starts at a whole byte. */
function unpackBits(bytes: Uint8Array, bits: number, rowLength: number): Uint16Array {
  const rowBytes = Math.ceil((rowLength * bits) / 8);
  const samples = new Uint16Array(Math.floor(bytes.length / rowBytes) * rowLength);
  for (let index = 0; index < samples.length; index++) {
    const bit = (index % rowLength) * bits;
    const at = Math.floor(index / rowLength) * rowBytes + (bit >> 3);
    const three = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    samples[index] = (three >> (24 - bits - (bit & 7))) & ((1 << bits) - 1);
  }
  return samples;
}

function fromHalfPrecision(word: number): number {
  const [sign, exponent, fraction] = [word >> 15 ? -1 : 1, (word >> 10) & 31, (word & 1023) / 1024];
  return exponent === 31 ? NaN : sign * (exponent ? 2 ** (exponent - 15) * (1 + fraction) : 2 ** -14 * fraction);
}

/** geotiff's own LERC decoder drops the mask, which turns nodata into ground at 0 m. */
async function lercDecoderOf(
  image: GeoTIFFImage,
  blockBytes: number,
): Promise<(packed: Uint8Array) => Promise<Samples>> {
  const { default: Lerc } = await import('lerc');
  const around = (await image.fileDirectory.loadValue('LercParameters'))?.[1] ?? 0;
  const unpack = await unpackerOf(AROUND_LERC[around], image);
  return async (packed) => {
    const bytes = Buffer.from(ownBuffer(await unpack(packed, 2 * blockBytes + LERC_SLACK_BYTES)));
    // The decoder takes the memory that the header asks for. From version 3 on, a checksum precedes the size.
    const at = bytes.readInt32LE(6) >= 3 ? 14 : 10;
    if (bytes.readUInt32LE(at) > image.getTileHeight() || bytes.readUInt32LE(at + 4) !== image.getTileWidth()) {
      throw new Error('a LERC block has the wrong size');
    }
    const { pixels, mask } = Lerc.decode(bytes.buffer, { returnPixelInterleavedDims: true });
    const [values, stride] = [new Float64Array(pixels[0]), strideOf(image)];
    mask?.forEach((isValid, pixel) => {
      if (!isValid) values[pixel * stride] = NaN;
    });
    return values;
  };
}

/** Turns the bytes of a strip or a tile into the values of its first band. */
export async function blockDecoderOf(image: GeoTIFFImage): Promise<(packed: Uint8Array) => Promise<Samples>> {
  const compression = image.fileDirectory.getValue('Compression') ?? UNCOMPRESSED;
  const [type, bits, stride] = [sampleTypeOf(image), image.getBitsPerSample(), strideOf(image)];
  const isHalf = bits === 16 && FORMATS[image.getSampleFormat()] === 'float';
  if (!type && !isHalf && !(bits >= 1 && bits < 16 && image.getSampleFormat() === 1)) {
    throw new Error(`its values have ${bits} bits in format ${image.getSampleFormat()}`);
  }
  const rowLength = image.getTileWidth() * stride;
  const blockBytes = Math.ceil((rowLength * bits) / 8) * image.getTileHeight();
  let decode: (packed: Uint8Array) => Promise<Samples>;
  if (compression === LERC) decode = await lercDecoderOf(image, blockBytes);
  else {
    const unpack = await unpackerOf(compression, image);
    // libtiff ignores the tag with other compressions.
    const isPredicted = [LZW, DEFLATE, OLD_DEFLATE, ZSTD].includes(compression);
    const predictor = (isPredicted && (await image.fileDirectory.loadValue('Predictor'))) || 1;
    const prediction = { predictor, bytesPerSample: bits / 8, stride, rowLength, isLittleEndian: image.littleEndian };
    if (bits % 8 && predictor !== 1) throw new Error(`it has a predictor on ${bits} bits`);
    decode = async (packed) => {
      const stored = await unpack(packed, blockBytes);
      if (bits % 8) return unpackBits(stored, bits, rowLength);
      const samples = samplesOf(undoPrediction(stored, prediction), type ?? 'uint16');
      return isHalf ? Float32Array.from(samples, fromHalfPrecision) : samples;
    };
  }
  if (stride === 1) return decode;
  return async (packed) => {
    const samples = await decode(packed);
    return new Float64Array(Math.floor(samples.length / stride)).map((_, pixel) => samples[pixel * stride]);
  };
}
