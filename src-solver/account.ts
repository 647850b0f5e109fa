import { TILE, type LevelWork, type VolumeAccount } from '../src-common/results.ts';
import { cellLength } from '../src-common/sphere.ts';
import type { Backend, Report } from './backends/backend.ts';
import type { Level, Tile } from './mesh/level.ts';
import type { Mesh } from './mesh/mesh.ts';
import * as L from './passes/layout.ts';
import { inClock } from './passes/tiles.ts';

const termsOf = <Term extends string>(fields: Record<Term, number>): { term: Term; field: number }[] =>
  (Object.keys(fields) as Term[]).map((term) => ({ term, field: fields[term] }));

const TALLIES = termsOf({
  rain: L.TALLY_RAIN,
  inflows: L.TALLY_INFLOWS,
  edgesIn: L.TALLY_EDGES_IN,
  edgesOut: L.TALLY_EDGES_OUT,
  outflows: L.TALLY_OUTFLOWS,
  losses: L.TALLY_LOSSES,
});

const TRACER_TALLIES = termsOf({
  added: L.TALLY_TRACER_ADDED,
  spilled: L.TALLY_TRACER_SPILLED,
  removed: L.TALLY_TRACER_REMOVED,
  decayed: L.TALLY_TRACER_DECAYED,
});

const COUNTED = [...TALLIES, ...TRACER_TALLIES].map(({ field }) => field);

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
  /** What `tally` and `marks` start each batch from. */
  private speeds: Report['tally'] = new Float32Array();
  private flags = new Int32Array();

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
  collect(report: Report): void {
    const { mesh } = this;
    const { clock, tally, marks } = report;
    for (const level of mesh.levels) {
      const work = this.levels[level.index];
      work.steps += clock[inClock(level.index, L.STEPS_TAKEN)];
      work.mostTiles = Math.max(work.mostTiles, level.tiles.length);
      work.cellSteps += this.collectTiles(level, report);
    }
    this.steps += Math.max(...mesh.levels.map(({ index }) => clock[inClock(index, L.STEPS_TAKEN)]));
    this.mostTiles = Math.max(
      this.mostTiles,
      mesh.levels.reduce((sum, { tiles }) => sum + tiles.length, 0),
    );
    this.restart(tally, marks);
  }

  /** Gives the level's cell-steps. */
  private collectTiles(level: Level, { tally, marks }: Report): number {
    const { columns, rows } = level.layer.grid;
    const area = cellLength(level.layer.grid) ** 2;
    let cellSteps = 0;
    for (const tile of level.tiles) {
      const at = tile.slot * L.TALLY_SIZE;
      let hasCounts = false;
      for (let field = 0; field < COUNTED.length; field++) if (tally[at + COUNTED[field]]) hasCounts = true;
      if (hasCounts) this.addCounts(tally, at, area);
      const width = Math.min(TILE, columns - tile.x * TILE);
      const height = Math.min(TILE, rows - tile.y * TILE);
      cellSteps += width * height * marks[tile.slot * L.MARKS_SIZE + L.MARK_STEPS];
      if (marks[tile.slot * L.MARKS_SIZE + L.MARK_CAPPED] === 1) this.noteCapped(tile, width, height);
    }
    return cellSteps;
  }

  private addCounts(tally: Report['tally'], at: number, area: number): void {
    for (const { term, field } of TALLIES) if (tally[at + field]) this.terms[term] += area * tally[at + field];
    for (const { term, field } of TRACER_TALLIES) if (tally[at + field]) this.tracer[term] += area * tally[at + field];
  }

  private noteCapped({ level, x, y }: Tile, width: number, height: number): void {
    if ([0, 1, 2, 3].some((quadrant) => level.childSlot(x, y, quadrant) !== L.NONE)) return;
    const { west, south, cellSize } = level.layer.grid;
    const middle = { x: west + (x * TILE + width / 2) * cellSize, y: south + (y * TILE + height / 2) * cellSize };
    this.capped.set(`${level.index} ${x} ${y}`, middle);
  }

  /** Sets the tiles' counts back to zero. */
  private restart(tally: Report['tally'], marks: Int32Array): void {
    const { slots } = this.mesh;
    if (this.speeds.length !== slots * L.TALLY_SIZE) {
      this.speeds = new (this.backend.precision === 4 ? Float32Array : Float64Array)(slots * L.TALLY_SIZE);
      this.flags = new Int32Array(slots * L.MARKS_SIZE);
    }
    const { speeds, flags } = this;
    flags.set(marks.subarray(0, flags.length));
    for (let slot = 0; slot < slots; slot++) {
      speeds[slot * L.TALLY_SIZE + L.TALLY_SPEED] = tally[slot * L.TALLY_SIZE + L.TALLY_SPEED];
      flags[slot * L.MARKS_SIZE + L.MARK_STEPS] = flags[slot * L.MARKS_SIZE + L.MARK_CAPPED] = 0;
    }
    this.backend.write('tally', 0, speeds);
    this.backend.write('marks', 0, flags);
  }
}
