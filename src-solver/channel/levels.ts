import type { Profile } from '../../src-common/channel/run.ts';
import { FILM } from '../kernels/water.ts';
import { Cells, GHOSTS, type Run } from './cells.ts';
import { fillEnds } from './ends.ts';
import type { Law } from './law.ts';
import type { Problem } from './problem.ts';
import { averageDown, firstChildOf, parentOf, prolong } from './transfer.ts';

/** A cell is refined where a second difference exceeds this share of its value's range over the reach. */
const TOLERANCE = 0.002;
/** Smaller bends, as a share of the value itself, are rounding. */
const NOISE = 1e-10;
/** Cells of a level that lie around all of the next, for its ghosts and their slopes. */
const NESTING = 4;

/** One size of cell. It has room for the whole reach, but steps only its runs. */
export class Level extends Cells {
  runs: Run[] = [];
  readonly active: Uint8Array;
  /** The values at the start of its step, and as its Riemann problems saw them. */
  readonly before: Float64Array[];
  readonly solved: Float64Array[];
  /** For each cell beside a finer run, what refluxing is to add, times its width. */
  readonly owed: Float64Array[];
  finer?: Level;

  constructor(
    problem: Problem,
    size: number,
    readonly index: number,
    readonly coarser?: Level,
  ) {
    super(problem, problem.cells * 2 ** index, size);
    this.active = new Uint8Array(this.bed.length);
    [this.before, this.solved, this.owed] = [0, 1, 2].map(() => this.values.map((values) => values.slice()));
    if (coarser) coarser.finer = this;
  }

  isCovered(cell: number): boolean {
    return this.finer?.active[firstChildOf(cell)] === 1;
  }

  /** Whether a cell has no children, but its neighbour one `way` has. */
  meetsFiner(cell: number, way: number): boolean {
    return !this.isCovered(cell) && this.within(cell + way) >= 0 && this.isCovered(this.within(cell + way));
  }
}

const bendOf = (values: Float64Array, cell: number): number => values[cell - 1] + values[cell + 1] - 2 * values[cell];

/** Flags of a level's cells that need children. */
function flagsOf(level: Level, law: Law, ranges: number[], flags: Uint8Array): void {
  const { values, bed } = level;
  const depths = values[0];
  const buffer = 2 ** level.index + 2;
  for (const [from, to] of level.runs) {
    for (let cell = from; cell < to; cell++) {
      const wet = law.liesLevel
        ? Number(depths[cell - 1] > FILM) + Number(depths[cell] > FILM) + Number(depths[cell + 1] > FILM)
        : 3;
      const noise = NOISE * (Math.abs(depths[cell]) + Math.abs(bed[cell]));
      let isFlagged = wet === 1 || wet === 2;
      for (let index = 0; index < values.length && wet === 3 && !isFlagged; index++) {
        const ground = law.liesLevel && index === 0 ? bendOf(bed, cell) : 0;
        isFlagged = Math.abs(bendOf(values[index], cell) + ground) > TOLERANCE * ranges[index] + noise;
      }
      if (isFlagged) spread(level, cell, buffer, flags);
    }
  }
}

function spread(level: Level, cell: number, reach: number, flags: Uint8Array): void {
  for (let near = cell - reach; near <= cell + reach; near++) {
    if (level.within(near) >= 0) flags[level.within(near)] = 1;
  }
}

function runsOf({ active, from, to }: Level): Run[] {
  const runs: [number, number][] = [];
  for (let cell = from; cell < to; cell++) {
    if (active[cell] && active[cell - 1]) runs[runs.length - 1][1]++;
    else if (active[cell]) runs.push([cell, cell + 1]);
  }
  return runs;
}

/** Gives a level's runs their ghosts from the level above, which `valueOf` reads. */
export function borrowGhosts(level: Level, law: Law, valueOf: (index: number, cell: number) => number): void {
  for (const [from, to] of level.runs) {
    for (const near of [from - GHOSTS, from - 1, to, to + GHOSTS - 1]) {
      const cell = level.within(near);
      if (cell >= 0 && !level.active[cell]) prolong(level.coarser!, parentOf(cell), level, law, valueOf);
    }
  }
}

/** The reach's levels, and which of their cells are stepped. */
export class Levels {
  readonly all: Level[] = [];

