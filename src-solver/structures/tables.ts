import { distance } from '../../src-common/geometry.ts';
import { centreOf } from '../../src-common/geometry-grid.ts';
import type { Model } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import type { Barrier, LevelTable } from '../../src-common/structures.ts';
import { cellInTile, TileGrid } from '../mesh/tile-grid.ts';
import { NONE } from '../passes/layout.ts';
import { GHOSTS, PATCH } from '../passes/patch.ts';
import * as S from '../passes/structure-layout.ts';
import type { Face, Network, Structure, Term } from './network.ts';

/** Where the structures' parts start. */
export interface Places {
  /** In `given`. */
  records: number;
  /** In `clock`. */
  counters: number;
  /** Among the series: the first pool's inflow. */
  series: number;
}

/** The network as the passes read it from `given`. */
export class Tables {
  readonly values: number[];
  /** The cells that the tick reads. */
  readonly probes: number[] = [];
  /** Where each finest tile's index starts, by its place. */
  readonly indices = new Map<number, number>();
  /** The finest places that a pool or a culvert may wet from nothing. */
  readonly driven = new Set<number>();
  /** For each place, the entries of each line of its patch and then those of its culverts. */
  private readonly entries = new Map<number, number[][]>();
  private readonly tiles: TileGrid;
  private pools = 0;

  constructor(
    private readonly model: Model,
    { structures, faces }: Network,
    private readonly places: Places,
  ) {
    this.tiles = new TileGrid(model.grid);
    this.values = Array<number>(structures.length * S.STRUCTURE_SIZE).fill(0);
    for (const structure of structures) {
      const record = this.recordOf(structure);
      record.forEach((value, field) => (this.values[structure.number * S.STRUCTURE_SIZE + field] = value));
    }
    for (const face of faces.values()) this.enterFace(face, this.append(this.faceRecord(face)));
    for (const [place, lines] of this.entries) {
      const starts = lines.map((entries) => this.append(entries));
      this.indices.set(place, this.append([...starts, this.append([])]));
    }
  }

  /** Gives where the values start in `given`. */
  private append(values: Iterable<number>): number {
    const start = this.places.records + this.values.length;
    for (const value of values) this.values.push(value);
    return start;
  }

  private appendTerms(terms: Term[]): number {
    return this.append(terms.flatMap(([counter, weight]) => [this.places.counters + counter, weight]));
  }

  /** One pair alone is a constant. */
  private appendTable(pairs: (readonly [number, number])[]): number {
    const rows = pairs.length > 1 ? pairs : [pairs[0], [pairs[0][0] + 1, pairs[0][1]]];
    return this.append([rows.length, ...rows.flat()]);
  }

  private recordOf(structure: Structure): Float64Array {
    const { barrier, culvert, datum, probes } = structure;
    const record = new Float64Array(S.STRUCTURE_SIZE).fill(NONE, S.STORAGE_TABLE, S.SPILLWAY_TABLE + 1);
    record[S.STRUCTURE_KIND] = barrier ? S.BARRIER_KIND : culvert ? S.CULVERT_KIND : S.LINE_KIND;
    record[S.PASSED_TERMS] = this.appendTerms(structure.passed);
    record[S.GAINED_TERMS] = this.appendTerms(structure.gained);
    record[S.TERMS_END] = this.append([]);
    record[S.FIRST_PROBE] = this.probes.length;
    this.probes.push(...probes);
    probes.forEach((cell, probe) => (record[S.PROBE_BEDS + probe] = this.model.bed[cell] - datum || 0));
    if (barrier) this.describeBarrier(record, structure, barrier);
    if (culvert) this.describeCulvert(record, structure, culvert);
    return record;
  }

