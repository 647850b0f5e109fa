import { visitFrame } from '../../src-common/frame-grid.ts';
import type { Model } from '../../src-common/model.ts';
import { TILE, TILE_CELLS, type Frame, type TilePlace } from '../../src-common/results.ts';
import { TileIndex } from '../../src-common/tile-index.ts';
import { TileGrid } from '../mesh/tile-grid.ts';

const FIELDS = ['depth', 'level', 'velocityX', 'velocityY', 'concentration', 'lift'] as const;

/** Draws the level pools into frames. The mesh holds none of their water, so they would look like dry land. */
export class PoolPainter {
  private readonly grid: TileGrid;
  /** For each barrier, the cells of its pool's ground. */
  private readonly grounds: ArrayLike<number>[];
  private readonly places = new Set<number>();

  constructor(private readonly model: Model) {
    const { columns } = model.grid;
    this.grid = new TileGrid(model.grid);
    this.grounds = (model.structures?.barriers ?? []).map(({ pool }) => pool?.cells ?? []);
    for (const ground of this.grounds) {
      for (const cell of Array.from(ground))
        this.places.add(this.grid.placeOf(cell % columns, Math.floor(cell / columns)));
    }
  }

  /** `levels` are in the order of the barriers. */
  paint(frame: Frame, levels: number[]): Frame {
    if (this.places.size === 0) return frame;
    const { grid, bed } = this.model;
    const painted = this.withPoolTiles(frame);
    const index = new TileIndex(painted.tiles);
    this.grounds.forEach((ground, barrier) => {
      for (let each = 0; each < ground.length; each++) {
        const cell = ground[each];
        if (!(levels[barrier] > bed[cell])) continue;
        const at = index.cellAt(0, cell % grid.columns, Math.floor(cell / grid.columns));
        painted.depth[at] = levels[barrier] - bed[cell];
        painted.level[at] = levels[barrier];
        painted.velocityX[at] = painted.velocityY[at] = 0;
        if (painted.concentration) painted.concentration[at] = this.model.tracer?.pools[barrier] ?? 0;
        if (painted.lift) painted.level[at] += painted.lift[at];
      }
    });
    return painted;
  }

  /** Adds the finest tiles that the pools need, with the coarser water that these will hide. */
  private withPoolTiles(frame: Frame): Frame {
    const { grid, bed, numerics } = this.model;
    const present = new TileIndex(frame.tiles);
    const added = Array.from(this.places, (place): TilePlace => {
      const [x, y] = this.grid.positionOf(place);
      return { coarsening: 0, x, y };
    }).filter(({ x, y }) => present.cellAt(0, x * TILE, y * TILE) < 0);
    const grown = { ...frame, tiles: [...frame.tiles, ...added] };
    for (const field of FIELDS) {
      const values = frame[field];
      if (!values) continue;
      grown[field] = new Float32Array(grown.tiles.length * TILE_CELLS).fill(field === 'level' ? NaN : 0);
      grown[field].set(values);
    }
    const start = frame.depth.length;
    added.forEach(({ x, y }, tile) => {
      this.grid.forCells(x, y, (cell, index) => (grown.level[start + tile * TILE_CELLS + cell] = bed[index]));
    });

    const index = new TileIndex(added);
    const isHidden = ({ coarsening, x, y }: TilePlace): boolean =>
      coarsening > 0 && added.some((fine) => fine.x >> coarsening === x && fine.y >> coarsening === y);
    const copy = (cell: number, depth: number, source: number): void => {
      const at = index.cellAt(0, cell % grid.columns, Math.floor(cell / grid.columns));
      // A coarse film would gather in the lowest cells, and pass for a flood there.
      if (at < 0 || frame.depth[source] <= numerics.wetDepth) return;
      grown.depth[start + at] = depth;
      grown.level[start + at] = bed[cell] + depth;
      grown.velocityX[start + at] = frame.velocityX[source];
      grown.velocityY[start + at] = frame.velocityY[source];
      if (grown.concentration) grown.concentration[start + at] = grown.concentration[source];
      if (grown.lift) grown.level[start + at] += grown.lift[start + at] = grown.lift[source];
    };
    visitFrame(frame, grid, bed, copy, isHidden);
    return grown;
  }
}
