import type { Adjoint } from '../../src-common/adjoint.ts';
import { facesCutByLine } from '../../src-common/geometry-grid.ts';
import type { Model } from '../../src-common/model.ts';
import type { GuidedModel } from '../../src-solver/adjoint/basin.ts';
import { waveHeight } from '../../src-solver/kernels/flags.ts';
import { floodFill } from './flood-fill.ts';

/** The median is taken over at most this many cells, evenly spread. */
const MOST_SAMPLES = 100_000;

/** The wet cells that are joined to `first`, and not by a barrier that holds two levels apart. */
function joinedWater({ grid, bed, initial: { depth }, edges, structures, numerics }: Model, first: number): Uint8Array {
  const keyOf = (one: number, other: number): number => 2 * Math.min(one, other) + Number(Math.abs(one - other) > 1);
  const held = new Set<number>();
  for (const { line, breach } of structures?.barriers ?? []) {
    for (const { cells } of breach === 'instant' ? [] : facesCutByLine(grid, line)) {
      const [one, other] = cells.map((cell) => bed[cell] + depth[cell]);
      if (Math.abs(one - other) > numerics.wetDepth) held.add(keyOf(...cells));
    }
  }
  const { columns, rows } = grid;
  const reached = new Uint8Array(bed.length);
  const waiting = [first];
  for (let start = waiting.pop(); start !== undefined; start = waiting.pop()) {
    if (reached[start] || depth[start] === 0) continue;
    const cells = floodFill(grid, start, reached, (from, to) => depth[to] > 0 && !held.has(keyOf(from, to)));
    for (const cell of edges.west === 'periodic' || edges.south === 'periodic' ? cells : []) {
      const [column, row] = [cell % columns, Math.floor(cell / columns)];
      if (edges.west === 'periodic' && column % (columns - 1) === 0) waiting.push(cell + columns - 1 - 2 * column);
      if (edges.south === 'periodic' && row % (rows - 1) === 0) waiting.push(cell + (rows - 1 - 2 * row) * columns);
    }
  }
  return reached;
}

/** The water that a target's wet cells are part of. Its still level is its median one, which a wave does not move. */
export function stillSeaAt(model: Model, cells: Int32Array): Pick<Adjoint, 'sea' | 'stillLevel'> | undefined {
  const { bed, initial } = model;
  const wet = [...cells].filter((cell) => initial.depth[cell] > 0);
  if (wet.length === 0) return undefined;
  // Of a target that lies across a dam, the deeper side counts.
  const sea = joinedWater(
    model,
    wet.reduce((best, cell) => (initial.depth[cell] > initial.depth[best] ? cell : best)),
  );
  const stride = Math.ceil(sea.reduce((count, isIn) => count + isIn, 0) / MOST_SAMPLES);
  const levels: number[] = [];
  for (let cell = 0, count = 0; cell < sea.length; cell++) {
    if (sea[cell] && count++ % stride === 0) levels.push(bed[cell] + initial.depth[cell]);
  }
  const stillLevel = Float64Array.from(levels).sort()[levels.length >> 1];
  for (let cell = 0; cell < sea.length; cell++) if (!(bed[cell] < stillLevel)) sea[cell] = 0;
  return wet.some((cell) => sea[cell]) ? { sea, stillLevel } : undefined;
}

/** A wave higher than this share of the depth runs markedly faster than the adjoint expects. */
export const LINEAR_SHARE = 0.2;

/** The largest disturbance of the sea at the start, as a share of its mean depth. */
export function disturbanceShare({ bed, initial, numerics, adjoint: { sea, stillLevel } }: GuidedModel): number {
  let [highest, depths, count] = [0, 0, 0];
  initial.depth.forEach((depth, cell) => {
    if (!sea[cell]) return;
    const speed = Math.hypot(initial.velocityX?.[cell] ?? 0, initial.velocityY?.[cell] ?? 0);
    const motion = waveHeight(speed, depth, 1 / numerics.gravity);
    highest = Math.max(highest, Math.abs(bed[cell] + depth - stillLevel), motion);
    depths += stillLevel - bed[cell];
    count++;
  });
  return (highest * count) / depths;
}
