import { isForced, SIDES, type Model } from '../../src-common/model.ts';
import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import { isPeriodic } from '../extras.ts';
import * as L from '../passes/layout.ts';
import { GHOSTS, PATCH } from '../passes/patch.ts';
import type { Settings } from '../settings.ts';
import type { Tables } from '../structures/tables.ts';
import { inletsByPlace } from './inlets.ts';
import type { Layer } from './pyramid.ts';
import { TileGrid } from './tile-grid.ts';

/** A tile that is live, or has been. Its maxima outlive it. */
export interface Tile {
  level: Level;
  x: number;
  y: number;
  place: number;
  /** Its place along the space-filling curve. */
  order: number;
  /** Its number in `links`, `marks` and `tally`; NONE while it is not live. */
  slot: number;
  /** Where its parts lie in the pool. A finest tile gives its record back when it goes. */
  record: number;
  peaks: number;
  inlets: number;
  /** The times at which it came and went, in turn. */
  history: number[];
}

export function wasLive(tile: Tile | undefined, time: number): boolean {
  let changes = 0;
  while (tile && tile.history[changes] <= time) changes++;
  return changes % 2 === 1;
}

/** What the structures put on a level, by place. Only the finest has more than drains. */
export type LevelStructures = { drains: Map<number, Float64Array[]> } & Partial<
  Pick<Tables, 'indices' | 'driven'> & Pick<Settings, 'cuts'>
>;

type TileParts = Record<
  'recordSize' | 'tracerStart' | 'peaksSize' | 'tracerPeaksStart' | 'highestStart' | 'lastingSize',
  number
>;

/** Where the optional parts start in a tile's record, and in what outlives it: its maxima and its soil. */
export function tileParts({ tracer, losses, motions }: Model, isCoarse: boolean): TileParts {
  const [tracerStart, tracerSize, peaksSize] = isCoarse
    ? [L.COARSE_RECORD_SIZE, L.COARSE_TRACER_SIZE, L.COARSE_PEAKS_SIZE]
    : [L.RECORD_SIZE, L.TRACER_SIZE, L.PEAKS_SIZE];
  const tracerPeaksStart = peaksSize + (losses ? L.SOIL_SIZE : 0);
  const highestStart = tracerPeaksStart + (tracer ? TILE_CELLS : 0);
  const lastingSize = highestStart + (motions?.length && !isCoarse ? TILE_CELLS : 0);
  const recordSize = tracerStart + (tracer ? tracerSize : 0);
  return { recordSize, tracerStart, peaksSize, tracerPeaksStart, highestStart, lastingSize };
}

/** The tiles with one size of cell. */
export class Level {
  readonly grid: TileGrid;
  /** Those of inflows and outflows, and then the pools' drains. */
  readonly inlets: Map<number, Float64Array[]>;
  private readonly fed: Set<number>;
  readonly parts: TileParts;
  /** The sides of the grid that are periodic, and those that impose a level. */
  private readonly periodicSides: number[];
  private readonly forcedSides: number[];
  /** Every tile that there has been, by its place. */
  readonly known = new Map<number, Tile>();
  /** The live tiles, in the order of the space-filling curve. */
  tiles: Tile[] = [];
  /** For each place, the slot of its live tile, or NONE. */
  readonly slots: Int32Array;
  /** Which copy of the state is current. */
  parity = 0;
  finer?: Level;

  constructor(
    private readonly model: Model,
    readonly layer: Layer,
    /** 0 is the coarsest. */
    readonly index: number,
    /** Its cells are `2 ** coarsening` finest cells wide. */
    readonly coarsening: number,
    readonly structures: LevelStructures,
    readonly coarser?: Level,
  ) {
    this.grid = new TileGrid(layer.grid);
    this.inlets = inletsByPlace(model, this.grid, coarsening);
    this.fed = new Set([...this.inlets.keys(), ...(structures.driven ?? [])]);
    for (const [place, drains] of structures.drains)
      this.inlets.set(place, [...(this.inlets.get(place) ?? []), ...drains]);
    this.parts = tileParts(model, coarsening > 0);
    this.periodicSides = [...SIDES.keys()].filter((side) => isPeriodic(model, side >> 1));
    this.forcedSides = [...SIDES.keys()].filter((side) => isForced(model.edges[SIDES[side]]));
    this.slots = new Int32Array(this.grid.places).fill(L.NONE);
    if (coarser) coarser.finer = this;
  }

  get recordSize(): number {
    return this.parts.recordSize;
  }

  get tracerStart(): number {
    return this.parts.tracerStart;
  }

  slotAt(x: number, y: number): number {
    return this.grid.has(x, y) ? this.slots[y * this.grid.across + x] : L.NONE;
  }

  /** The slot of the finer tile that covers a quadrant of the tile at (x, y), or NONE. */
  childSlot(x: number, y: number, quadrant: number): number {
    return this.finer?.slotAt(2 * x + (quadrant & 1), 2 * y + (quadrant >> 1)) ?? L.NONE;
  }

  /** The position in the tile's patch of the last cell before a side of the grid, if water may pass there. */
  edgePosition(side: number, x: number, y: number): number {
    const edge = this.model.edges[SIDES[side]];
    return edge === 'wall' || edge === 'periodic' ? L.NONE : this.sidePosition(side, x, y);
  }

  /** Whether the tile's patch reaches across a periodic edge. */
  wraps(x: number, y: number): boolean {
    return this.periodicSides.some((side) => this.sidePosition(side, x, y) !== L.NONE);
  }

  private sidePosition(side: number, x: number, y: number): number {
    const { columns, rows } = this.layer.grid;
    const position = (side % 2 === 0 ? 0 : (side < 2 ? columns : rows) - 1) - (side < 2 ? x : y) * TILE + GHOSTS;
    return position >= GHOSTS && position < PATCH - 1 ? position : L.NONE;
  }

  /** Whether an inflow, a structure or an edge may wet the tile from nothing. */
  isDriven(x: number, y: number): boolean {
    const imposed = this.forcedSides.some((side) => this.edgePosition(side, x, y) !== L.NONE);
    return imposed || this.wraps(x, y) || this.fed.has(y * this.grid.across + x);
  }
}
