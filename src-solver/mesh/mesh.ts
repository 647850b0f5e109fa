import { SIDES, type Model } from '../../src-common/model.ts';
import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import type { Backend } from '../backends/backend.ts';
import * as L from '../passes/layout.ts';
import { GHOSTS, PATCH } from '../passes/patch.ts';
import type { Settings } from '../settings.ts';
import { hilbertIndex } from './hilbert.ts';
import { inletsByPlace } from './inlets.ts';
import { Pool } from './pool.ts';
import { cellInTile, TileGrid } from './tile-grid.ts';
import { tileRecord } from './tile-record.ts';

export interface Tile {
  /** Its number in `links`, `marks` and `tally`. */
  slot: number;
  x: number;
  y: number;
  /** Its place along the space-filling curve. */
  order: number;
  /** Where its parts lie in the pool. */
  record: number;
  peaks: number;
  inlets: number;
  inletCount: number;
}

/** The tiles would not fit in memory. */
export class MeshTooLarge extends Error {
  constructor(cells: number, mostCells: number) {
    const millions = (count: number): string => `${Number((count / 1e6).toPrecision(2))} million`;
    super(
      `The water needs ${millions(cells)} cells, but the solver's memory holds only ${millions(mostCells)}. ` +
        'Use a larger cell size.',
    );
  }
}

export const TILE_SIZE = L.RECORD_SIZE + L.PEAKS_SIZE;

/** The live tiles: those that hold water, and those that it could reach before the host next looks. */
export class Mesh {
  readonly grid: TileGrid;
  readonly pool: Pool;
  /** In the order of the space-filling curve. */
  readonly tiles: Tile[] = [];
  private readonly byPlace = new Map<number, Tile>();
  private readonly inlets: Map<number, Float64Array[]>;

  constructor(
    private readonly model: Model,
    private readonly backend: Backend,
    private readonly settings: Settings,
    poolLimit: number,
  ) {
    this.grid = new TileGrid(model.grid);
    this.pool = new Pool(backend, poolLimit);
    this.inlets = inletsByPlace(model, this.grid);
  }

  /** Lays out the tiles that the model needs at t = 0. */
  start(): void {
    const { grid, model } = this;
    const raining = model.rain?.some(([, rate]) => rate > 0);
    const places = new Set(model.gauges.map(({ column, row }) => grid.placeOf(column, row)));
    for (let y = 0; y < grid.up; y++) {
      for (let x = 0; x < grid.across; x++) {
        let wet = this.isDriven(x, y);
        grid.forCells(x, y, (_, i) => (wet ||= raining ? !Number.isNaN(model.bed[i]) : model.initial.depth[i] !== 0));
        if (wet) this.addAround(x, y, places);
      }
    }
    this.add(places, true);
  }

  /** Adds the tiles that the water has come near. */
  follow(marks: Int32Array, parity: number): void {
    const places = new Set<number>();
    for (const { slot, x, y } of this.tiles) {
      if (marks[slot * L.MARKS_SIZE + L.MARK_WET + parity] !== 0) this.addAround(x, y, places);
    }
    if (places.size > 0) this.add(places, false);
  }

  private addAround(x: number, y: number, places: Set<number>): void {
    for (let around = 0; around < 9; around++) {
      const [across, up] = [(around % 3) - 1, Math.floor(around / 3) - 1];
      const place = (y + up) * this.grid.across + x + across;
      if (this.grid.has(x + across, y + up) && !this.byPlace.has(place)) {
        places.add(place);
      }
    }
  }

  private add(places: Set<number>, withWater: boolean): void {
    if (places.size * TILE_SIZE > this.pool.room) {
      throw new MeshTooLarge(
        (this.tiles.length + places.size) * TILE_CELLS,
        (this.pool.limit / TILE_SIZE) * TILE_CELLS,
      );
    }
    const { backend, pool } = this;
    const added = [...places].map((place) => {
      const [x, y] = [place % this.grid.across, Math.floor(place / this.grid.across)];
      return { place, x, y, order: hilbertIndex(x, y) };
    });
    const fresh = added
      .sort((a, b) => a.order - b.order)
      .map(({ place, x, y, order }): Tile => {
        const parts = this.inlets.get(place) ?? [];
        const record = pool.take(L.RECORD_SIZE);
        const peaks = pool.take(L.PEAKS_SIZE);
        const inlets = pool.take(parts.length * L.INLET_SIZE);
        backend.write('pool', record, tileRecord(this.model, this.grid, x, y, withWater));
        parts.forEach((part, i) => backend.write('pool', inlets + i * L.INLET_SIZE, part));
        const tile = { slot: this.tiles.length, x, y, order, record, peaks, inlets, inletCount: parts.length };
        this.tiles.push(tile);
        this.byPlace.set(place, tile);
        return tile;
      });
    this.tiles.sort((a, b) => a.order - b.order);
    backend.reserve('tally', this.tiles.length * L.TALLY_SIZE);
    backend.reserve('marks', this.tiles.length * L.MARKS_SIZE);
    this.link(fresh);
    backend.runPass('primeTile', fresh.length);
    this.link(this.tiles);
  }

  /** The position in the tile's patch of the last cell before a side of the grid, if that is in the patch and not a wall. */
  private edgePosition(side: number, x: number, y: number): number {
    if (this.model.edges[SIDES[side]] === 'wall') return L.NONE;
    const [place, cells] = side < 2 ? [x, this.model.grid.columns] : [y, this.model.grid.rows];
    const position = (side % 2 === 0 ? 0 : cells - 1) - place * TILE + GHOSTS;
    return position >= GHOSTS && position < PATCH - 1 ? position : L.NONE;
  }

  private isDriven(x: number, y: number): boolean {
    const imposed = SIDES.some(
      (name, side) => typeof this.model.edges[name] === 'object' && this.edgePosition(side, x, y) !== L.NONE,
    );
    return imposed || this.inlets.has(y * this.grid.across + x);
  }

  private link(listed: Tile[]): void {
    const { grid, model } = this;
    const listStart = L.TILE_LINKS + this.tiles.length * L.LINKS_SIZE;
    const gaugeStart = listStart + listed.length;
    const links = new Int32Array(gaugeStart + model.gauges.length * L.GAUGE_LINKS_SIZE);
    links.set(this.settings.linksHeader);
    links.set([listStart, listed.length], L.LIST_START);
    links[L.GAUGE_LINKS] = gaugeStart;
    const slotAt = (x: number, y: number): number =>
      (grid.has(x, y) ? this.byPlace.get(y * grid.across + x)?.slot : undefined) ?? L.NONE;
    for (const { slot, x, y, record, peaks, inlets, inletCount } of this.tiles) {
      const at = L.TILE_LINKS + slot * L.LINKS_SIZE;
      links.set([record, peaks, inlets, inletCount, x, y, Number(this.isDriven(x, y))], at);
      for (let side = 0; side < 4; side++) links[at + L.LINK_EDGE + side] = this.edgePosition(side, x, y);
      for (let i = 0; i < 9; i++) links[at + L.LINK_AROUND + i] = slotAt(x + (i % 3) - 1, y + Math.floor(i / 3) - 1);
    }
    listed.forEach(({ slot }, i) => (links[listStart + i] = slot));
    model.gauges.forEach(({ column, row }, i) => {
      const slot = slotAt(Math.floor(column / TILE), Math.floor(row / TILE));
      links.set([slot, cellInTile(column, row)], gaugeStart + i * L.GAUGE_LINKS_SIZE);
    });
    this.backend.reserve('links', links.length);
    this.backend.write('links', 0, links);
  }
}
