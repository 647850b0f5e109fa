import { bytesPer, samplesOf, type Samples, type SampleType } from './binary.ts';

const HEADER_BYTES = 13;
const NO_RUNS = -1;

/** Erdas's compression: runs of equal values, each kept in a few bits as its excess over the block's least. */
export function decodeRuns(bytes: Buffer, count: number, type: SampleType): Samples {
  const size = bytesPer(type);
  if (size > 4) throw new Error('it has compressed 64-bit values');
  const [least, runs, bits] = [bytes.readUInt32LE(0), bytes.readInt32LE(4), bytes.readUInt8(12)];
  if (![0, 1, 2, 4, 8, 16, 32].includes(bits)) throw new Error(`a block has values of ${bits} bits`);
  const valuesAt = runs === NO_RUNS ? HEADER_BYTES : bytes.readUInt32LE(8);
  const excessOf = (index: number): number => {
    if (bits === 0) return 0;
    if (bits >= 8) return bytes.readUIntBE(valuesAt + (index * bits) / 8, bits / 8);
    return (bytes.readUInt8(valuesAt + ((index * bits) >> 3)) >> ((index * bits) & 7)) & ((1 << bits) - 1);
  };
  // Real numbers are treated as the integers that have their bits.
  const words = new (size === 4 ? Uint32Array : size === 2 ? Uint16Array : Uint8Array)(count);
  for (let [run, filled, at] = [0, 0, HEADER_BYTES]; filled < count; run++) {
    let length = 1;
    if (runs !== NO_RUNS) {
      if (run >= runs) throw new Error('a block holds too few values');
      const more = bytes.readUInt8(at) >> 6;
      length = bytes[at++] & 0x3f;
      for (let byte = 0; byte < more; byte++) length = length * 256 + bytes.readUInt8(at++);
    }
    words.fill(least + excessOf(run), filled, filled + length);
    filled += length;
  }
  return samplesOf(new Uint8Array(words.buffer), type);
}
