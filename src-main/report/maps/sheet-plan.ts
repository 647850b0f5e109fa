import type { Extent } from '../../../src-common/api/views.ts';
import type { Point } from '../../../src-common/geometry.ts';
import type { UnitSystem } from '../../../src-common/units.ts';
import { extentOfPoints, middleOf, POINT } from './view.ts';

/** In each set of sheets. A longer flood gets a smaller scale. */
export const MOST_SHEETS = 12;
/** The share of a sheet, at each side, that only repeats its neighbours. */
const OVERLAP = 0.04;
/** A cell on paper, m: a larger one would suggest detail that the model lacks. A single sheet may go further. */
const LARGEST_CELL = { several: 0.0015, single: 0.01 };

const decades = (first: number, last: number, steps: number[]): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => steps.map((step) => step * 10 ** (first + index))).flat();

/** US scales are a round number of feet to the inch. */
const SCALES: Record<UnitSystem, number[]> = {
  si: decades(0, 8, [10, 20, 25, 50]),
  us: decades(0, 8, [12, 24, 48, 60]),
};

export interface SheetPlan {
  /** 24000 for 1:24,000. */
  scale: number;
  /** In the order in which the flood reaches them. */
  middles: Point[];
}

/** Something that the sheets must show, and when the flood comes to it. */
export interface Spot {
  at: Point;
  time: number;
}

/** Cuts spots into the fewest runs along an axis that are each no longer than `length`. */
function runsOf(spots: Spot[], axis: number, length: number): Spot[][] {
  const sorted = spots.toSorted((one, other) => one.at[axis] - other.at[axis]);
  const cut = (most: number): Spot[][] => {
    const runs: Spot[][] = [];
    for (const spot of sorted) {
      const run = runs.at(-1);
      if (run && spot.at[axis] - run[0].at[axis] <= most) run.push(spot);
      else runs.push([spot]);
    }
    return runs;
  };
  // Runs of one length, where that takes no more of them, leave no sheet with a mere scrap.
  const fewest = cut(length);
  const even = cut(Math.min(length, (1.001 * (sorted.at(-1)!.at[axis] - sorted[0].at[axis])) / fewest.length));
  return even.length === fewest.length ? even : fewest;
}

/** In strips, whichever way takes fewer sheets. */
function cover(spots: Spot[], size: number[]): Spot[][] {
  const [upright, level] = [0, 1].map((axis) =>
    runsOf(spots, axis, size[axis]).flatMap((strip) => runsOf(strip, 1 - axis, size[1 - axis])),
  );
  return level.length < upright.length ? level : upright;
}

/** Moves the middle of a map of this size, m, so that it shows as little as it can beyond the terrain. */
export function insideTerrain([x, y]: Point, width: number, height: number, terrain: Extent): Point {
  const kept = (middle: number, half: number, low: number, high: number): number =>
    high - low <= 2 * half ? (low + high) / 2 : Math.min(Math.max(middle, low + half), high - half);
  return [kept(x, width / 2, terrain.west, terrain.east), kept(y, height / 2, terrain.south, terrain.north)];
}

/** The largest round scale at which a bounded number of sheets, `frame` points in size, holds every spot. */
export function planSheets(
  spots: Spot[],
  terrain: Extent & { cellSize: number },
  frame: { width: number; height: number },
  system: UnitSystem,
): SheetPlan {
  for (const scale of SCALES[system]) {
    const cell = terrain.cellSize / scale;
    if (cell > LARGEST_CELL.single) continue;
    const [width, height] = [frame.width, frame.height].map((points) => points * POINT * scale);
    const sheets = cover(spots, [width * (1 - 2 * OVERLAP), height * (1 - 2 * OVERLAP)]);
    if (sheets.length > (cell > LARGEST_CELL.several * 1.0001 ? 1 : MOST_SHEETS)) continue;
    const earliest = (sheet: Spot[]): number => sheet.reduce((least, { time }) => Math.min(least, time), Infinity);
    const middles = sheets
      .sort((one, other) => earliest(one) - earliest(other))
      .map((sheet) => insideTerrain(middleOf(extentOfPoints(sheet.map(({ at }) => at))), width, height, terrain));
    return { scale, middles };
  }
  throw new Error('The flood fits no scale of map.');
}
