import { aligned, swapBytes } from './binary.ts';

const [NONE, HORIZONTAL, FLOATING_POINT] = [1, 2, 3];
const UNSIGNED = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

export interface Prediction {
  predictor: number;
  bytesPerSample: number;
  /** Samples in a pixel, and in a row. */
  stride: number;
  rowLength: number;
  isLittleEndian: boolean;
}

function accumulate(words: Uint8Array | Uint16Array | Uint32Array, stride: number, rowLength: number): void {
  for (let row = 0; row + rowLength <= words.length; row += rowLength) {
    for (let at = row + stride; at < row + rowLength; at++) words[at] += words[at - stride];
  }
}

/** Undoes TIFF's predictors (TIFF 6.0, section 14, and Adobe's Technical Note 3). The result is little-endian. */
export function undoPrediction(stored: Uint8Array, prediction: Prediction): Uint8Array {
  const { predictor, bytesPerSample: size, stride, rowLength, isLittleEndian } = prediction;
  const bytes = aligned(stored);
  if (predictor === FLOATING_POINT) {
    const rowBytes = rowLength * size;
    accumulate(bytes, stride, rowBytes);
    const result = new Uint8Array(bytes.length - (bytes.length % rowBytes));
    for (let row = 0; row < result.length; row += rowBytes) {
      for (let byte = 0; byte < size; byte++) {
        const plane = row + (size - 1 - byte) * rowLength;
        for (let at = 0; at < rowLength; at++) result[row + at * size + byte] = bytes[plane + at];
      }
    }
    return result;
  }
  if (!isLittleEndian) swapBytes(bytes, size);
  if (predictor === NONE) return bytes;
  if (predictor !== HORIZONTAL) throw new Error(`it has predictor ${predictor}`);
  const view = [bytes.buffer as ArrayBuffer, bytes.byteOffset, Math.floor(bytes.length / size)] as const;
  if (size === 8) {
    const words = new BigUint64Array(...view);
    for (let at = 0; at < words.length; at++) if (at % rowLength >= stride) words[at] += words[at - stride];
  } else accumulate(new UNSIGNED[size as 1 | 2 | 4](...view), stride, rowLength);
  return bytes;
}
