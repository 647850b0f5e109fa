// Humps of water and moving ground, as sources for the adjoint.
import type { Extent } from '../../src-common/api/views.ts';
import { turnsOnto } from '../../src-common/date-line.ts';
import { extentOfGrid } from '../../src-common/geometry-grid.ts';
import { groundDistance, metresPerUnit } from '../../src-common/globe.ts';
import type { GroundMotion } from '../../src-common/ground-motion.ts';
import { liftAt } from '../../src-common/lift-at.ts';
import type { Candidate } from '../../src-common/project/adjoint.ts';
import { inBasin, type Basin } from '../../src-solver/adjoint/basin.ts';
import type { Push } from '../../src-solver/adjoint/sources.ts';
import { extentOfLattice } from '../model/motion/lattices.ts';

/** Lifts below this share of a source's greatest are left out, since an earthquake moves all the ground a little. */
const SLIGHT = 3e-4;
/** In radii. */
const HUMP_REACH = 3;

/** A lift over the sea in an extent, from points at most `spacing` apart or on every finest cell. */
function sampled(
  { grid, area, coarsening }: Basin,
  extents: Extent[],
  spacing: number,
  least: number,
  liftAtPoint: (x: number, y: number) => number,
): Pick<Push, 'cells' | 'volumes'> {
  const { west, south, cellSize, columns, rows } = grid;
  const points = Math.min(2 ** coarsening, Math.ceil(cellSize / spacing));
  const span = (from: number, to: number, count: number): number[] => [
    Math.max(Math.floor(from / cellSize), 0),
    Math.min(Math.ceil(to / cellSize), count),
  ];
  const volumes = new Map<number, number>();
  for (const extent of extents) {
    const [firstColumn, endColumn] = span(extent.west - west, extent.east - west, columns);
    const [firstRow, endRow] = span(extent.south - south, extent.north - south, rows);
    for (let row = firstRow; row < endRow; row++) {
      for (let column = firstColumn; column < endColumn; column++) {
        const cell = inBasin(grid, column, row);
        let lift = 0;
        for (let point = 0; point < points ** 2 && area[cell] > 0; point++) {
          const [across, up] = [((point % points) + 0.5) / points, (Math.floor(point / points) + 0.5) / points];
          lift += liftAtPoint(west + (column + across) * cellSize, south + (row + up) * cellSize) / points ** 2;
        }
        if (Math.abs(lift) > least) volumes.set(cell, lift * area[cell]);
      }
    }
  }
  return { cells: Int32Array.from(volumes.keys()), volumes: Float32Array.from(volumes.values()) };
}

export function humpPush(basin: Basin, { at, radius, height }: Candidate): Push {
  const { grid } = basin;
  const up = (HUMP_REACH * radius) / metresPerUnit(grid, 0)[1];
  const across = (HUMP_REACH * radius) / metresPerUnit(grid, Math.min(Math.abs(at[1]) + up, 89))[0];
  const own = { west: at[0] - across, east: at[0] + across, south: at[1] - up, north: at[1] + up };
  const turns = grid.radius === undefined ? [0] : turnsOnto(extentOfGrid(grid), own);
  const extents = turns.map((turn) => ({ ...own, west: own.west + turn, east: own.east + turn }));
  const lift = (x: number, y: number): number => height * Math.exp(-((groundDistance(grid, at, [x, y]) / radius) ** 2));
  return { from: 0, to: 0, ...sampled(basin, extents, up / HUMP_REACH / 4, 0, lift) };
}

/** One push for the first lift of each part, which comes at once, and one for each that follows. */
export function motionPushes(basin: Basin, parts: GroundMotion[]): Push[] {
  const greatest = parts
    .flatMap(({ lifts }) => lifts)
    .reduce((all, lift) => lift.reduce((most, value) => Math.max(most, Math.abs(value)), all), 0);
  return parts.flatMap((part) =>
    part.times.flatMap((to, index) => {
      const before = part.lifts[index - 1];
      const gain = before ? part.lifts[index].map((lift, node) => lift - before[node]) : part.lifts[index];
      const least = (SLIGHT * greatest) / Math.sqrt(part.times.length);
      if (gain.every((lift) => Math.abs(lift) <= least)) return [];
      const spacing = Math.min(part.spacingX, part.spacingY);
      const lifted = sampled(basin, [extentOfLattice(part)], spacing, least, (x, y) => liftAt(part, gain, x, y));
      return { from: part.times[index - 1] ?? to, to, ...lifted };
    }),
  );
}
