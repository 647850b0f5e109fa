import type { Model } from '../../src-common/model.ts';
import { TILE_CELLS } from '../../src-common/results.ts';
import type { Level } from './level.ts';

/** The water from which the flood's rise is measured. */
export class Baseline {
  /** For each coarse level, the lowest surface, or dry ground, under each cell. */
  private readonly lowest = new Map<Level, Float64Array>();
  private readonly record = new Float64Array(2 * TILE_CELLS);

  constructor(
    private readonly model: Model,
    /** On the finest grid. */
    readonly depth: Float32Array | Float64Array,
  ) {}

  private lowestOn(level: Level, finer: Level): Float64Array {
    const known = this.lowest.get(level);
    if (known) return known;
    const { columns, rows } = finer.layer.grid;
    const under = finer.finer && this.lowestOn(finer, finer.finer);
    const lowest = new Float64Array(level.layer.bed.length).fill(Infinity);
    for (let row = 0; row < rows; row++) {
      const start = (row >> 1) * level.layer.grid.columns;
      for (let column = 0, cell = row * columns; column < columns; column++, cell++) {
        const surface = under ? under[cell] : this.model.bed[cell] + this.depth[cell];
        if (surface < lowest[start + (column >> 1)]) lowest[start + (column >> 1)] = surface;
      }
    }
    this.lowest.set(level, lowest);
    return lowest;
  }

  /** A tile's RISE_FROM, and its RISE_TIME cleared. It holds until the next call. */
  recordOf(level: Level, x: number, y: number): Float64Array {
    const record = this.record.fill(0);
    const { hidden } = level.layer;
    const lowest = level.finer && this.lowestOn(level, level.finer);
    level.grid.forCells(x, y, (cell, index) => {
      const height = hidden && lowest ? lowest[index] - hidden.meanBed[index] : this.depth[index];
      record[cell] = Number.isFinite(height) ? height : 0;
    });
    return record;
  }
}
