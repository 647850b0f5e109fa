import { TILE_CELLS, type TilePlace } from '../../src-common/results.ts';
import type { Backend } from '../backends/backend.ts';
import type { Level, Tile } from '../mesh/level.ts';
import { cellInTile } from '../mesh/tile-grid.ts';
import { placeOfTile } from '../output/read-water.ts';
import * as L from '../passes/layout.ts';
import type { Lattice } from './lattice.ts';

/** The nodes in one tile, and their cells in it. */
interface Share {
  place: number;
  nodes: Int32Array;
  cells: Uint8Array;
  /** The depths and flows as they were read, so that the other cells are written back unchanged. */
  state: Float64Array;
}

/** The host's copy of the water on the lattice, in double precision. */
export class NodeWater {
  /** m. */
  readonly bed: Float64Array;
  readonly depth: Float64Array;
  /** Along each of the lattice's axes, m²/s. */
  readonly flows: Float64Array[];
  private readonly shares: Share[];

  constructor(
    private readonly lattice: Lattice,
    private readonly level: Level,
    private readonly backend: Backend,
  ) {
    this.bed = lattice.newField();
    this.depth = lattice.newField();
    this.flows = lattice.axes.map(() => lattice.newField());
    const { columns } = level.layer.grid;
    const positionOf = (node: number): [number, number] => [
      lattice.cells[node] % columns,
      Math.floor(lattice.cells[node] / columns),
    ];
    const byPlace = new Map<number, number[]>();
    for (let node = 0; node < lattice.count; node++) {
      const place = level.grid.placeOf(...positionOf(node));
      if (!byPlace.has(place)) byPlace.set(place, []);
      byPlace.get(place)!.push(node);
    }
    this.shares = Array.from(byPlace, ([place, nodes]) => ({
      place,
      nodes: Int32Array.from(nodes),
      cells: Uint8Array.from(nodes, (node) => cellInTile(...positionOf(node))),
      state: new Float64Array(L.STATE_SIZE),
    }));
  }

  /** Tiles at and around the first water are there from the start, and never go. */
  private tileOf({ place }: Share): Tile {
    return this.level.known.get(place)!;
  }

  /** Each field, with its start in a copy of a tile's state. */
  private get fields(): [Float64Array, number][] {
    const { directions } = this.lattice;
    const flows = this.flows.map((flow, axis): [Float64Array, number] => [
      flow,
      L.FLOW_X + directions[axis] * TILE_CELLS,
    ]);
    return [[this.depth, L.DEPTH], ...flows];
  }

  async read(): Promise<void> {
    const { shares, bed, fields } = this;
    const current = this.level.parity * L.STATE_SIZE;
    const spans = shares.map((share) => ({ start: this.tileOf(share).record, length: L.CARRY }));
    await this.backend.readPool(spans, (record, index) => {
      const { nodes, cells, state } = shares[index];
      state.set(record.subarray(current, current + state.length));
      for (let i = 0; i < nodes.length; i++) {
        bed[nodes[i]] = record[L.BED_HIGH + cells[i]] + record[L.BED_LOW + cells[i]];
      }
      for (const [field, start] of fields) {
        for (let i = 0; i < nodes.length; i++) field[nodes[i]] = state[start + cells[i]];
      }
    });
  }

  writeFlows(): void {
    const [, ...flows] = this.fields;
    for (const share of this.shares) {
      const { nodes, cells, state } = share;
      for (const [field, start] of flows) {
        for (let i = 0; i < nodes.length; i++) state[start + cells[i]] = field[nodes[i]];
      }
      this.backend.write('pool', this.tileOf(share).record + this.level.parity * L.STATE_SIZE, state);
    }
  }

  /** Lays the values of each tile that has any on the nodes, with 0 elsewhere, and says whether one had. */
  gather(field: Float64Array, valuesOf: (tile: TilePlace) => Float64Array | undefined): boolean {
    let hasAny = false;
    field.fill(0);
    for (const share of this.shares) {
      const values = valuesOf(placeOfTile(this.tileOf(share)));
      if (!values) continue;
      hasAny = true;
      share.nodes.forEach((node, i) => (field[node] = values[share.cells[i]]));
    }
    return hasAny;
  }

  /** Adds to the depths that were last read. What the back end's precision cannot hold is carried. */
  async deepen(gains: Float64Array): Promise<void> {
    const { shares, backend, level } = this;
    const carries: Float64Array[] = [];
    const spans = shares.map((share) => ({ start: this.tileOf(share).record + L.CARRY, length: TILE_CELLS }));
    await backend.readPool(spans, (carry, index) => (carries[index] = Float64Array.from(carry)));
    shares.forEach((share, index) => {
      const [{ nodes, cells, state }, carry] = [share, carries[index]];
      nodes.forEach((node, i) => {
        const exact = state[L.DEPTH + cells[i]] + gains[node];
        const held = (state[L.DEPTH + cells[i]] = backend.precision === 4 ? Math.fround(exact) : exact);
        carry[cells[i]] += exact - held;
      });
      backend.write('pool', this.tileOf(share).record + level.parity * L.STATE_SIZE, state);
      backend.write('pool', spans[index].start, carry);
    });
  }
}
