import { centreOf, forEachNeighbour } from '../../src-common/geometry-grid.ts';
import { distance } from '../../src-common/geometry.ts';
import type { Model } from '../../src-common/model.ts';
import type { Barrier, Breach, Culvert, StructureList } from '../../src-common/structures.ts';
import { roundedPart } from '../kernels/bed.ts';
import { mix } from '../kernels/numbers.ts';
import { NONE } from '../passes/layout.ts';
import { FAR } from '../passes/structure-layout.ts';
import { cellsBeside, crossingsBetween, facesAlong, keyOf, type CutFace } from './line-faces.ts';

/** A barrier's part on one face. */
export interface Wall {
  structure: Structure;
  cut: CutFace;
  /** The higher bed, and the crest or that bed, m. */
  ground: number;
  crest: number;
  /** Its ends along the barrier, from the middle of the breach. */
  from: number;
  to: number;
  /** Its share of the spillway's flow. */
  spill: number;
  /** The pools before and after it. */
  pools: (Structure | undefined)[];
}

/** A face whose flow is counted. Lines that cut the same face share it. */
export interface Face {
  cut: CutFace;
  cells: [number, number];
  counter: number;
  wall?: Wall;
}

/** A counter, and the m³ that each unit of it stands for. */
export type Term = [counter: number, weight: number];

/** A barrier, a culvert or a flow line, laid on the grid. */
export interface Structure {
  list: StructureList;
  index: number;
  /** Its place among all structures. */
  number: number;
  /** Absent where the flow is only measured. */
  barrier?: Barrier;
  breach?: Breach;
  culvert?: Culvert & { beside: number[] };
  walls: Wall[];
  /** Heights on the device count from here, to keep their precision. */
  datum: number;
  /** The cells on its left, on its right and for its level. */
  probes: number[];
  /** The pools that stand at those. */
  probedPools: (Structure | undefined)[];
  passed: Term[];
  gained: Term[];
}

/** An instant failure leaves nothing to hold a level pool but its whole width as a breach. */
function breachOf({ breach, pool, weirCoefficient }: Barrier, { bed }: Model, cells: number[]): Breach | undefined {
  if (breach !== 'instant') return breach;
  const bottomLevel = cells.reduce((low, cell) => (bed[cell] < low ? bed[cell] : low), FAR);
  const whole = { start: 0, formationTime: 0, station: 0, bottomLevel, bottomWidth: FAR, sideSlope: 0 };
  return pool && { ...whole, weirCoefficient };
}

function least<Item>(items: readonly Item[], measure: (item: Item) => number): Item | undefined {
  return items.reduce<Item | undefined>(
    (best, item) => (best && measure(best) <= measure(item) ? best : item),
    undefined,
  );
}

/** How the model's structures connect cells, pools and counters. */
export class Network {
  readonly structures: Structure[] = [];
  readonly faces = new Map<number, Face>();
  counters = 0;
  /** The pool that covers each cell, of those that one does. */
  readonly poolAt = new Map<number, Structure>();
  private readonly lines = new Map<Structure, CutFace[]>();

  constructor(private readonly model: Model) {
    const { grid, structures: { barriers = [], culverts = [], flowLines = [] } = {} } = model;
    barriers.forEach((barrier, index) => {
      const structure = this.add('barriers', index);
      const cuts = facesAlong(grid, barrier.line, grid.cellSize / 2);
      this.lines.set(structure, cuts);
      if (barrier.breach === 'instant' && !barrier.pool) return;
      structure.barrier = barrier;
      structure.breach = breachOf(
        barrier,
        model,
        cuts.flatMap((cut) => cellsBeside(grid, cut)),
      );
      for (const cell of barrier.pool?.cells ?? []) this.poolAt.set(cell, structure);
    });
    flowLines.forEach(({ line }, index) => this.lines.set(this.add('flowLines', index), facesAlong(grid, line, 0)));
    for (const [structure, cuts] of this.lines) this.layLine(structure, cuts);
    for (const face of this.faces.values()) this.join(face);
    for (const [structure, cuts] of this.lines) this.finishLine(structure, cuts, barriers[structure.index]);
    culverts.forEach((culvert, index) => this.layCulvert(this.add('culverts', index), culvert));
  }

  /** The cells that a barrier or a culvert passes water to. */
  passingCells(): number[] {
    const beside = [...this.faces.values()].flatMap(({ cells, wall }) => (wall ? cells : []));
    return beside.concat(this.structures.flatMap(({ culvert }) => culvert?.ends.flatMap((end) => [...end]) ?? []));
  }

  private add(list: StructureList, index: number): Structure {
    const parts = { walls: [], probes: [], probedPools: [], passed: [], gained: [] };
    const structure = { list, index, number: this.structures.length, datum: 0, ...parts };
    this.structures.push(structure);
    return structure;
  }

  /** NaN where it is solid or off the grid. */
  private bedAt(cell: number): number {
    return cell < 0 ? NaN : this.model.bed[cell];
  }

