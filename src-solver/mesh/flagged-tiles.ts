import { TILE } from '../../src-common/results.ts';
import { cellLength } from '../../src-common/sphere.ts';
import type { Report } from '../backends/backend.ts';
import * as L from '../passes/layout.ts';
import type { Level, Tile } from './level.ts';
import type { Bounds } from './pins.ts';
import { ridgesAround } from './ridges.ts';
import { rowWidth } from './row-records.ts';
import type { Wishes } from './wishes.ts';

const BLOCK = 4;
/** The buffer around a flagged block, in its own cells: at least the scheme's stencil, at most a front's furthest run. */
const LEAST_BUFFER = 2;
const MOST_BUFFER = TILE + 6;

/** Turns the survey's flags into wishes for tiles, with a buffer that the flagged water cannot leave in `span` seconds. */
export class FlaggedTiles {
  private readonly ridged = new Map<Level, Map<number, boolean>>();

  constructor(
    private readonly wishes: Wishes,
    private readonly bounds: Bounds,
  ) {}

  /** A ridge must be refined before water reaches it, whatever the regions say. */
  wantRidges(tile: Tile, report: Report, span: number): void {
    const { finer } = tile.level;
    if (!finer) return;
    this.around(tile, report.marks[tile.slot * L.MARKS_SIZE + L.MARK_RIDGE], finer, LEAST_BUFFER, () => true);
    const fronts = report.marks[tile.slot * L.MARKS_SIZE + L.MARK_FRONT];
    this.around(tile, fronts, finer, this.buffer(tile, report, span), (place) =>
      this.hidesRidge(tile.level, finer, place),
    );
  }

  wantFlow(tile: Tile, report: Report, span: number): void {
    const { finer } = tile.level;
    const buffer = this.buffer(tile, report, span);
    const want = (field: number, level: Level | undefined, cells: number): void => {
      const mask = report.marks[tile.slot * L.MARKS_SIZE + field];
      if (level) this.around(tile, mask, level, cells, (place) => !this.bounds.forbidden[level.index].has(place));
    };
    want(L.MARK_REFINE, finer, buffer);
    // Richardson's estimate compares this level with its children, and so judges them.
    want(L.MARK_ERROR, finer, buffer);
    want(L.MARK_ERROR, finer?.finer, buffer);
  }

  private buffer({ slot, level, y }: Tile, { tally }: Report, span: number): number {
    const { grid } = level.layer;
    const narrowest = cellLength(grid) * Math.min(rowWidth(grid, y * TILE), rowWidth(grid, y * TILE + TILE - 1));
    const travel = (tally[slot * L.TALLY_SIZE + L.TALLY_SPREAD] * span) / narrowest;
    return Math.min(LEAST_BUFFER + travel, MOST_BUFFER);
  }

  private around(tile: Tile, mask: number, level: Level, buffer: number, allowed: (place: number) => boolean): void {
    const scale = 2 ** (level.index - tile.level.index);
    const want = (place: number): void => {
      if (allowed(place)) this.wishes.want(level, place);
    };
    for (let block = 0; mask >> block !== 0; block++) {
      if (((mask >> block) & 1) === 0) continue;
      const [column, row] = [tile.x * TILE + BLOCK * (block & 3), tile.y * TILE + BLOCK * (block >> 2)];
      level.grid.forPlacesNear(scale * column, scale * row, scale * BLOCK, Math.ceil(scale * buffer), want);
    }
  }

  /** Whether the coarse level has a ridge at or beside a place of the finer one. */
  private hidesRidge({ layer: { hidden, grid } }: Level, finer: Level, place: number): boolean {
    const known = this.ridged.get(finer) ?? new Map<number, boolean>();
    this.ridged.set(finer, known);
    let found = known.get(place);
    if (found === undefined && hidden) {
      found = false;
      finer.grid.forCells(...finer.grid.positionOf(place), (_, index) => {
        const [column, row] = [index % finer.layer.grid.columns, Math.floor(index / finer.layer.grid.columns)];
        const [foot, top] = ridgesAround(hidden.ridges, grid, (row >> 1) * grid.columns + (column >> 1));
        found ||= foot < top;
      });
      known.set(place, found);
    }
    return found ?? false;
  }
}
