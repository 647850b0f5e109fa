import type { Level } from './level.ts';

/** A tile stays for this many regrids after it was last wanted, so that the mesh does not flicker. */
const GRACE = 2;

/** Visits the places on the level above that a tile needs: those under it and under its eight neighbours. */
export function forEachSupport({ grid, coarser }: Level, place: number, visit: (place: number) => void): void {
  if (!coarser) return;
  const x = place % grid.across;
  const y = (place - x) / grid.across;
  for (let up = Math.max(y - 1, 0) >> 1; up <= Math.min(y + 1, grid.up - 1) >> 1; up++) {
    for (let across = Math.max(x - 1, 0) >> 1; across <= Math.min(x + 1, grid.across - 1) >> 1; across++) {
      visit(up * coarser.grid.across + across);
    }
  }
}

export interface WishesState {
  lastWanted: Int32Array[];
  regrid: number;
}

/** Which tiles the mesh should have. To want a tile is to want all that it needs to be properly nested. */
export class Wishes {
  /** For each level and place, the last regrid that wanted it. */
  private readonly lastWanted: Int32Array[];
  private regrid = GRACE;
  private missing: number[][];

  constructor(private readonly levels: Level[]) {
    this.lastWanted = levels.map(({ grid }) => new Int32Array(grid.places));
    this.missing = levels.map(() => []);
  }

  save(): WishesState {
    return { lastWanted: this.lastWanted, regrid: this.regrid };
  }

  restore({ lastWanted, regrid }: WishesState): void {
    lastWanted.forEach((places, level) => this.lastWanted[level].set(places));
    this.regrid = regrid;
  }

  /** Starts a regrid. With `forget`, earlier wishes count for nothing. */
  begin(forget: boolean): void {
    this.regrid += forget ? GRACE : 1;
  }

  /** Whether this regrid has asked for it already. */
  has(level: Level, place: number): boolean {
    return this.lastWanted[level.index][place] === this.regrid;
  }

  want(level: Level, place: number): void {
    if (this.has(level, place)) return;
    this.lastWanted[level.index][place] = this.regrid;
    if (level.slots[place] < 0) this.missing[level.index].push(place);
    if (level.coarser) this.wantSupport(level, level.coarser, place);
  }

  private wantSupport(level: Level, coarser: Level, place: number): void {
    forEachSupport(level, place, (support) => this.want(coarser, support));
  }

  isWanted(level: Level, place: number): boolean {
    return this.regrid - this.lastWanted[level.index][place] < GRACE;
  }

  /** For each level, the places that were wanted since the last call and have no tile, in the order of asking. */
  takeMissing(): number[][] {
    const { missing } = this;
    this.missing = this.levels.map(() => []);
    return missing;
  }
}
