import { UNIFORM, type Model } from '../../src-common/model.ts';
import { TILE_CELLS } from '../../src-common/results.ts';
import type { Backend } from '../backends/backend.ts';
import { SOLID } from '../kernels/bed.ts';
import { Lift, NEVER } from '../motion/lift.ts';
import * as L from '../passes/layout.ts';
import type { Settings } from '../settings.ts';
import { Baseline } from './baseline.ts';
import { hilbertIndex } from './hilbert.ts';
import { Level, type Tile } from './level.ts';
import { buildLinks, gaugeCell, type GaugeCell } from './links.ts';
import { Pool, type PoolState } from './pool.ts';
import { soilRecord } from './soil-record.ts';
import { liftRecord, tileRecord } from './tile-record.ts';
import { tracerRecord } from './tracer-record.ts';

/** Even the coarsest tiles would not fit in memory. */
export class MeshTooLarge extends Error {
  constructor(cells: number, mostCells: number) {
    const millions = (count: number): string => `${Number((count / 1e6).toPrecision(2))} million`;
    super(
      `The water needs ${millions(cells)} cells, but the solver's memory holds only ${millions(mostCells)}. ` +
        'Use a larger cell size, or more levels.',
    );
  }
}

/** At most this share of the pool is kept from finer levels, so that level 0 can always follow the water. */
const KEPT_FOR_BASE = 0.25;

type TileState = Pick<Tile, 'place' | 'slot' | 'record' | 'peaks' | 'inlets' | 'history'>;

export interface MeshState {
  /** Every tile that there has been, in the order in which they first came. */
  levels: { parity: number; tiles: TileState[] }[];
  pool: PoolState;
  slots: number;
  freeSlots: number[];
  /** The depths from which the rise is measured, unless they are the initial ones. */
  baseline?: Baseline['depth'];
}

const inOrder = (a: Tile, b: Tile): number => a.order - b.order;

function remember(level: Level, state: TileState): Tile {
  const [x, y] = level.grid.positionOf(state.place);
  const { place, slot, record, peaks, inlets, history } = state;
  const order = hilbertIndex(x, y);
  const tile: Tile = { level, x, y, place, order, slot, record, peaks, inlets, history };
  level.known.set(place, tile);
  return tile;
}

/** The tiles of every level, and their place on the back end. */
export class Mesh {
  readonly levels: Level[] = [];
  readonly pool: Pool;
  /** Slots ever used. */
  slots = 0;
  gauges: GaugeCell[] = [];
  baseline: Baseline;
  readonly lift?: Lift;
  /** The time whose ground the records hold. */
  groundTime = NEVER;
  private freeSlots: number[] = [];
  private fresh: Tile[] = [];
  private changed = true;
  private links?: Int32Array;
  /** For each level, the record that is filled for each new tile. */
  private readonly records: Float64Array[] = [];

  constructor(
    private readonly model: Model,
    private readonly backend: Backend,
    readonly settings: Settings,
    poolLimit: number,
  ) {
    const { levels } = model.refinement ?? UNIFORM;
    this.pool = new Pool(backend, poolLimit);
    this.baseline = new Baseline(model, model.initial.depth);
    if (model.motions?.length) this.lift = new Lift(model.grid, model.motions);
    const finest = { indices: settings.tables.indices, driven: settings.tables.driven, cuts: settings.cuts };
    settings.layers.forEach((layer, index) => {
      const structures = { drains: settings.drains[index], ...(index === levels - 1 && finest) };
      this.levels.push(new Level(model, layer, index, levels - 1 - index, structures, this.levels.at(-1)));
    });
  }

  /** Coarser levels first. */
  get tiles(): Tile[] {
    return ([] as Tile[]).concat(...this.levels.map(({ tiles }) => tiles));
  }

  /** Refuses, before any work, tiles on level 0 that cannot all fit. */
  requireRoom(count: number): void {
    const [{ parts, tiles }] = this.levels;
    const size = parts.recordSize + parts.lastingSize;
    if (count * size > this.pool.untouched) {
      throw new MeshTooLarge((tiles.length + count) * TILE_CELLS, (this.pool.limit / size) * TILE_CELLS);
    }
    this.pool.expect(count * size);
  }

  hasRoomFor(level: Level, place: number): boolean {
    const [base] = this.levels;
    const known = level.known.get(place);
    const record = (known && known.record !== L.NONE) || this.pool.hasSpare(level.recordSize) ? 0 : level.recordSize;
    const needed =
      record + (known ? 0 : level.parts.lastingSize + (level.inlets.get(place)?.length ?? 0) * L.INLET_SIZE);
    const restOfBase = (base.grid.places - base.known.size) * (base.recordSize + base.parts.lastingSize);
    return needed === 0 || needed + Math.min(restOfBase, KEPT_FOR_BASE * this.pool.limit) <= this.pool.untouched;
  }

  /** Makes a tile live. It has no water until `settle`, unless `initial` gives it the model's. */
  add(level: Level, place: number, time: number, initial: boolean): void {
    const tile = level.known.get(place) ?? this.introduce(level, place);
    if (tile.record === L.NONE) {
      tile.record = this.pool.take(level.recordSize);
      this.backend.write('pool', tile.record, this.recordOf(tile, initial));
    }
    tile.slot = level.slots[place] = this.freeSlots.pop() ?? this.slots++;
    // Unlike `push`, this leaves no spare room in each of many thousand tiles.
    tile.history = tile.history.concat(time);
    level.tiles.push(tile);
    this.fresh.push(tile);
    this.changed = true;
  }

