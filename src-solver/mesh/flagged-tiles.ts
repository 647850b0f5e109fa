import { TILE } from '../../src-common/results.ts';
import { cellLength } from '../../src-common/sphere.ts';
import type { Report } from '../backends/backend.ts';
import * as L from '../passes/layout.ts';
import type { Level, Tile } from './level.ts';
import type { Bounds } from './pins.ts';
import { ridgesAround } from './ridges.ts';
import { rowWidth } from './row-records.ts';
import { tileOf } from './tile-grid.ts';
import type { Wishes } from './wishes.ts';

const BLOCK = 4;
/** The buffer around a flagged block, in its own cells: at least the scheme's stencil, at most a front's furthest run. */
const LEAST_BUFFER = 2;
const MOST_BUFFER = TILE + 6;

/** Which of the places near a flagged block are wanted. */
type Choice = 'all' | 'ridged' | 'allowed';

/** Turns the survey's flags into wishes for tiles, with a buffer that the flagged water cannot leave in `span` seconds. */
export class FlaggedTiles {
  /** For each level and place: 1 if the level above hides a ridge there, −1 if not, and 0 until that is known. */
  private readonly ridged: Int8Array[] = [];

  constructor(
    private readonly wishes: Wishes,
    private readonly bounds: Bounds,
  ) {}

  /** A ridge must be refined before water reaches it, whatever the regions say. */
  wantRidges(tile: Tile, report: Report, span: number): void {
    const { finer } = tile.level;
    if (!finer) return;
    const at = tile.slot * L.MARKS_SIZE;
    const fronts = report.marks[at + L.MARK_FRONT];
    this.around(tile, report.marks[at + L.MARK_RIDGE], finer, LEAST_BUFFER, 'all');
    if (fronts !== 0) this.around(tile, fronts, finer, this.buffer(tile, report, span), 'ridged');
  }

  wantFlow(tile: Tile, report: Report, span: number): void {
    const { finer } = tile.level;
    const flagged = report.marks[tile.slot * L.MARKS_SIZE + L.MARK_REFINE];
    const errors = report.marks[tile.slot * L.MARKS_SIZE + L.MARK_ERROR];
    if (!finer || (flagged | errors) === 0) return;
    const buffer = this.buffer(tile, report, span);
    this.around(tile, flagged, finer, buffer, 'allowed');
    // Richardson's estimate compares this level with its children, and so judges them.
    this.around(tile, errors, finer, buffer, 'allowed');
    if (finer.finer) this.around(tile, errors, finer.finer, buffer, 'allowed');
  }

  private buffer({ slot, level, y }: Tile, { tally }: Report, span: number): number {
    const { grid } = level.layer;
    const narrowest = cellLength(grid) * Math.min(rowWidth(grid, y * TILE), rowWidth(grid, y * TILE + TILE - 1));
    const travel = (tally[slot * L.TALLY_SIZE + L.TALLY_SPREAD] * span) / narrowest;
    return Math.min(LEAST_BUFFER + travel, MOST_BUFFER);
  }

  private around(tile: Tile, mask: number, level: Level, buffer: number, choice: Choice): void {
    const { grid } = level;
    const scale = 1 << (level.index - tile.level.index);
    const margin = Math.ceil(scale * buffer);
    for (let block = 0; mask >> block !== 0; block++) {
      if (((mask >> block) & 1) === 0) continue;
      const west = scale * (tile.x * TILE + BLOCK * (block & 3));
      const south = scale * (tile.y * TILE + BLOCK * (block >> 2));
      // Flagged blocks that lie side by side are taken as one.
      while ((block & 3) < 3 && (mask >> (block + 1)) & 1) block++;
      const lastX = grid.columnOf(scale * (tile.x * TILE + BLOCK * ((block & 3) + 1)) - 1 + margin);
      const lastY = grid.rowOf(south + scale * BLOCK - 1 + margin);
      for (let y = tileOf(south - margin); y <= lastY; y++) {
        for (let x = tileOf(west - margin); x <= lastX; x++) this.consider(level, y * grid.across + x, choice);
      }
    }
  }

  private consider(level: Level, place: number, choice: Choice): void {
    if (this.wishes.has(level, place)) return;
    if (choice === 'allowed' && this.bounds.forbidden[level.index].has(place)) return;
    if (choice === 'ridged') {
      const known = (this.ridged[level.index] ??= new Int8Array(level.grid.places));
      if ((known[place] ||= hidesRidge(level, place) ? 1 : -1) < 0) return;
    }
    this.wishes.want(level, place);
  }
}

/** Whether the level above has a ridge at or beside a place. */
function hidesRidge({ coarser, grid: places }: Level, place: number): boolean {
  if (!coarser?.layer.hidden) return false;
  const { grid, hidden } = coarser.layer;
  const [x, y] = places.positionOf(place);
  const half = TILE / 2;
  for (let row = y * half; row < Math.min((y + 1) * half, grid.rows); row++) {
    for (let column = x * half; column < Math.min((x + 1) * half, grid.columns); column++) {
      const span = ridgesAround(hidden.ridges, grid, row * grid.columns + column);
      if (span[0] < span[1]) return true;
    }
  }
  return false;
}
