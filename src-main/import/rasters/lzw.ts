const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/**
 * TIFF 6.0, section 13. Each code stands for bytes that are already in the output, so the table holds only their
 * place. That is many times faster than geotiff's decoder, and the output cannot grow beyond `size`.
 */
export function decodeLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  const [starts, lengths] = [new Int32Array(CODES), new Int32Array(CODES)];
  let [at, filled, bits, held, width, free, lastLength] = [0, 0, 0, 0, 9, FIRST_FREE, 0];
  while (filled < size) {
    for (; held < width && at < input.length; held += 8) bits = (bits << 8) | input[at++];
    if (held < width) break;
    held -= width;
    const code = (bits >>> held) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      width = 9;
      free = FIRST_FREE;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && free < CODES) {
      starts[free] = filled - lastLength;
      lengths[free++] = lastLength + 1;
      if (free === (1 << width) - 1 && width < 12) width++;
    }
    if (code < CLEAR) {
      output[filled++] = code;
      lastLength = 1;
    } else {
      if (code >= free) throw new Error('its LZW data are corrupt');
      lastLength = Math.min(lengths[code], size - filled);
      for (let from = starts[code], end = filled + lastLength; filled < end;) output[filled++] = output[from++];
    }
  }
  return output.subarray(0, filled);
}