  private recordOf({ level, x, y }: Tile, initial: boolean): Float64Array {
    const { model, lift, groundTime } = this;
    const { coarsening } = level;
    const record = tileRecord(level, x, y, initial, (this.records[level.index] ??= new Float64Array(level.recordSize)));
    if (lift) liftRecord(record, lift.inTile({ coarsening, x, y }, NEVER, groundTime), coarsening > 0);
    if (model.tracer && initial) record.set(tracerRecord(model, model.tracer, level, x, y), level.tracerStart);
    return record;
  }

  private introduce(level: Level, place: number): Tile {
    const [x, y] = level.grid.positionOf(place);
    const parts = level.inlets.get(place) ?? [];
    const peaks = this.pool.takeNew(level.parts.lastingSize);
    this.backend.write('pool', peaks + L.RISE_FROM, this.baseline.recordOf(level, x, y));
    const { losses } = this.model;
    if (losses)
      this.backend.write('pool', peaks + level.parts.peaksSize, soilRecord(this.model, losses, level.coarsening, x, y));
    if (this.lift && level.coarsening === 0) {
      this.backend.write('pool', peaks + level.parts.highestStart, new Float64Array(TILE_CELLS).fill(-SOLID));
    }
    const inlets = this.pool.takeNew(parts.length * L.INLET_SIZE);
    parts.forEach((part, i) => this.backend.write('pool', inlets + i * L.INLET_SIZE, part));
    return remember(level, { place, slot: L.NONE, record: L.NONE, peaks, inlets, history: [] });
  }

  save(): MeshState {
    const { pool, slots, freeSlots, baseline, model } = this;
    const levels = this.levels.map(({ parity, known }) => ({
      parity,
      tiles: Array.from(known.values(), ({ place, slot, record, peaks, inlets, history }) => {
        return { place, slot, record, peaks, inlets, history };
      }),
    }));
    const isInitial = baseline.depth === model.initial.depth;
    return { levels, pool: pool.save(), slots, freeSlots, baseline: isInitial ? undefined : baseline.depth };
  }

  /** Links the tiles, whose contents the caller puts back. */
  restore({ levels, pool, slots, freeSlots, baseline }: MeshState): void {
    this.pool.restore(pool);
    [this.slots, this.freeSlots] = [slots, freeSlots];
    if (baseline) this.baseline = new Baseline(this.model, baseline);
    for (const level of this.levels) {
      const { parity, tiles } = levels[level.index];
      level.parity = parity;
      level.tiles = tiles
        .map((tile) => remember(level, tile))
        .filter(({ slot }) => slot !== L.NONE)
        .sort(inOrder);
      for (const { place, slot } of level.tiles) level.slots[place] = slot;
    }
    this.settle(false);
  }

  /** Measures the flood's rise afresh, from these depths on the finest grid. */
  rebase(depth: Float32Array): void {
    this.baseline = new Baseline(this.model, depth);
    for (const level of this.levels) {
      for (const { peaks, x, y } of level.known.values()) {
        this.backend.write('pool', peaks + L.RISE_FROM, this.baseline.recordOf(level, x, y));
      }
    }
  }

  /**
   * The level above holds their water already. A coarse tile keeps its record, whose bed says where the water stood in
   * its partly dry cells: that is what leaves a shoreline still when the tile comes back.
   */
  remove(level: Level, unwanted: (tile: Tile) => boolean, time: number): void {
    const going = level.tiles.filter(unwanted);
    if (going.length === 0) return;
    for (const tile of going) {
      this.backend.write('marks', tile.slot * L.MARKS_SIZE, new Int32Array(L.MARKS_SIZE));
      this.freeSlots.push(tile.slot);
      tile.slot = level.slots[tile.place] = L.NONE;
      tile.history.push(time);
      this.changed = true;
      if (level.finer) continue;
      this.pool.giveBack(tile.record, level.recordSize);
      tile.record = L.NONE;
    }
    level.tiles = level.tiles.filter(({ slot }) => slot !== L.NONE);
  }

  /** Links the tiles after a change, and readies the new ones, which it gives. Gives nothing if nothing changed. */
  settle(initial: boolean): Tile[] | undefined {
    if (!this.changed) return undefined;
    const { backend, levels } = this;
    const fresh = this.fresh.sort((a, b) => a.level.index - b.level.index || inOrder(a, b));
    [this.fresh, this.changed] = [[], false];
    for (const { tiles } of new Set(fresh.map(({ level }) => level))) tiles.sort(inOrder);
    const finest = levels[levels.length - 1];
    const { columns } = this.model.grid;
    this.gauges = this.model.gauges.map((gauge) => gaugeCell(finest, gauge));
    const probes = this.settings.tables.probes.map((cell) =>
      gaugeCell(finest, { column: cell % columns, row: Math.floor(cell / columns) }),
    );
    const cells = [...this.gauges, ...probes];
    const links = (this.links = buildLinks(this.settings.linksHeader, levels, this.slots, fresh, cells, this.links));
    backend.reserve('tally', this.slots * L.TALLY_SIZE);
    backend.reserve('marks', this.slots * L.MARKS_SIZE);
    backend.reserve('links', links.length);
    backend.write('links', 0, links);
    let first = levels.reduce((sum, { tiles }) => sum + tiles.length, 0);
    for (const level of levels) {
      const count = fresh.filter((tile) => tile.level === level).length;
      if (level.coarser && !initial) backend.runPass('prolongTile', first, count);
      backend.runPass('primeTile', first, count);
      first += count;
    }
    return fresh;
  }

  /** Runs a pass over the tiles of each of the first `levels` levels in turn. */
  runOnLevels(pass: 'primeTile' | 'surveyTile', levels: number): void {
    let first = 0;
    for (const { tiles } of this.levels.slice(0, levels)) {
      this.backend.runPass(pass, first, tiles.length);
      first += tiles.length;
    }
  }
}