  constructor(
    problem: Problem,
    private readonly law: Law,
    count: number,
  ) {
    while (this.all.length < count) this.all.push(new Level(problem, law.size, this.all.length, this.all.at(-1)));
    for (const level of this.all.toReversed()) {
      const { finer, borders } = level;
      for (let cell = level.from; cell < level.to; cell++) {
        if (finer) averageDown(level, cell, finer, [finer.bed, ...finer.values], [level.bed, ...level.values]);
        else
          problem
            .initial(borders[cell], borders[cell + 1])
            .forEach((value, index) => index < law.size && (level.values[index][cell] = value));
      }
      for (let ghost = 0; finer && ghost < 2 * GHOSTS; ghost++) this.matchGhostBed(level, ghost & 1, ghost >> 1);
      level.active.fill(1, level.from, level.to);
      level.runs = runsOf(level);
      fillEnds(level, law, 0);
    }
  }

  /** The cells' beds are now the means of their children's, and the images beyond the ends must follow. */
  private matchGhostBed(level: Level, side: number, outward: number): void {
    const { bed, borderBed, problem, from, to } = level;
    const ghost = level.atEnd(side, -1 - outward);
    if (problem.ends[side] === 'wall') bed[ghost] = bed[level.atEnd(side, outward)];
    if (problem.ends[side] === 'periodic') {
      bed[ghost] = bed[level.within(ghost)] + (2 * side - 1) * (borderBed[to] - borderBed[from]);
    }
  }

  private ranges(): number[] {
    const [{ values, bed, from, to }] = this.all;
    return values.map((each, index) => {
      let [least, most] = [Infinity, -Infinity];
      for (let cell = from; cell < to; cell++) {
        if (this.law.liesLevel && values[0][cell] <= FILM) continue;
        const value = each[cell] + (this.law.liesLevel && index === 0 ? bed[cell] : 0);
        [least, most] = [Math.min(least, value), Math.max(most, value)];
      }
      return most - least;
    });
  }

  /** Fits the runs to the solution, for one step of the coarsest level. Its ends must be filled. */
  regrid(time: number): void {
    const { all, law } = this;
    if (all.length === 1) return;
    const ranges = this.ranges();
    for (const level of all.slice(1)) {
      const coarser = level.coarser!;
      borrowGhosts(level, law, (index, cell) => coarser.values[index][cell]);
      fillEnds(level, law, time);
    }
    const flags = all.map(({ active }) => new Uint8Array(active.length));
    for (const level of all.slice(0, -1).toReversed()) {
      const finer = level.finer!;
      flagsOf(level, law, ranges, flags[level.index]);
      flags[finer.index].forEach(
        (flag, cell) => flag && spread(level, parentOf(cell), NESTING / 2, flags[level.index]),
      );
    }
    for (const level of all.slice(0, -1)) this.cover(level, level.finer!, flags[level.index], time);
  }

  /** Gives the flagged cells children, and takes them from the rest, which hold their mean already. */
  private cover(level: Level, finer: Level, flags: Uint8Array, time: number): void {
    const valueOf = (index: number, cell: number): number => level.values[index][cell];
    for (let cell = level.from; cell < level.to; cell++) {
      const isNear = flags[cell] || flags[level.within(cell - 1)] || flags[level.within(cell + 1)];
      // The children of those beside them are ghosts, which the time step is judged by too.
      if (isNear && !level.isCovered(cell)) prolong(level, cell, finer, this.law, valueOf);
      finer.active.fill(flags[cell], firstChildOf(cell), firstChildOf(cell) + 2);
    }
    finer.runs = runsOf(finer);
    fillEnds(finer, this.law, time);
  }

  /** `size` is the number of values that a profile of this law has. */
  profile(time: number, size: number): Profile {
    const leaves: [Level, number][] = [];
    const visit = (level: Level, cell: number): void => {
      if (!level.isCovered(cell)) leaves.push([level, cell]);
      else for (const child of [0, 1]) visit(level.finer!, firstChildOf(cell) + child);
    };
    const [base] = this.all;
    for (let cell = base.from; cell < base.to; cell++) visit(base, cell);
    return {
      time,
      borders: Float64Array.from([...leaves.map(([{ borders }, cell]) => borders[cell]), base.borders[base.to]]),
      bed: Float64Array.from(leaves, ([{ bed }, cell]) => bed[cell]),
      values: Array.from({ length: size }, (_, index) =>
        Float64Array.from(leaves, ([{ values }, cell]) => values[index]?.[cell] ?? 0),
      ),
    };
  }
}
