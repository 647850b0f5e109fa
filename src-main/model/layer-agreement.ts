import { METRES_IN } from '../import/raster.ts';

const FEWEST_PAIRS = 16;
const MOST_PAIRS = 8192;
/** m. Surveys of one place on one datum agree better than this. */
const LEAST_OFFSET = 0.25;

const median = (values: number[]): number => values.toSorted((one, other) => one - other)[values.length >> 1];

/** Compares a terrain layer with the ground beneath it, on an even sample of the places that both have. */
export class LayerAgreement {
  private pairs: [upper: number, lower: number][] = [];
  private seen = 0;
  private stride = 1;

  add(upper: number, lower: number): void {
    if (Number.isNaN(upper + lower) || this.seen++ % this.stride !== 0) return;
    if (this.pairs.push([upper, lower]) < MOST_PAIRS) return;
    this.pairs = this.pairs.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  /** Medians are used, so that a channel or buildings in one layer do not count. */
  warnings(path: string): string[] {
    const { pairs } = this;
    if (pairs.length < FEWEST_PAIRS) return [];
    const differences = (scale: number): number[] => pairs.map(([upper, lower]) => upper * scale - lower);
    const misfit = (scale: number, offset = 0): number => median(differences(scale).map((d) => Math.abs(d - offset)));
    const offset = median(differences(1));
    const [gap, scatter] = [misfit(1), misfit(1, offset)];
    if (gap < LEAST_OFFSET) return [];
    for (const [scale, inFeet] of [
      [METRES_IN.ft, 'it'],
      [1 / METRES_IN.ft, 'the terrain beneath'],
    ] as const) {
      // The misfit is measured in the smaller heights, and the gap is about 2.3 times those.
      if (misfit(scale) / Math.max(1, scale) > 0.1 * gap) continue;
      return [
        `${path} is about ${(1 / scale).toFixed(2)} times as high as the terrain beneath it. That looks like a ` +
          `unit: ${inFeet} may be in feet but read as metres, or the other converted needlessly. Check "verticalUnit".`,
      ];
    }
    if (Math.abs(offset) < Math.max(LEAST_OFFSET, 2 * scatter)) return [];
    return [
      `${path} lies about ${Number(Math.abs(offset).toPrecision(2))} m ${offset > 0 ? 'above' : 'below'} the terrain ` +
        'beneath it, wherever they overlap. That looks like another vertical datum, and leaves a step at its edge. ' +
        'Freshet does not convert vertical datums: bring the files onto one.',
    ];
  }
}