  private describeBarrier(record: Float64Array, structure: Structure, barrier: Barrier): void {
    const { breach, datum, walls } = structure;
    const { pool, spillway, opening } = barrier;
    const aboveDatum = (table: LevelTable): [number, number][] => table.map(([level, value]) => [level - datum, value]);
    record[S.CREST_COEFFICIENT] = barrier.weirCoefficient;
    if (spillway) record[S.SPILLWAY_TABLE] = this.appendTable(aboveDatum(spillway.rating));
    if (pool) {
      record[S.STORAGE_TABLE] = this.appendTable(aboveDatum(pool.storage).map(([level, volume]) => [volume, level]));
      record[S.POOL_SERIES] = this.places.series + this.pools++;
      record[S.POOL_FACES] = structure.gained.length;
    }
    if (opening) {
      const floor = walls.reduce((low, { ground }) => Math.min(low, ground), opening.soffit) - datum;
      record.set([0, floor, floor, opening.soffit - datum, opening.soffit - datum, S.FAR], S.FORMATION_TIME);
      record[S.OPENING_COEFFICIENT] = opening.coefficient;
    } else if (breach) {
      const middle = walls.find(({ from, to }) => from <= 0 && to >= 0) ?? walls[0];
      const crest = Math.max(middle?.crest ?? datum, breach.bottomLevel) - datum;
      const pipe = breach.pipeLevel === undefined ? undefined : breach.pipeLevel - datum;
      const roofs = pipe === undefined || pipe >= crest ? [S.FAR, S.FAR] : [pipe, crest];
      const floors = [pipe ?? crest, breach.bottomLevel - datum];
      record.set(
        [breach.formationTime, ...floors, ...roofs, breach.bottomWidth / 2, breach.sideSlope],
        S.FORMATION_TIME,
      );
      record[S.OPENING_COEFFICIENT] = breach.weirCoefficient;
    }
  }

  private describeCulvert(
    record: Float64Array,
    { number, datum, passed }: Structure,
    culvert: NonNullable<Structure['culvert']>,
  ): void {
    const { grid, bed, numerics } = this.model;
    this.probes.push(...culvert.beside);
    record.set(
      culvert.beside.map((cell) => bed[cell] - datum),
      S.BESIDE_BEDS,
    );
    culvert.ends.forEach((cells, end) => {
      const { levels, free, conveyance } = culvert.ratings[end];
      // Nothing passes below the first level, and the tables' first slopes would go on.
      const against = (values: readonly number[]): [number, number][] => [
        [levels[0] - datum - 1, 0],
        ...levels.map((level, row): [number, number] => [level - datum, row === 0 ? 0 : values[row]]),
      ];
      record[S.END_CELLS + end] = cells.length;
      record[S.FREE_TABLES + end] = this.appendTable(against(free));
      record[S.CONVEYANCE_TABLES + end] = this.appendTable(against(conveyance));
      for (const cell of cells) {
        const [column, row] = [cell % grid.columns, Math.floor(cell / grid.columns)];
        const place = this.tiles.placeOf(column, row);
        this.probes.push(cell);
        this.linesAt(place)[S.CULVERT_ENTRIES].push(number, cellInTile(column, row), end);
        this.driven.add(place);
      }
    });
    const length = distance(centreOf(grid, culvert.ends[0][0]), centreOf(grid, culvert.ends[1][0]));
    record[S.INERTIA] = length / (numerics.gravity * culvert.area);
    record[S.CULVERT_COUNTER] = this.places.counters + passed[0][0];
  }

  private faceRecord({ counter, cells, wall }: Face): Float64Array {
    const record = new Float64Array(S.FACE_SIZE);
    record[S.FACE_COUNTER] = this.places.counters + counter;
    record[S.FACE_BARRIER] = wall?.structure.number ?? NONE;
    if (!wall) return record;
    const { ground, cut } = wall;
    wall.pools.forEach((pool, side) => {
      record[S.FACE_POOLS + side] = pool?.number ?? NONE;
      record[S.FACE_BASES + side] = (pool?.datum ?? this.model.bed[cells[side]]) - ground;
    });
    const heights = [ground - wall.structure.datum, wall.crest - ground];
    record.set([...heights, wall.from, wall.to, cut.across, cut.along, cut.sign * wall.spill], S.FACE_GROUND);
    return record;
  }

  private linesAt(place: number): number[][] {
    const lines = this.entries.get(place) ?? Array.from({ length: S.CULVERT_ENTRIES + 1 }, (): number[] => []);
    this.entries.set(place, lines);
    return lines;
  }

  /** Enters a face with each tile whose patch holds both its cells. The tile of one of those counts its flow. */
  private enterFace({ cut: { axis, column, row }, cells, wall }: Face, record: number): void {
    const { columns } = this.model.grid;
    const counted = cells[1] < 0 ? cells[0] : cells[1];
    const counting = this.tiles.placeOf(counted % columns, Math.floor(counted / columns));
    this.tiles.forPlacesNear(column, row, 1, GHOSTS, (place) => {
      const [x, y] = this.tiles.positionOf(place);
      const after = [column - x * TILE + GHOSTS, row - y * TILE + GHOSTS];
      const [position, line] = [after[axis] - 1, after[1 - axis]];
      if (position < 0 || position > PATCH - 2 || (!wall && place !== counting)) return;
      this.linesAt(place)[axis * PATCH + line].push(record, position, Number(place === counting));
      if (wall?.pools.some(Boolean)) this.driven.add(place);
    });
  }
}
