import { hasLevel, isPaddle, SIDES, type Model } from '../../src-common/model.ts';
import type { Series } from '../../src-common/series.ts';
import type { Network } from '../structures/network.ts';

/** The faces across one axis. Each has the number of the node before it. */
export interface Axis {
  /** Each node's neighbours. Where there is none, the lattice's `count`. */
  before: Int32Array;
  after: Int32Array;
  /** The crests of barriers, by face, m. */
  crests: Map<number, number>;
  /** The nodes at an edge through which waves come or go. */
  atEdge: number[];
  /** Walls that move, with the nodes along each. */
  paddles: { position: Series; nodes: number[] }[];
}

/** The cells that dispersion works on, as nodes in the grid's order: the water at the start, and its banks. */
export class Lattice {
  /** Arrays on the nodes have one more element, which stands for all that is not there. */
  readonly count: number;
  readonly cells: Int32Array;
  readonly cellSize: number;
  /** A strip has only one. */
  readonly axes: Axis[];
  /** For each of those, 0 for x and 1 for y. */
  readonly directions: number[];
  /** 1 where water enters or leaves a cell in ways that the equations do not know. */
  readonly disturbed: Uint8Array;

  constructor(model: Model, network: Network) {
    const { grid, bed, initial, edges } = model;
    const sizes = [grid.columns, grid.rows];
    this.cellSize = grid.cellSize;
    this.directions = [0, 1].filter((direction) => sizes[direction] > 1);
    const placeOf = (cell: number, direction: number): number =>
      direction === 0 ? cell % grid.columns : Math.floor(cell / grid.columns);
    const beside = (cell: number, direction: number, way: number): number => {
      const [place, size] = [placeOf(cell, direction), sizes[direction]];
      const next = edges[SIDES[2 * direction]] === 'periodic' ? (place + way + size) % size : place + way;
      return next < 0 || next >= size ? -1 : cell + (next - place) * (direction === 0 ? 1 : grid.columns);
    };
    const cells: number[] = [];
    const isWet = (cell: number): boolean => cell >= 0 && initial.depth[cell] > 0;
    for (let cell = 0; cell < bed.length; cell++) {
      const isNear = (direction: number): boolean =>
        isWet(beside(cell, direction, -1)) || isWet(beside(cell, direction, 1));
      if (!Number.isNaN(bed[cell]) && (isWet(cell) || this.directions.some(isNear))) cells.push(cell);
    }
    const count = (this.count = cells.length);
    this.cells = Int32Array.from(cells);
    const nodes = new Int32Array(bed.length).fill(count);
    cells.forEach((cell, node) => (nodes[cell] = node));
    const nodeOf = (cell: number): number => (cell < 0 ? count : nodes[cell]);

    const disturbed = (this.disturbed = new Uint8Array(count + 1));
    const disturb = (some: Iterable<number>): void => {
      for (const cell of some) disturbed[nodeOf(cell)] = 1;
    };
    for (const flow of [...model.inflows, ...(model.outflows ?? [])]) disturb(flow.cells);
    for (const { ends } of model.structures?.culverts ?? []) ends.forEach(disturb);

    this.axes = this.directions.map((direction) => {
      const [before, after] = [-1, 1].map((way) => this.cells.map((cell) => nodeOf(beside(cell, direction, way))));
      const axis: Axis = { before, after, crests: new Map(), atEdge: [], paddles: [] };
      [0, sizes[direction] - 1].forEach((place, end) => {
        const edge = edges[SIDES[2 * direction + end]];
        if (edge === 'wall' || edge === 'periodic') return;
        const along = cells.filter((cell) => placeOf(cell, direction) === place);
        if (isPaddle(edge)) axis.paddles.push({ position: edge.paddle, nodes: along.map(nodeOf) });
        else if (hasLevel(edge) && edge.stillLevel === undefined) disturb(along);
        else axis.atEdge = axis.atEdge.concat(along.map(nodeOf));
      });
      for (const { wall, cut, cells: pair } of network.faces.values()) {
        if (!wall || cut.axis !== direction) continue;
        if (nodeOf(pair[0]) < count) axis.crests.set(nodeOf(pair[0]), wall.crest);
        const { breach, barrier } = wall.structure;
        if (breach || barrier?.opening || barrier?.pool || wall.spill > 0) disturb(pair);
      }
      return axis;
    });
  }

  newField(): Float64Array {
    return new Float64Array(this.count + 1);
  }
}
