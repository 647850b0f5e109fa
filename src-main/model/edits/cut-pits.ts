// Least-cost breaching of pits, after Lindsay and Dhun (2015), through the sides of cells as the solver's water goes.
import FlatQueue from 'flatqueue';
import { forEachNeighbour } from '../../../src-common/geometry-grid.ts';
import { floodFill } from '../flood-fill.ts';
import type { Ground } from '../ground.ts';

/** Added for each cell of a way out, so that the shorter of two equal cuts wins, m. */
const STEP_COST = 1e-3;

export interface CutLimits {
  maxDepth: number;
  /** The height below which a cell may not be cut. Pits where it is Infinity are left alone. */
  floors: Float64Array;
  /** Only these cells are drained and cut. */
  area?: Uint8Array;
  /** The area is a strip, whose low points are joined to each other whatever lies beside it. */
  isStrip?: boolean;
}

/** 1 where water leaves the terrain: at the grid's sides, and beside nodata that reaches them. */
function outletsOf({ grid, bed }: Ground): Uint8Array {
  const { columns, rows } = grid;
  const [outlets, beyond] = [new Uint8Array(bed.length), new Uint8Array(bed.length)];
  const start = (cell: number): void => {
    outlets[cell] = 1;
    if (beyond[cell] || !Number.isNaN(bed[cell])) return;
    floodFill(grid, cell, beyond, (_, to) => {
      outlets[to] = 1;
      return Number.isNaN(bed[to]);
    });
  };
  for (let column = 0; column < columns; column++) [column, bed.length - 1 - column].forEach(start);
  for (let row = 0; row < rows; row++) [row * columns, (row + 1) * columns - 1].forEach(start);
  return outlets;
}

function countPatches({ grid, bed }: Ground, isMember: (cell: number) => boolean): number {
  const reached = new Uint8Array(bed.length);
  let count = 0;
  for (let cell = 0; cell < bed.length; cell++) {
    if (reached[cell] || !isMember(cell)) continue;
    floodFill(grid, cell, reached, (_, to) => isMember(to));
    count++;
  }
  return count;
}

/**
 * Gives each pit a level way to lower ground, where that takes the least digging. The lowest go first, so that higher
 * ones can use their cuts. Gives the number of pits that the limits left without a way out.
 */
export function cutPits(ground: Ground, before: Float64Array, { maxDepth, floors, area, isStrip }: CutLimits): number {
  const { grid, bed } = ground;
  const outlets = isStrip ? undefined : outletsOf(ground);
  const isSeen = (cell: number): boolean => !Number.isNaN(bed[cell]) && !(isStrip && area?.[cell] === 0);
  const isWorked = (cell: number): boolean => isSeen(cell) && area?.[cell] !== 0 && floors[cell] < Infinity;
  const isLowPoint = (cell: number): boolean => {
    let isLowest = isWorked(cell);
    forEachNeighbour(grid, cell, (neighbour) => (isLowest &&= !(bed[neighbour] < bed[cell] && isSeen(neighbour))));
    return isLowest;
  };
  const lowPoints: number[] = [];
  for (let cell = 0; cell < bed.length; cell++) if (isLowPoint(cell)) lowPoints.push(cell);
  lowPoints.sort((one, other) => bed[one] - bed[other]);

  // Terrain in whole metres has thousands of pits at one level. Each learns from those before it, or all would search afar.
  const [done, drains] = [new Uint8Array(bed.length), new Uint8Array(bed.length)];
  const failed = new Set<number>();
  const [searchOf, cameFrom] = [new Int32Array(bed.length).fill(-1), new Int32Array(bed.length)];
  const queue = new FlatQueue<number>();

  /** Dijkstra's search. The cost lies in cells and not between them, so the first way to a cell is the cheapest. */
  function findWayOut(bottom: readonly number[], level: number): number | undefined {
    const search = bottom[0];
    queue.clear();
    for (const cell of bottom) {
      [searchOf[cell], cameFrom[cell]] = [search, -1];
      queue.push(cell, 0);
    }
    while (queue.length > 0) {
      const [cost, cell] = [queue.peekValue()!, queue.pop()!];
      // A side that is higher than the pit is no way out, or a river could be cut backwards to where it comes in.
      if (bed[cell] < level || (bed[cell] === level && (outlets?.[cell] || drains[cell]))) return cell;
      forEachNeighbour(grid, cell, (next) => {
        if (searchOf[next] === search || !isSeen(next)) return;
        const dig = Math.max(0, bed[next] - level);
        if (dig > 0 && (!isWorked(next) || level < floors[next] || before[next] - level > maxDepth)) return;
        [searchOf[next], cameFrom[next]] = [search, cell];
        queue.push(next, cost + dig + STEP_COST);
      });
    }
    return undefined;
  }

  for (const pit of lowPoints) {
    if (done[pit] || bed[pit] < before[pit]) continue;
    const level = bed[pit];
    const bottom = floodFill(grid, pit, done, (_, to) => bed[to] === level && isSeen(to));
    const isShutIn = !isStrip && failed.has(searchOf[pit]) && bed[searchOf[pit]] === level;
    const end = isShutIn ? undefined : findWayOut(bottom, level);
    if (end === undefined) failed.add(pit);
    if (end !== undefined || isStrip) for (const cell of bottom) drains[cell] = 1;
    for (let cell = end ?? -1; cell >= 0; cell = cameFrom[cell]) {
      if (bed[cell] >= level) [bed[cell], drains[cell]] = [level, 1];
    }
  }
  // The lowest point of a strip has nowhere lower to go.
  return isStrip ? Math.max(0, failed.size - countPatches(ground, isWorked)) : failed.size;
}
