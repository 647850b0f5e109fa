import type { GroundMotion } from '../../src-common/ground-motion.ts';
import type { Model } from '../../src-common/model.ts';
import { TILE_CELLS } from '../../src-common/results.ts';
import { cellLength } from '../../src-common/sphere.ts';
import type { Backend } from '../backends/backend.ts';
import type { Interlude, OpenInterlude } from '../interlude.ts';
import type { Tile } from '../mesh/level.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { liftRecord, tileRecord } from '../mesh/tile-record.ts';
import { placeOfTile } from '../output/read-water.ts';
import * as L from '../passes/layout.ts';
import { NEVER, type Lift } from './lift.ts';
import { coarseningFor, movingPart } from './moving-part.ts';

/** While the ground moves, a batch lasts as long as a wave takes to cross this many of the cells that resolve it. */
const CELLS_IN_A_BATCH = 1.5;

/** Moves the beds between batches. The water keeps its depth, and so rides on them. */
class MovingGround implements Interlude {
  private readonly longestBatches: number[];

  constructor(
    model: Model,
    private readonly mesh: Mesh,
    private readonly backend: Backend,
    private readonly lift: Lift,
  ) {
    this.longestBatches = lift.motions.map((motion) => {
      const celerity = Math.sqrt(model.numerics.gravity * (movingPart(model, motion)?.deepest ?? 0));
      const cell = cellLength(model.grid) * 2 ** coarseningFor(model, motion);
      return (CELLS_IN_A_BATCH * model.numerics.courant * cell) / celerity;
    });
  }

  private stopFor({ times }: GroundMotion, longest: number, start: number): number {
    const next = times.findIndex((time) => time > start);
    if (next <= 0) return times[next] ?? Infinity;
    const batches = Math.ceil((times[next] - start) / longest);
    return batches > 1 ? start + (times[next] - start) / batches : times[next];
  }

  /** The batch runs on the ground of its middle, which is second order in time. */
  async reach(start: number, goal: number): Promise<number> {
    const stops = this.lift.motions.map((motion, index) => this.stopFor(motion, this.longestBatches[index], start));
    const stop = Math.min(goal, ...stops);
    await this.moveTo((start + stop) / 2);
    return stop;
  }

  follow(_: number, end: number): Promise<void> {
    return this.moveTo(end);
  }

  private async moveTo(time: number): Promise<void> {
    const { mesh, backend, lift } = this;
    const [earlier, later] = [Math.min(mesh.groundTime, time), Math.max(mesh.groundTime, time)];
    if (
      earlier === later ||
      lift.motions.every(({ times }) => later < times[0] || earlier >= times[times.length - 1])
    ) {
      mesh.groundTime = time;
      return;
    }
    const coarse: [Tile, Float64Array][] = [];
    for (const level of mesh.levels) {
      for (const tile of level.known.values()) {
        const rises = tile.record === L.NONE ? undefined : lift.inTile(placeOfTile(tile), mesh.groundTime, time);
        if (rises && level.finer) coarse.push([tile, rises]);
        else if (rises) {
          const record = tileRecord(level, tile.x, tile.y, false);
          liftRecord(record, lift.inTile(placeOfTile(tile), NEVER, time), false);
          backend.write('pool', tile.record + L.BED_LOW, record.subarray(L.BED_LOW, L.BED_LOW + TILE_CELLS));
        }
      }
    }
    mesh.groundTime = time;
    if (coarse.length === 0) return;
    // A coarse bed also says where the water stands in a cell that is partly dry, so it cannot be made afresh.
    const records: Float64Array[] = [];
    const spans = coarse.map(([{ record }]) => ({ start: record, length: L.DEEPEST }));
    await backend.readPool(spans, (record, index) => (records[index] = Float64Array.from(record)));
    coarse.forEach(([tile, rises], index) => {
      liftRecord(records[index], rises, true);
      backend.write('pool', tile.record + L.BED_LOW, records[index].subarray(L.BED_LOW));
    });
  }
}

export const openMovingGround: OpenInterlude = (model, mesh, backend) =>
  mesh.lift && new MovingGround(model, mesh, backend, mesh.lift);
