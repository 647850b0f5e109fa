import { TILE, type LevelWork, type VolumeAccount } from '../src-common/results.ts';
import { cellLength } from '../src-common/sphere.ts';
import type { Backend, Report } from './backends/backend.ts';
import type { Mesh } from './mesh/mesh.ts';
import * as L from './passes/layout.ts';
import { inClock } from './passes/tiles.ts';

const TALLIES = Object.entries({
  rain: L.TALLY_RAIN,
  inflows: L.TALLY_INFLOWS,
  edgesIn: L.TALLY_EDGES_IN,
  edgesOut: L.TALLY_EDGES_OUT,
  outflows: L.TALLY_OUTFLOWS,
  losses: L.TALLY_LOSSES,
}) as [keyof VolumeAccount['terms'], number][];

const TRACER_TALLIES = Object.entries({
  added: L.TALLY_TRACER_ADDED,
  spilled: L.TALLY_TRACER_SPILLED,
  removed: L.TALLY_TRACER_REMOVED,
  decayed: L.TALLY_TRACER_DECAYED,
}) as [keyof Account['tracer'], number][];

export type AccountState = Pick<Account, 'terms' | 'tracer' | 'levels' | 'steps' | 'mostTiles'> & {
  capped: [string, { x: number; y: number }][];
};

/** The run's totals of water and work, kept in double precision and summed in a fixed order. */
export class Account {
  readonly terms: VolumeAccount['terms'] = { rain: 0, inflows: 0, edgesIn: 0, edgesOut: 0, outflows: 0, losses: 0 };
  /** kg. */
  readonly tracer = { initial: 0, added: 0, spilled: 0, removed: 0, decayed: 0 };
  readonly levels: LevelWork[];
  /** Of the busiest level in each batch. */
  steps = 0;
  mostTiles = 0;
  /** The middles of the tiles in which a speed was capped, by level and place. */
  readonly capped = new Map<string, { x: number; y: number }>();

  constructor(
    private readonly mesh: Mesh,
    private readonly backend: Backend,
  ) {
    this.levels = mesh.levels.map(({ layer }) => ({
      cellSize: layer.grid.cellSize,
      steps: 0,
      cellSteps: 0,
      mostTiles: 0,
    }));
  }

  get cellSteps(): number {
    return this.levels.reduce((sum, { cellSteps }) => sum + cellSteps, 0);
  }

  save(): AccountState {
    const { terms, tracer, levels, steps, mostTiles, capped } = this;
    return { terms, tracer, levels, steps, mostTiles, capped: [...capped] };
  }

  restore({ capped, ...totals }: AccountState): void {
    Object.assign(this, totals, { capped: new Map(capped) });
  }

  /** Takes in what the tiles counted during a batch. */
  collect({ clock, tally, marks }: Report): void {
    const { mesh, terms } = this;
    for (const level of mesh.levels) {
      const { index, tiles, layer } = level;
      const { west, south, columns, rows, cellSize } = layer.grid;
      const area = cellLength(layer.grid) ** 2;
      const work = this.levels[index];
      work.steps += clock[inClock(index, L.STEPS_TAKEN)];
      work.mostTiles = Math.max(work.mostTiles, tiles.length);
      for (const { slot, x, y } of tiles) {
        const at = slot * L.TALLY_SIZE;
        for (const [term, field] of TALLIES) {
          if (tally[at + field]) terms[term] += area * tally[at + field];
        }
        for (const [term, field] of TRACER_TALLIES) {
          if (tally[at + field]) this.tracer[term] += area * tally[at + field];
        }
        const [width, height] = [Math.min(TILE, columns - x * TILE), Math.min(TILE, rows - y * TILE)];
        work.cellSteps += width * height * marks[slot * L.MARKS_SIZE + L.MARK_STEPS];
        const isLeaf = (quadrant: number): boolean => level.childSlot(x, y, quadrant) === L.NONE;
        if (marks[slot * L.MARKS_SIZE + L.MARK_CAPPED] === 1 && [0, 1, 2, 3].every(isLeaf)) {
          const middle = { x: west + (x * TILE + width / 2) * cellSize, y: south + (y * TILE + height / 2) * cellSize };
          this.capped.set(`${index} ${x} ${y}`, middle);
        }
      }
    }
    this.steps += Math.max(...mesh.levels.map(({ index }) => clock[inClock(index, L.STEPS_TAKEN)]));
    this.mostTiles = Math.max(
      this.mostTiles,
      mesh.levels.reduce((sum, { tiles }) => sum + tiles.length, 0),
    );
    this.restart(tally, marks);
  }

  /** Sets the tiles' counts back to zero. */
  private restart(tally: Report['tally'], marks: Int32Array): void {
    const { slots } = this.mesh;
    const speeds = new Float64Array(slots * L.TALLY_SIZE);
    const flags = marks.slice(0, slots * L.MARKS_SIZE);
    for (let slot = 0; slot < slots; slot++) {
      speeds[slot * L.TALLY_SIZE + L.TALLY_SPEED] = tally[slot * L.TALLY_SIZE + L.TALLY_SPEED];
      flags[slot * L.MARKS_SIZE + L.MARK_STEPS] = flags[slot * L.MARKS_SIZE + L.MARK_CAPPED] = 0;
    }
    this.backend.write('tally', 0, speeds);
    this.backend.write('marks', 0, flags);
  }
}
