import type { CulvertRating } from '../../src-common/structures.ts';
import { conveyance, freeFlow, type Barrel } from './culvert-flow.ts';

/** How far a straight line between two rows may stray from the formulas at its middle, as a share. */
const TOLERANCE = 0.002;
/** The shortest step, and the height over which ground above the invert stops choking the entry, in rises. */
const SHORTEST_STEP = 0.002;
const CHOKED = 0.1;
/** The table reaches this far above the barrel, m: more than any dam holds. */
const HIGHEST_HEAD = 400;

type Row = [level: number, free: number, conveyance: number];

/** What `count` barrels pass, where the ground at their entry is at `ground`. */
export function rateCulvert(barrel: Barrel, count: number, ground: number): CulvertRating {
  const invert = Math.max(barrel.entry, barrel.exit);
  const first = Math.max(invert, ground);
  const choked = Math.min(CHOKED * barrel.rise, first - invert);
  const rowAt = (level: number): Row => {
    const share = count * (level - first < choked ? (level - first) / choked : 1);
    return [level, share * freeFlow(barrel, level), share * conveyance(barrel, level)];
  };

  const rows: Row[] = [[first, 0, 0]];
  const extendTo = (high: Row): void => {
    const low = rows[rows.length - 1];
    const middle = rowAt((low[0] + high[0]) / 2);
    const strays = [1, 2].some((at) => Math.abs((low[at] + high[at]) / 2 - middle[at]) > TOLERANCE * middle[at]);
    if (strays && high[0] - low[0] > 2 * SHORTEST_STEP * barrel.rise) [middle, high].forEach(extendTo);
    else rows.push(high);
  };
  for (let head = barrel.rise / 16; head < 1.25 * (barrel.rise + HIGHEST_HEAD); head *= 1.25) {
    extendTo(rowAt(first + head));
  }
  // A higher headwater never passes less.
  for (let row = rows.length - 2; row >= 0; row--) rows[row][1] = Math.min(rows[row][1], rows[row + 1][1]);
  const [levels, free, conveyances] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
  return { levels, free, conveyance: conveyances };
}
