import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { createNoise2D } from 'simplex-noise';

/** Uniform on [0, 1), and the same for the same seed. */
export function seededRandom(seed: number): () => number {
  const generator = mersenne(seed);
  return () => uniformFloat64(generator);
}

/** A smooth field within about ±1, whose largest features are `size` metres across. */
export function fractalNoise(seed: number, size: number, octaves: number): (x: number, y: number) => number {
  const noise = createNoise2D(seededRandom(seed));
  return (x, y) => {
    let sum = 0;
    for (let octave = 0, scale = 1; octave < octaves; octave++, scale *= 2) {
      sum += noise((x * scale) / size + 17 * octave, (y * scale) / size) / scale;
    }
    return sum / 1.5;
  };
}

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function smoothStep(from: number, to: number, value: number): number {
  const part = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return part * part * (3 - 2 * part);
}
