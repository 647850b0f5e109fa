import type { GroundMotion } from '../../src-common/ground-motion.ts';
import type { Grid } from '../../src-common/model.ts';
import { TILE, TILE_CELLS, type TilePlace } from '../../src-common/results.ts';

/** How much each node, from `first` on, counts in a mean. */
interface Weights {
  first: number;
  shares: number[];
}

/** For the mean of a line of `count` nodes between two positions, counted in nodes. It is exact, so levels agree. */
function weightsBetween(from: number, to: number, count: number): Weights {
  const first = Math.max(Math.floor(from), 0);
  const shares: number[] = [];
  for (let node = first; node < Math.min(to, count - 1); node++) {
    const [low, high] = [Math.max(from, node), Math.min(to, node + 1)];
    const [share, middle] = [(high - low) / (to - from), (low + high) / 2 - node];
    shares[node - first] = (shares[node - first] ?? 0) + share * (1 - middle);
    shares.push(share * middle);
  }
  return { first, shares };
}

/** Adds `sign` times each snapshot's part in the lift at a time. */
function addSnapshots(parts: Map<number, number>, { times }: GroundMotion, time: number, sign: number): void {
  const add = (snapshot: number, share: number): unknown =>
    parts.set(snapshot, (parts.get(snapshot) ?? 0) + sign * share);
  const last = times.findLastIndex((each) => each <= time);
  if (last < 0) return;
  const share = last + 1 < times.length ? (time - times[last]) / (times[last + 1] - times[last]) : 0;
  add(last, 1 - share);
  if (share > 0) add(last + 1, share);
}

/** Before any motion. */
export const NEVER = -Infinity;

/** The height by which the ground has risen, as the mean over each cell. */
export class Lift {
  constructor(
    private readonly grid: Grid,
    readonly motions: GroundMotion[],
  ) {}

  /** For each of `count` cells from `start` on along an axis, as far as they lie on the grid. */
  private weightsAlong(motion: GroundMotion, axis: number, start: number, count: number, width: number): Weights[] {
    const { west, south, cellSize, columns, rows } = this.grid;
    const [offset, spacing, nodes, end] =
      axis === 0
        ? [west - motion.west, motion.spacingX, motion.columns, columns]
        : [south - motion.south, motion.spacingY, motion.rows, rows];
    const nodeAt = (cells: number): number => (offset + Math.min(cells * width, end) * cellSize) / spacing;
    return Array.from({ length: Math.min(count, Math.ceil(end / width) - start) }, (_, cell) =>
      weightsBetween(nodeAt(start + cell), nodeAt(start + cell + 1), nodes),
    );
  }

  private overlaps(motion: GroundMotion, column: number, row: number, cells: number): boolean {
    const { west, south, cellSize } = this.grid;
    const [left, bottom] = [west + column * cellSize - motion.west, south + row * cellSize - motion.south];
    const beyond = left >= (motion.columns - 1) * motion.spacingX || bottom >= (motion.rows - 1) * motion.spacingY;
    return !beyond && Math.min(left, bottom) + cells * cellSize > 0;
  }

  /** In a square of cells `width` finest cells wide, row by row. Gives nothing where nothing moves between the times. */
  private inSquare(
    column: number,
    row: number,
    side: number,
    width: number,
    from: number,
    to: number,
  ): Float64Array | undefined {
    let rises: Float64Array | undefined;
    for (const motion of this.motions) {
      if (!this.overlaps(motion, column * width, row * width, side * width)) continue;
      const parts = new Map<number, number>();
      addSnapshots(parts, motion, to, 1);
      addSnapshots(parts, motion, from, -1);
      const snapshots = [...parts].filter(([, part]) => part !== 0);
      if (snapshots.length === 0) continue;
      const sums = (rises ??= new Float64Array(side * side));
      const across = this.weightsAlong(motion, 0, column, side, width);
      this.weightsAlong(motion, 1, row, side, width).forEach((up, y) => {
        for (const [snapshot, part] of snapshots) {
          const lifts = motion.lifts[snapshot];
          up.shares.forEach((share, line) => {
            const start = (up.first + line) * motion.columns;
            for (let x = 0; x < across.length; x++) {
              const { first, shares } = across[x];
              let sum = 0;
              for (let node = 0; node < shares.length; node++) sum += shares[node] * lifts[start + first + node];
              sums[y * side + x] += part * share * sum;
            }
          });
        }
      });
    }
    return rises;
  }

  /** TILE_CELLS values. */
  inTile({ coarsening, x, y }: TilePlace, from: number, to: number): Float64Array | undefined {
    return this.inSquare(x * TILE, y * TILE, TILE, 2 ** coarsening, from, to);
  }

  inCell(coarsening: number, column: number, row: number, time: number): number {
    return this.inSquare(column, row, 1, 2 ** coarsening, NEVER, time)?.[0] ?? 0;
  }

  /** As a frame holds it. */
  inTiles<Values extends Float32Array | Float64Array>(tiles: TilePlace[], time: number, values: Values): Values {
    tiles.forEach((tile, index) => values.set(this.inTile(tile, NEVER, time) ?? [], index * TILE_CELLS));
    return values;
  }
}
