import { forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Grid, Inflow } from '../../src-common/model.ts';
import type { Barrier, Breach, Culvert, CulvertRating, Structures } from '../../src-common/structures.ts';
import { GRAVITY } from './formula-model.ts';

export const structuresOf = (some: Partial<Structures>): Structures => ({
  barriers: [],
  culverts: [],
  flowLines: [],
  ...some,
});

/** Critical flow over a broad crest, m^(1/2)/s. */
export const BROAD_CREST = (2 / 3) ** 1.5 * Math.sqrt(GRAVITY);

export function barrierAlong(line: Point[], crest: number, rest: Partial<Barrier> = {}): Barrier {
  return { name: 'Barrier', kind: 'weir', line, crest: line.map(() => crest), weirCoefficient: BROAD_CREST, ...rest };
}

/** By default a rectangle that is open from the start. */
export function breachOf(some: Pick<Breach, 'station' | 'bottomLevel' | 'bottomWidth'> & Partial<Breach>): Breach {
  return { start: 0, formationTime: 0, sideSlope: 0, weirCoefficient: 1.44, ...some };
}

export function cellsInBox(grid: Grid, west: number, south: number, east: number, north: number): Int32Array {
  const cells: number[] = [];
  const corners: Point[] = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  forEachCellInPolygon(grid, corners, (cell) => cells.push(cell));
  return Int32Array.from(cells);
}

export function inflowOver(cells: Int32Array, discharge: Inflow['discharge']): Inflow {
  return { name: 'Inflow', cells, shares: new Float64Array(cells.length).fill(1 / cells.length), discharge };
}

/** A level box culvert whose inlet is a weir and whose barrel, when drowned, loses `losses` velocity heads. */
export function boxCulvert(
  ends: Culvert['ends'],
  invert: number,
  width: number,
  height: number,
  losses: number,
): Culvert {
  const heads = Array.from({ length: 400 }, (_, row) => (row * height) / 40);
  const rating: CulvertRating = {
    levels: heads.map((head) => invert + head),
    free: heads.map((head) => BROAD_CREST * width * (head ** 1.5 - Math.max(head - height, 0) ** 1.5)),
    conveyance: heads.map((head) => width * Math.min(head, height) * Math.sqrt((2 * GRAVITY) / losses)),
  };
  return { name: 'Culvert', ends, ratings: [rating, rating], area: width * height };
}
