import { hasLevel, SIDES, type Model } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import * as L from '../passes/layout.ts';
import { GHOSTS, PATCH } from '../passes/patch.ts';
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
  return (tile?.history.filter((change) => change <= time).length ?? 0) % 2 === 1;
}

/** What the structures put on a level, by place. Only the finest has more than drains. */
export type LevelStructures = { drains: Map<number, Float64Array[]> } & Partial<Pick<Tables, 'indices' | 'driven'>>;

/** The tiles with one size of cell. */
export class Level {
  readonly grid: TileGrid;
  /** Those of inflows and outflows, and then the pools' drains. */
  readonly inlets: Map<number, Float64Array[]>;
  private readonly fed: Set<number>;
  readonly recordSize: number;
  readonly peaksSize: number;
  /** Of what outlives a tile: its maxima and its soil. */
  readonly lastingSize: number;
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
    this.recordSize = coarsening > 0 ? L.COARSE_RECORD_SIZE : L.RECORD_SIZE;
    this.peaksSize = coarsening > 0 ? L.COARSE_PEAKS_SIZE : L.PEAKS_SIZE;
    this.lastingSize = this.peaksSize + (model.losses ? L.SOIL_SIZE : 0);
    this.slots = new Int32Array(this.grid.places).fill(L.NONE);
    if (coarser) coarser.finer = this;
  }

  slotAt(x: number, y: number): number {
    return this.grid.has(x, y) ? this.slots[y * this.grid.across + x] : L.NONE;
  }

  /** The slot of the finer tile that covers a quadrant of the tile at (x, y), or NONE. */
  childSlot(x: number, y: number, quadrant: number): number {
    return this.finer?.slotAt(2 * x + (quadrant & 1), 2 * y + (quadrant >> 1)) ?? L.NONE;
  }

  /** The position in the tile's patch of the last cell before a side of the grid, if that is in the patch and not a wall. */
  edgePosition(side: number, x: number, y: number): number {
    if (this.model.edges[SIDES[side]] === 'wall') return L.NONE;
    const { columns, rows } = this.layer.grid;
    const position = (side % 2 === 0 ? 0 : (side < 2 ? columns : rows) - 1) - (side < 2 ? x : y) * TILE + GHOSTS;
    return position >= GHOSTS && position < PATCH - 1 ? position : L.NONE;
  }

  /** Whether an inflow, a structure or an edge may wet the tile from nothing. */
  isDriven(x: number, y: number): boolean {
    const imposed = SIDES.some(
      (name, side) => hasLevel(this.model.edges[name]) && this.edgePosition(side, x, y) !== L.NONE,
    );
    return imposed || this.fed.has(y * this.grid.across + x);
  }
}