  private layLine(structure: Structure, cuts: CutFace[]): void {
    const { grid } = this.model;
    const { barrier, breach } = structure;
    // The faces' widths along the line, laid end to end, give a staircase the length of the line that it stands for.
    let end = 0;
    const ends = cuts.map(({ across }) => (end += across * grid.cellSize));
    const station = breach?.station ?? 0;
    const middle = least(cuts, (cut) => Math.abs(cut.station - station));
    const origin = middle
      ? ends[cuts.indexOf(middle)] - (middle.across * grid.cellSize) / 2 + (station - middle.station)
      : 0;
    cuts.forEach((cut, index) => {
      const key = keyOf(grid, cut);
      const face = this.faces.get(key) ?? { cut, cells: cellsBeside(grid, cut), counter: this.counters++ };
      this.faces.set(key, face);
      structure.passed.push([face.counter, cut.sign * grid.cellSize ** 2]);
      if (!barrier) return;
      const ownPool = barrier.pool ? Number(cut.sign < 0) : NONE;
      const ground = Math.max(...face.cells.filter((_, side) => side !== ownPool).map((cell) => this.bedAt(cell)));
      const vertex = Math.min(Math.floor(cut.vertex), barrier.crest.length - 2);
      const crest = Math.max(mix(barrier.crest[vertex], barrier.crest[vertex + 1], cut.vertex - vertex), ground);
      // Solid ground needs no wall, unless the face is the grid's edge.
      if (Number.isNaN(ground) || (face.wall && face.wall.crest >= crest)) return;
      const pools = face.cells.map((cell, side) => (side === ownPool ? structure : this.poolAt.get(cell)));
      const to = ends[index] - origin;
      face.wall = { structure, cut, ground, crest, from: to - cut.across * grid.cellSize, to, spill: 0, pools };
    });
  }

  private join({ wall, counter }: Face): void {
    wall?.structure.walls.push(wall);
    wall?.pools.forEach((pool, side) => pool?.gained.push([counter, (2 * side - 1) * this.model.grid.cellSize ** 2]));
  }

  private finishLine(structure: Structure, cuts: CutFace[], listed?: Barrier): void {
    const { grid } = this.model;
    const { walls, barrier, breach } = structure;
    const lowness = (cut: CutFace): number => {
      const beds = cellsBeside(grid, cut).map((cell) => this.bedAt(cell));
      return Math.max(...beds.map((bed) => (Number.isNaN(bed) ? FAR : bed)));
    };
    const isPlaced = breach && barrier?.breach !== 'instant';
    const wall = least(walls, ({ from, to, ground }) => (isPlaced ? Math.abs(from + to) : ground));
    const cut = wall?.cut ?? least(cuts, lowness);
    const sides = !cut ? [0, 0] : cellsBeside(grid, cut).map((cell, side, both) => (cell < 0 ? both[1 - side] : cell));
    const pools = wall?.pools.slice() ?? sides.map((cell) => this.poolAt.get(cell));
    if (cut && cut.sign < 0) for (const pair of [sides, pools]) pair.reverse();
    const probe = structure.list === 'barriers' && !barrier?.pool ? listed?.probe : undefined;
    structure.probes = [...sides, probe ?? sides[0]];
    structure.probedPools = [...pools, probe === undefined ? pools[0] : undefined];
    structure.datum = roundedPart(wall?.ground ?? 0);
    if (barrier?.spillway) shareSpillway(walls, barrier.spillway);
  }

  /** The lowest cell that water can pass to from a culvert's end, and of equals the furthest from its other end. */
  private besideEnd(end: Int32Array, other: number): number {
    const { grid, bed } = this.model;
    const around: number[] = [];
    forEachNeighbour(grid, end[0], (cell) => {
      const after = Math.max(cell, end[0]);
      const place = {
        axis: Number(cell % grid.columns === end[0] % grid.columns),
        column: after % grid.columns,
        row: Math.floor(after / grid.columns),
      };
      if (!end.includes(cell) && !Number.isNaN(bed[cell]) && !this.faces.get(keyOf(grid, place))?.wall)
        around.push(cell);
    });
    const away = (cell: number): number => distance(centreOf(grid, cell), centreOf(grid, other));
    return around.sort((one, next) => bed[one] - bed[next] || away(next) - away(one))[0] ?? end[0];
  }

  private layCulvert(structure: Structure, culvert: Culvert): void {
    const { grid } = this.model;
    const [first, second] = culvert.ends.map((cells) => cells[0]);
    const counter = this.counters++;
    const beside = [this.besideEnd(culvert.ends[0], second), this.besideEnd(culvert.ends[1], first)];
    Object.assign(structure, {
      culvert: { ...culvert, beside },
      probes: [first, second, first],
      datum: roundedPart(this.bedAt(first)),
    });
    structure.passed.push([counter, grid.cellSize ** 2]);
    for (const [line, cuts] of this.lines) {
      const crossings = crossingsBetween(grid, cuts, first, second);
      if (crossings !== 0) line.passed.push([counter, crossings * grid.cellSize ** 2]);
    }
  }
}

/** Among the faces within its width whose ground is below its crest, or else the nearest that is. */
function shareSpillway(walls: Wall[], { rating, station, width }: NonNullable<Barrier['spillway']>): void {
  const away = ({ cut }: Wall): number => Math.abs(cut.station - station);
  const low = walls.filter(({ ground }) => ground < rating[0][0]);
  const nearest = least(low, away) ?? least(walls, ({ ground }) => ground);
  const chosen = walls.filter((wall) => wall === nearest || (low.includes(wall) && away(wall) <= width / 2));
  const total = chosen.reduce((sum, { cut }) => sum + cut.across, 0);
  for (const wall of chosen) wall.spill = wall.cut.across / total;
}
